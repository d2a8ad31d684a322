package export_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"tourkit"
	"tourkit/fixtures/london"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/internal/sources"
	"tourkit/solve"
	"tourkit/solve/export"
	"tourkit/store"
)

func TestStreetsAreFollowedAndCreditedInARunThatWasNeverStored(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "london.db"), store.Options{})
	check(err)
	t.Cleanup(func() { check(db.Close()) })
	_, err = ingest.ImportDataset(t.Context(), db, london.Dataset(), ingest.ImportOptions{})
	check(err)
	_, err = ingest.ImportOSM(t.Context(), db, london.Streets(), ingest.OSMOptions{StreetsOnly: true, Source: sources.Demo})
	check(err)
	options := export.Options{Format: export.GeoJSON}
	check(db.Read(t.Context(), func(snapshot *store.Snapshot) (err error) {
		options.Streets, err = snapshot.Streets()
		return err
	}))

	for source, credit := range map[string]string{"file": "© OpenStreetMap contributors (ODbL)", sources.Demo: "Synthetic demo data"} {
		run := &solve.Run{
			POIs:     []tourkit.POI{{ID: "1", Source: source, Location: geo.Point{Lat: 51.51940001, Lon: -0.127}}},
			Tourists: []tourkit.Tourist{{ID: "ann", Origin: &geo.Point{Lat: 51.5033, Lon: -0.1196}, Destination: &geo.Point{Lat: 52, Lon: 0}}},
			Result:   &solve.Result{Tourists: []solve.Plan{{ID: "ann", Stops: []solve.Stop{{POI: "1"}}}}},
		}
		var out bytes.Buffer
		_, err := export.Write(&out, run, options)
		check(err)
		collection, err := geojson.UnmarshalFeatureCollection(out.Bytes())
		check(err)
		// The destination is off the streets, so the last leg is straight.
		line, _ := collection.Features[0].Geometry.(orb.LineString)
		if len(line) < 12 || line[0] != (orb.Point{-0.1196, 51.5033}) || !line[len(line)-2:].Equal(orb.LineString{{-0.127, 51.51940001}, {0, 52}}) {
			t.Errorf("the route is %v", line)
		}
		if got := collection.ExtraMembers["attribution"]; got != credit || run.Sources != nil {
			t.Errorf("with POIs from %s the credit is %q, and the run's sources became %q", source, got, run.Sources)
		}
	}
}
