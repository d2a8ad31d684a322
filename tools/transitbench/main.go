//go:build unix

// Transitbench measures 'tourkit import gtfs', 'tourkit plan --transit', and the timetable router beside raptor-journey-planner.
// From the top of the module:
//
//	npm install --prefix /tmp/raptor raptor-journey-planner@5.0.1
//	go run ./tools/transitbench -raptor /tmp/raptor
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"

	"tourkit/internal/measure"
	"tourkit/internal/shareddata"
)

type bench struct {
	dir, program, raptor string
	passes, rows         int
}

func main() {
	var b bench
	flag.StringVar(&b.raptor, "raptor", "", "the folder in which npm has installed "+peerPackage+"@"+peerVersion)
	flag.StringVar(&b.program, "tourkit", "", "the program to time (default: build ./cmd/tourkit)")
	flag.IntVar(&b.passes, "passes", 20, "report the quickest of this many passes over the queries")
	flag.IntVar(&b.rows, "rows", 10_000_000, "the stop times of the larger synthetic country, or 0 for none")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := b.run(ctx)
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "transitbench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(ctx context.Context) (err error) {
	if b.dir, err = os.MkdirTemp("", "transitbench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if b.program == "" {
		if b.program, err = measure.BuildTourkit(ctx, b.dir); err != nil {
			return err
		}
	}
	// The countries come first, since a child's peak memory counts this process's too.
	if err := b.countries(ctx); err != nil {
		return err
	}
	if shareddata.Root() == "" {
		fmt.Println("The cities need the public datasets: put them in ../shared/data or set TOURKIT_DATA.")
		return nil
	}
	if err := b.cities(ctx); err != nil {
		return err
	}
	return b.plans(ctx)
}
