//go:build unix

package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"tourkit/internal/measure"
)

// trial holds the cost of each step, the shell's first.
type trial [len(steps)]measure.Cost

var steps = [...]string{"sqlite3 .import", "tourkit import", "tourkit import, Parquet", "tourkit build", "tourkit check", "tourkit diff"}

const parquetPhotos = "photos.parquet"

// shellTable converts no value to a number, which is the quickest for the shell.
const shellTable = `CREATE TABLE photos (id TEXT PRIMARY KEY, user_id, taken_at, lat, lon, accuracy)`

func runTrial(ctx context.Context, o options, order string, size int) (median trial, err error) {
	pois, photos := filepath.Join(o.dir, "pois.csv"), filepath.Join(o.dir, "photos.csv")
	if err := writeCity(pois, photos, o.pois, size, order); err != nil {
		return median, err
	}
	if err := writeParquet(photos, filepath.Join(o.dir, parquetPhotos)); err != nil {
		return median, err
	}
	trials := make([]trial, o.repeats)
	for i := range trials {
		if trials[i], err = runSteps(ctx, o, pois, photos, size); err != nil {
			return median, err
		}
	}
	for step := range median {
		slices.SortFunc(trials, func(a, b trial) int { return cmp.Compare(a[step].Wall, b[step].Wall) })
		median[step] = trials[len(trials)/2][step]
	}
	return median, nil
}

func runSteps(ctx context.Context, o options, pois, photos string, size int) (t trial, err error) {
	shellDB, cityDB, parquetDB := filepath.Join(o.dir, "shell.db"), filepath.Join(o.dir, "city.db"), filepath.Join(o.dir, "parquet.db")
	defer func() { _, _, _ = os.Remove(shellDB), os.Remove(cityDB), os.Remove(parquetDB) }()
	for _, db := range []string{cityDB, parquetDB} {
		if _, err := measure.Run(ctx, o.program, "import", "pois", pois, "--db", db); err != nil {
			return t, err
		}
	}
	for step, command := range [][]string{
		{"sqlite3", shellDB, shellTable, ".import --csv --skip 1 " + strconv.Quote(photos) + " photos"},
		{o.program, "import", "photos", photos, "--db", cityDB},
		{o.program, "import", "photos", filepath.Join(o.dir, parquetPhotos), "--db", parquetDB},
		{o.program, "build", "--db", cityDB},
		{o.program, "check", "--db", cityDB},
		{o.program, "diff", cityDB, parquetDB},
	} {
		// Another radius gives the diff changes to count.
		if command[1] == "diff" {
			if _, err := measure.Run(ctx, o.program, "build", "--db", parquetDB, "--radius", "50"); err != nil {
				return t, err
			}
		}
		if t[step], err = measure.Run(ctx, command[0], command[1:]...); err != nil {
			return t, err
		}
	}
	for _, db := range []string{shellDB, cityDB, parquetDB} {
		count, err := measure.Run(ctx, "sqlite3", db, "SELECT count(*) FROM photos")
		if err != nil {
			return t, err
		}
		if count.Output != strconv.Itoa(size) {
			return t, fmt.Errorf("%s has %s photos, not %d", db, count.Output, size)
		}
	}
	return t, nil
}

func printHeading() {
	fmt.Println("| Ids | Photos | Step | Seconds | CPU seconds | × the shell | × the first size | Peak MB |")
	fmt.Println("|---|--:|---|--:|--:|--:|--:|--:|")
}

func (t trial) print(order string, size int, first trial) {
	for step, c := range t {
		seconds := c.Wall.Seconds()
		fmt.Printf("| %s | %d | %s | %.2f | %.2f | %.2f | %.1f | %.0f |\n",
			order, size, steps[step], seconds, c.CPU.Seconds(), seconds/t[0].Wall.Seconds(), seconds/first[step].Wall.Seconds(), c.PeakMB)
	}
}
