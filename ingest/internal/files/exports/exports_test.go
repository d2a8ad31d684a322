// Package exports_test
package exports_test

import (
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/photos"
	"tourkit/ingest/internal/files/pois"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/travel"
)

func TestEveryLayoutReadsItsSample(t *testing.T) {
	// Samples may name London's POIs, and this venue.
	venue := tourkit.POI{ID: "0123456789abcdef01234567", Location: geo.Point{Lat: 51.5, Lon: -0.1}}
	in := city.NewIndex(append(slices.Clone(filestest.London.POIs), venue))
	for _, l := range exports.All() {
		t.Run(l.Name, func(t *testing.T) {
			switch l.Kind {
			case tourkit.KindPOIs:
				readLayout(t, l, pois.Kind(nil), filestest.ShowPOI)
			case tourkit.KindPhotos:
				readLayout(t, l, photos.Kind(in, reader.Options{}), filestest.ShowPhoto)
			case tourkit.KindTravel:
				readLayout(t, l, travel.Kind(in, ""), filestest.ShowTrip)
			default:
				t.Fatalf("no file is of kind %q", l.Kind)
			}
		})
	}
}

func readLayout[Value any](t *testing.T, l exports.Layout, k reader.Kind[Value], show func(Value) string) {
	t.Helper()
	parse := k.Parse
	k.Parse = func(c *reader.Cells) Value {
		if c.Quirks != l.Quirks {
			t.Errorf("the quirks are %b, want %b", c.Quirks, l.Quirks)
		}
		if l.Columns != nil && !slices.Equal(c.Names, l.Columns) {
			t.Errorf("the columns are %q, want %q", c.Names, l.Columns)
		}
		for f, name := range l.Fields {
			if !c.Has(f) || c.Names[c.Index[f]] != name {
				t.Errorf("%s is not read from %q", k.Schema.NameOf(f), name)
			}
		}
		return parse(c)
	}
	filestest.Expect(t, filestest.Transcript(t, k, filestest.Source(l.Sample), reader.Options{}, show), strings.Split(l.Want, "\n")...)
}
