package solve_test

import (
	"context"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/ingest"
	"tourkit/internal/shareddata"
	"tourkit/solve"
	"tourkit/store"
)

// BenchmarkCancelling times a run, and then cancels it at a series of moments. It reports the longest wait for the call's end.
func BenchmarkCancelling(b *testing.B) {
	day := tourkit.Tourist{ID: "ana", Budget: 8 * 3600, Start: new(9 * 3600)}
	trip := day
	trip.Days = 5
	limited := crowdOf(1000, 12)
	limited.Scenario.Visitors = new(30)
	for name, request := range map[string]solve.Request{
		"4950-pois": requestOf(wideCity(4950), day), "day": requestOf(wideCity(200), day), "trip": requestOf(wideCity(200), trip),
		"250-tourists": crowdOf(250, 12), "limited": limited, "50000-tourists": crowdOf(50_000, 12),
	} {
		b.Run(name, func(b *testing.B) { timeCancelling(b, func() solve.Request { return request }) })
	}
}

// BenchmarkCancellingInStreets has a new city for each run, since streets keep the index that a run makes.
func BenchmarkCancellingInStreets(b *testing.B) {
	day := tourkit.Tourist{ID: "ana", Budget: 4 * 3600, Date: "2018-09-12", Start: new(9 * 3600), StepFree: true}
	b.Run("250000-junctions", func(b *testing.B) {
		timeCancelling(b, func() solve.Request { return requestOf(griddedCity(100, 500), day) })
	})
	b.Run("oslo-100-hotels", func(b *testing.B) {
		oslo, guests := imported(b, shareddata.Path(b, "osm", "oslo.osm.pbf"), ""), make([]tourkit.Tourist, 100)
		for i := range guests {
			guests[i] = day
			guests[i].ID, guests[i].Budget, guests[i].Origin = strconv.Itoa(i), 3600, &geo.Point{Lat: 59.91 + float64(i)/1e4, Lon: 10.74}
		}
		timeCancelling(b, func() solve.Request { return requestOf(oslo(), guests...) })
	})
	b.Run("manhattan-transit", func(b *testing.B) {
		folder, rider := shareddata.Path(b, "transit", "manhattan"), day
		rider.Transit, rider.Origin = true, &geo.Point{Lat: 40.75, Lon: -73.99}
		manhattan := imported(b, filepath.Join(folder, "manhattan.osm.pbf"), filepath.Join(folder, "gtfs.zip"))
		timeCancelling(b, func() solve.Request { return requestOf(manhattan(), rider) })
	})
}

func timeCancelling(b *testing.B, newRequest func() solve.Request) {
	b.Helper()
	const moments = 24
	var longest time.Duration
	for b.Loop() {
		request, began := newRequest(), time.Now()
		if _, err := solve.NewRun(b.Context(), request); err != nil {
			b.Fatal(err)
		}
		whole := time.Since(began)
		for moment := range time.Duration(moments) {
			request = newRequest()
			ctx, cancel := context.WithCancel(b.Context())
			due := time.Now().Add(whole * moment / moments)
			timer := time.AfterFunc(time.Until(due), cancel)
			_, _ = solve.NewRun(ctx, request)
			longest = max(longest, time.Since(due))
			timer.Stop()
			cancel()
		}
	}
	b.ReportMetric(longest.Seconds()*1000, "ms-to-stop")
}

// griddedCity is [wideCity] with so many streets each way.
func griddedCity(pois, side int) *tourkit.City {
	ways := make([]streets.Way, 2*side)
	for node := range side * side {
		along, across := &ways[node/side], &ways[side+node%side]
		along.Nodes, across.Nodes = append(along.Nodes, int32(node)), append(across.Nodes, int32(node))
	}
	city := wideCity(pois)
	city.Streets = streets.New(ways, func(node int32) geo.Point {
		return geo.Point{Lat: 51.5 + 0.054*float64(int(node)/side)/float64(side), Lon: 0.087 * float64(int(node)%side) / float64(side)}
	}, nil)
	return city
}

// imported reads the city of an extract, and of a feed unless that is empty, anew on each call.
func imported(b *testing.B, extract, feed string) func() *tourkit.City {
	b.Helper()
	db, err := store.Create(b.Context(), filepath.Join(b.TempDir(), "city.db"), store.Options{})
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = db.Close() })
	if _, err = ingest.ImportOSM(b.Context(), db, ingest.File{Path: extract}, ingest.OSMOptions{}); err == nil && feed != "" {
		_, err = ingest.ImportGTFS(b.Context(), db, []ingest.File{{Path: feed}}, ingest.GTFSOptions{})
	}
	if err != nil {
		b.Fatal(err)
	}
	return func() *tourkit.City {
		city, err := db.City(b.Context())
		if err != nil {
			b.Fatal(err)
		}
		return city.City
	}
}
