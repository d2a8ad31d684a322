//go:build unix

// Streetbench measures 'tourkit import osm' and the router: their walks beside reference ones,
// their speed beside Valhalla's, and their growth on synthetic extracts. From the top of the module:
//
//	npm install --prefix /tmp/valhalla @valhallajs/valhallajs@3.9.2
//	go run ./tools/streetbench -valhalla /tmp/valhalla
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/internal/measure"
	"tourkit/internal/shareddata"
	"tourkit/store"
)

type bench struct {
	dir, program, valhalla, tables, nodes string
	repeats                               int
}

func main() {
	var b bench
	flag.StringVar(&b.valhalla, "valhalla", "", "the folder in which npm has installed "+valhallaPackage+"@"+valhallaVersion)
	flag.StringVar(&b.program, "tourkit", "", "the program to time (default: build ./cmd/tourkit)")
	flag.StringVar(&b.tables, "tables", "walks,oslo,synthetic", "which tables to print")
	flag.StringVar(&b.nodes, "nodes", "1000000,3000000,10000000", "the sizes of the synthetic extracts")
	flag.IntVar(&b.repeats, "repeats", 3, "report the median of this many runs on Oslo")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := b.run(ctx)
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "streetbench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(ctx context.Context) (err error) {
	if b.repeats < 1 {
		return errors.New("-repeats must be positive")
	}
	if b.dir, err = os.MkdirTemp("", "streetbench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if b.program == "" {
		if b.program, err = measure.BuildTourkit(ctx, b.dir); err != nil {
			return err
		}
	}
	tables := map[string]func(context.Context) error{"walks": b.walks, "oslo": b.oslo, "synthetic": b.synthetic}
	for name := range strings.SplitSeq(b.tables, ",") {
		switch {
		case tables[name] == nil:
			return fmt.Errorf("-tables: %q is none of walks, oslo and synthetic", name)
		case name != "synthetic" && shareddata.Root() == "":
			fmt.Printf("The table %s needs the public datasets: put them in ../shared/data or set TOURKIT_DATA.\n", name)
		default:
			if err := tables[name](ctx); err != nil {
				return err
			}
		}
		fmt.Println()
	}
	return nil
}

func dataFile(name string) string { return filepath.Join(shareddata.Root(), "osm", name) }

func (b *bench) db() string { return filepath.Join(b.dir, "city.db") }

// fresh runs commands on a new database, and gives the cost of the last.
func (b *bench) fresh(ctx context.Context, commands ...[]string) (cost measure.Cost, err error) {
	_ = os.Remove(b.db())
	for _, args := range commands {
		if cost, err = b.tourkit(ctx, args...); err != nil {
			break
		}
	}
	return cost, err
}

func (b *bench) tourkit(ctx context.Context, args ...string) (measure.Cost, error) {
	return measure.Run(ctx, b.program, append(slices.Clone(args), "--db", b.db())...)
}

func (b *bench) city(ctx context.Context) (city *tourkit.City, err error) {
	db, err := store.Open(ctx, b.db(), store.Options{ReadOnly: true})
	if err != nil {
		return nil, err
	}
	defer func() { _ = db.Close() }()
	err = db.Read(ctx, func(snapshot *store.Snapshot) error {
		stored, err := snapshot.City()
		if err == nil {
			city = stored.City
		}
		return err
	})
	return city, err
}

func (b *bench) sizes() (sizes []int, err error) {
	for text := range strings.SplitSeq(b.nodes, ",") {
		size, err := strconv.Atoi(text)
		if err != nil || size < 10_000 {
			return nil, fmt.Errorf("-nodes: %q is not a number of 10000 or more", text)
		}
		sizes = append(sizes, size)
	}
	return sizes, nil
}
