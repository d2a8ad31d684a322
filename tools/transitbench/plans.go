//go:build unix

package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"tourkit/internal/measure"
	"tourkit/internal/shareddata"
)

// plans times a six-hour day among Manhattan's sights, as the whole command. Each figure is the median of five runs.
func (b *bench) plans(ctx context.Context) error {
	data, db := filepath.Join(shareddata.Root(), "transit", "manhattan"), filepath.Join(b.dir, "plans.db")
	for _, args := range [][]string{{"osm", "manhattan.osm.pbf"}, {"gtfs", "gtfs.zip"}} {
		if _, err := measure.Run(ctx, b.program, "import", args[0], filepath.Join(data, args[1]), "--db", db); err != nil {
			return err
		}
	}
	fmt.Print("\n| Six hours in Manhattan | Time |\n|---|--:|\n")
	for _, flags := range []string{"", "--transit", "--transit --origin 40.75,-73.99 --destination 40.75,-73.99 --step-free", "--transit --max-travel 60m", "--transit --max-walk 4km"} {
		var times []time.Duration
		for range 5 {
			cost, err := measure.Run(ctx, b.program, append([]string{"plan", "--db", db}, strings.Fields("--budget 6h --date 2018-09-12 --start 09:30 "+flags)...)...)
			if err != nil {
				return err
			}
			times = append(times, cost.Wall)
		}
		slices.Sort(times)
		fmt.Printf("| plan %s | %.2f s |\n", flags, times[len(times)/2].Seconds())
	}
	return nil
}
