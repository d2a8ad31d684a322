//go:build unix

package main

import (
	"archive/zip"
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"tourkit/internal/measure"
	"tourkit/internal/words"
)

// countries cuts the same town out of a synthetic country, and of one ten times its size.
func (b *bench) countries(ctx context.Context) error {
	if b.rows == 0 {
		return nil
	}
	fmt.Print("| Stop times in the country | Import of one town | Peak memory |\n|--:|--:|--:|\n")
	for _, rows := range []int{b.rows / 10, b.rows} {
		path := filepath.Join(b.dir, fmt.Sprint(rows))
		if err := writeCountry(path+".zip", rows); err != nil {
			return err
		}
		cost, err := measure.Run(ctx, b.program, "import", "gtfs", path+".zip", "--db", path+".db", "--bbox", "7,39.9,9,40.0995")
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f s | %.0f MB |\n", words.Count(rows), cost.Wall.Seconds(), cost.PeakMB)
	}
	return nil
}

// writeCountry lays lines side by side from 40° north, a thousand to the degree.
func writeCountry(path string, rows int) error {
	const stops, trips = 25, 40
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(file)
	table := func(name, header string, each int, row func(w io.Writer, line, i int)) error {
		member, err := archive.Create(name + ".txt")
		if err != nil {
			return err
		}
		w := bufio.NewWriter(member)
		fmt.Fprintln(w, header)
		for i := range rows / (stops * trips) * each {
			row(w, i/each, i%each)
		}
		return w.Flush()
	}
	return errors.Join(
		table("agency", "agency_name,agency_timezone\nSynthetic,UTC", 0, nil),
		table("calendar_dates", "service_id,date,exception_type\nday,20990101,1", 0, nil),
		table("routes", "route_id,route_type", 1, func(w io.Writer, line, _ int) { fmt.Fprintf(w, "r%d,3\n", line) }),
		table("stops", "stop_id,stop_lat,stop_lon", stops, func(w io.Writer, line, i int) {
			fmt.Fprintf(w, "s%d-%d,%.3f,%.3f\n", line, i, 40+float64(line)/1000, 8+float64(i)/200)
		}),
		table("trips", "trip_id,route_id,service_id", trips, func(w io.Writer, line, i int) { fmt.Fprintf(w, "t%d-%d,r%[1]d,day\n", line, i) }),
		table("stop_times", "trip_id,stop_id,stop_sequence,arrival_time,departure_time", trips*stops, func(w io.Writer, line, i int) {
			fmt.Fprintf(w, "t%d-%d,s%[1]d-%[3]d,%[3]d,%[4]s:00,%[4]s:00\n", line, i/stops, i%stops, words.Clock(6*3600+i/stops*1200+i%stops*60))
		}),
		archive.Close(), file.Close())
}
