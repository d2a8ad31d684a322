package ingest_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/internal/osmtest"
	"tourkit/internal/shareddata"
	"tourkit/store"
)

// cityOf imports an extract, after the POIs if there are any.
func cityOf(t testing.TB, pois, extract ingest.File, options ingest.OSMOptions) (*tourkit.City, *ingest.OSMResult) {
	t.Helper()
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "city.db"), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = db.Close() }()
	if options.StreetsOnly = pois.Path != ""; options.StreetsOnly {
		if _, err := ingest.Import(t.Context(), db, tourkit.KindPOIs, []ingest.File{pois}, ingest.ImportOptions{}); err != nil {
			t.Fatal(err)
		}
	}
	result, err := ingest.ImportOSM(t.Context(), db, extract, options)
	var city *store.City
	if err == nil {
		err = db.Read(t.Context(), func(snapshot *store.Snapshot) (err error) {
			city, err = snapshot.City()
			return err
		})
	}
	if err != nil {
		t.Fatal(err)
	}
	return city.City, result
}

func realFile(t testing.TB, name string) ingest.File {
	return ingest.File{Path: shareddata.Path(t, "osm", name)}
}

func TestWalksAgreeWithOtherRouters(t *testing.T) {
	t.Parallel()
	for _, name := range osmtest.ReferenceCities {
		city, result := cityOf(t, realFile(t, name+".pois.csv"), realFile(t, name+".osm.pbf"), ingest.OSMOptions{})
		if agreement, err := osmtest.Compare(city, realFile(t, name+".reference.csv").Path); err != nil || agreement.Within < 0.9 {
			t.Errorf("%s: %+v, %v", name, agreement, err)
		}
		if warnings := strings.Join(result.Warnings, "\n"); strings.Contains(warnings, "thinned") {
			t.Errorf("%s: %s", name, warnings)
		}
	}
}

func TestNoWalkCrossesTheSeaToGozo(t *testing.T) {
	t.Parallel()
	city, _ := cityOf(t, ingest.File{}, realFile(t, "malta.osm.pbf"), ingest.OSMOptions{Limit: 300})
	if gozo, crossings := osmtest.CrossingsToGozo(city); gozo < 20 || crossings > 0 {
		t.Errorf("%d walks join the %d POIs of Gozo to the main island", crossings, gozo)
	}
}

func TestAThinnedExtractGetsAWarning(t *testing.T) {
	_, result := cityOf(t, realFile(t, "toronto.google.pois.csv"), realFile(t, "toronto.osm.pbf"), ingest.OSMOptions{})
	if !strings.Contains(strings.Join(result.Warnings, "\n"), "looks thinned") {
		t.Errorf("the warnings are %q", result.Warnings)
	}
}

func town(t *testing.T) ingest.File {
	var file bytes.Buffer
	if err := osmtest.WriteTown(&file, 40_000); err != nil {
		t.Fatal(err)
	}
	return ingest.File{Path: "town", Content: &file}
}

func TestABoxKeepsItsOwnPOIsAndWalks(t *testing.T) {
	low, high := osmtest.At(500, 500), osmtest.At(2000, 2000)
	box := geo.Box{West: low.Lon, South: low.Lat, East: high.Lon, North: high.Lat}
	whole, all := cityOf(t, ingest.File{}, town(t), ingest.OSMOptions{Limit: 200})
	part, some := cityOf(t, ingest.File{}, town(t), ingest.OSMOptions{Limit: 200, Box: &box})
	inside := slices.DeleteFunc(whole.POIs, func(poi tourkit.POI) bool { return !box.Contains(poi.Location) })
	// Popularity is by rank, so it depends on what else there is.
	same := func(a, b tourkit.POI) bool { a.AssumedPopularity = b.AssumedPopularity; return reflect.DeepEqual(a, b) }
	if len(inside) < 10 || !slices.EqualFunc(part.POIs, inside, same) || some.StreetMeters > all.StreetMeters/2 || some.Box != box.String() {
		t.Fatalf("the box has %d POIs, want %d, and %+v", len(part.POIs), len(inside), some)
	}
	seconds := map[[2]string]int{}
	for _, trip := range whole.Travel {
		seconds[[2]string{trip.From, trip.To}] = trip.Seconds
	}
	for _, trip := range part.Travel {
		if want := seconds[[2]string{trip.From, trip.To}]; trip.Seconds != want {
			t.Errorf("%+v takes %d s in the whole town", trip, want)
		}
	}
}

func TestALargeCityStoresOnlyItsShortWalks(t *testing.T) {
	t.Parallel()
	pois := bytes.NewBufferString("id,lat,lon\n")
	for i := range 1001 {
		p := osmtest.At(float64(i%32*150), float64(i/32*150))
		fmt.Fprintf(pois, "%d,%.7f,%.7f\n", i, p.Lat, p.Lon)
	}
	city, result := cityOf(t, ingest.File{Path: "pois", Content: pois}, town(t), ingest.OSMOptions{})
	if !result.Walks.NearestOnly || len(city.Travel) != 1001*20 || slices.ContainsFunc(city.Travel, func(trip tourkit.Travel) bool { return *trip.Meters > 1200 }) {
		t.Errorf("%d walks are stored: %+v", len(city.Travel), result.Walks)
	}
}
