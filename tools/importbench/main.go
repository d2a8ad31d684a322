//go:build unix

// Importbench times tourkit import and tourkit build beside the sqlite3 shell's
// .import of the same synthetic photos, their import from Parquet, and tourkit check and
// tourkit diff on the result. Run it from the top of the module:
//
//	go run ./tools/importbench
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"

	"tourkit/internal/measure"
)

type options struct {
	sizes         []int
	orders        []string
	pois, repeats int
	dir, program  string
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	o, err := parseFlags()
	if err == nil {
		err = run(ctx, o)
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "importbench:", err)
		os.Exit(1)
	}
}

func parseFlags() (o options, err error) {
	sizes := flag.String("photos", "1000000,10000000", "the numbers of photos, with commas between")
	orders := flag.String("ids", rising+","+scattered, "the orders of the photos' ids in the file")
	flag.IntVar(&o.pois, "pois", 1000, "the number of POIs")
	flag.IntVar(&o.repeats, "repeats", 1, "report the median of this many runs")
	flag.StringVar(&o.dir, "dir", "", "where the files go; ten million photos need about 5 GB (default: the temporary folder)")
	flag.StringVar(&o.program, "tourkit", "", "the program to time (default: build ./cmd/tourkit)")
	flag.Parse()
	for text := range strings.SplitSeq(*sizes, ",") {
		size, err := strconv.Atoi(text)
		if err != nil || size < 1 {
			return o, fmt.Errorf("-photos: %q is not a positive number", text)
		}
		o.sizes = append(o.sizes, size)
	}
	for order := range strings.SplitSeq(*orders, ",") {
		if order != rising && order != scattered {
			return o, fmt.Errorf("-ids: %q is neither %s nor %s", order, rising, scattered)
		}
		o.orders = append(o.orders, order)
	}
	if o.pois < 1 || o.repeats < 1 {
		return o, errors.New("-pois and -repeats must be positive")
	}
	return o, nil
}

func run(ctx context.Context, o options) error {
	if _, err := exec.LookPath("sqlite3"); err != nil {
		return errors.New("the sqlite3 shell is not installed; on Debian, apt-get install sqlite3")
	}
	dir, err := os.MkdirTemp(o.dir, "importbench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if o.dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if o.program == "" {
		if o.program, err = measure.BuildTourkit(ctx, o.dir); err != nil {
			return err
		}
	}
	printHeading()
	for _, order := range o.orders {
		var smallest trial
		for i, size := range o.sizes {
			t, err := runTrial(ctx, o, order, size)
			if err != nil {
				return err
			}
			if i == 0 {
				smallest = t
			}
			t.print(order, size, smallest)
		}
	}
	return nil
}
