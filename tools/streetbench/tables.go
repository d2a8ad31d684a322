//go:build unix

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"tourkit/geo"
	"tourkit/internal/measure"
	"tourkit/internal/osmtest"
	"tourkit/internal/words"
)

func (b *bench) streetsOnly(ctx context.Context, name, pois string) (measure.Cost, error) {
	return b.fresh(ctx, []string{"import", "pois", dataFile(pois)}, []string{"import", "osm", dataFile(name + ".osm.pbf"), "--streets-only", "--json"})
}

func (b *bench) walks(ctx context.Context) error {
	fmt.Println("| City | Walks | Within 10% | Median ratio |\n|---|---:|---:|---:|")
	for _, name := range osmtest.ReferenceCities {
		_, importErr := b.streetsOnly(ctx, name, name+".pois.csv")
		city, err := b.city(ctx)
		if err = cmp.Or(importErr, err); err != nil {
			return err
		}
		agreement, err := osmtest.Compare(city, dataFile(name+".reference.csv"))
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %d | %.1f%% | %.3f |\n", strings.ToUpper(name[:1])+name[1:], agreement.Pairs, 100*agreement.Within, agreement.Median)
	}
	_, importErr := b.fresh(ctx, []string{"import", "osm", dataFile("malta.osm.pbf"), "--limit", "1000"})
	malta, err := b.city(ctx)
	toronto, torontoErr := b.streetsOnly(ctx, "toronto", "toronto.google.pois.csv")
	if err = cmp.Or(importErr, err, torontoErr); err != nil {
		return err
	}
	onGozo, crossings := osmtest.CrossingsToGozo(malta)
	fmt.Printf("\nWalks from the %d POIs of Gozo to the main island: %d. Toronto is called thinned: %v.\n", onGozo, crossings, strings.Contains(toronto.Output, "looks thinned"))
	return nil
}

// median is the run of the middle time.
func (b *bench) median(run func() (measure.Cost, error)) (measure.Cost, error) {
	costs := make([]measure.Cost, b.repeats)
	for i := range costs {
		var err error
		if costs[i], err = run(); err != nil {
			return measure.Cost{}, err
		}
	}
	slices.SortFunc(costs, func(x, y measure.Cost) int { return cmp.Compare(x.Wall, y.Wall) })
	return costs[len(costs)/2], nil
}

func (b *bench) oslo(ctx context.Context) error {
	extract := dataFile("oslo.osm.pbf")
	imported, importErr := b.median(func() (measure.Cost, error) { return b.fresh(ctx, []string{"import", "osm", extract}) })
	planned, planErr := b.median(func() (measure.Cost, error) {
		return b.tourkit(ctx, "plan", "--budget", "6h", "--start", "10:00", "--date", "2027-04-14", "--origin", "59.9111,10.7503")
	})
	var places []geo.Point
	matrix, err := b.median(func() (cost measure.Cost, err error) {
		places, cost.Wall, err = b.matrix(ctx)
		return cost, err
	})
	if err = cmp.Or(importErr, planErr, err); err != nil {
		return err
	}
	var theirBuild, theirMatrix measure.Cost
	peer, absent := b.findValhalla(ctx)
	if absent == nil {
		theirBuild, importErr = b.median(func() (measure.Cost, error) { return peer.build(ctx, extract) })
		theirMatrix, err = b.median(func() (measure.Cost, error) { return peer.matrix(ctx, places) })
	}
	if err = cmp.Or(importErr, err); err != nil {
		return err
	}
	fmt.Printf("| Oslo | tourkit | Valhalla %s | Ratio |\n|---|---:|---:|---:|\n", valhallaVersion)
	row := func(label string, ours, theirs time.Duration) {
		peer := "| "
		if theirs > 0 {
			peer = fmt.Sprintf("%.2f s | %.3f ", theirs.Seconds(), ours.Seconds()/theirs.Seconds())
		}
		fmt.Printf("| %s | %.2f s | %s|\n", label, ours.Seconds(), peer)
	}
	row("The whole import; Valhalla's graph build", imported.Wall, theirBuild.Wall)
	row("The same, in CPU time", imported.CPU, theirBuild.CPU)
	row(fmt.Sprintf("A %d × %[1]d matrix, on one core", len(places)), matrix.Wall, theirMatrix.Wall)
	row("`plan` for 6 hours, with an origin", planned.Wall, 0)
	if absent != nil {
		fmt.Printf("\nValhalla was skipped: %v.\n", absent)
	}
	return nil
}

// matrix times all that follows reading the network: indexing, snapping, contracting and searching.
func (b *bench) matrix(ctx context.Context) (places []geo.Point, took time.Duration, err error) {
	city, err := b.city(ctx)
	if err != nil {
		return nil, 0, err
	}
	for _, poi := range city.POIs {
		places = append(places, poi.Location)
	}
	start := time.Now()
	router := city.Streets.To(places)
	for _, place := range places {
		router.From(place)
	}
	return places, time.Since(start), nil
}

func (b *bench) synthetic(ctx context.Context) error {
	sizes, err := b.sizes()
	if err != nil {
		return err
	}
	low, high := osmtest.At(0, 0), osmtest.At(5000, 5000)
	box, path := geo.Box{West: low.Lon, South: low.Lat, East: high.Lon, North: high.Lat}, filepath.Join(b.dir, "town.osm.pbf")
	fmt.Println("| Synthetic nodes | Import | CPU for each million | Peak memory | With a 5 km `--bbox` | Peak memory |\n|---:|---:|---:|---:|---:|---:|")
	for _, nodes := range sizes {
		file, err := os.Create(path)
		if err != nil {
			return err
		}
		writeErr := errors.Join(osmtest.WriteTown(file, nodes), file.Close())
		whole, wholeErr := b.fresh(ctx, []string{"import", "osm", path})
		part, err := b.fresh(ctx, []string{"import", "osm", path, "--bbox", box.String()})
		if err = cmp.Or(writeErr, wholeErr, err); err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f s | %.2f s | %.0f MB | %.1f s | %.0f MB |\n", words.Count(nodes),
			whole.Wall.Seconds(), whole.CPU.Seconds()*1e6/float64(nodes), whole.PeakMB, part.Wall.Seconds(), part.PeakMB)
	}
	return nil
}
