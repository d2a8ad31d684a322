package export

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/sources"
	"tourkit/solve"
)

const hostileName = `=cmd|"</name><b>&`

// written exports a tourist who walks from a hotel to two POIs, one who makes a
// single stop, and one who is unplanned.
func written(t *testing.T, format Format) []byte {
	t.Helper()
	run := &solve.Run{
		ID: 7, Sources: []string{sources.OSM},
		POIs: []tourkit.POI{
			{ID: "1", Name: hostileName, Category: "Park", Location: geo.Point{Lat: 51.5, Lon: -0.00000005}},
			{ID: "2", Location: geo.Point{Lat: 51.6, Lon: -0.2}},
		},
		Tourists: []tourkit.Tourist{{ID: "ann", Origin: &geo.Point{Lat: 51.4, Lon: -0.1}}, {ID: "@bob"}, {ID: "cy"}},
		Result: &solve.Result{Tourists: []solve.Plan{
			{ID: "ann", Duration: 5400, Stops: []solve.Stop{
				{POI: "1", Leg: 600, Arrive: 34200, Depart: 36000, Mbps: 10, Host: new("edge-1"), Cores: 0.5},
				{POI: "2", Leg: 900, Wait: 300, Arrive: 37200, Depart: 39000, Degraded: true},
			}},
			{ID: "@bob", Duration: 60, Stops: []solve.Stop{{POI: "2", Depart: 60, HoursAssumed: true}}},
			{ID: "cy", Unplanned: new("no stop fits")},
		}},
	}
	var out bytes.Buffer
	if summary, err := Write(&out, run, Options{Format: format}); err != nil || summary != (Summary{Written: 2, Unplanned: 1}) {
		t.Fatal(summary, err)
	}
	return out.Bytes()
}

func TestGeoJSONHasALineAndItsPointsLongitudeFirst(t *testing.T) {
	collection, err := geojson.UnmarshalFeatureCollection(written(t, GeoJSON))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, f := range collection.Features {
		got = append(got, f.Properties.MustString("tourist")+" "+f.Properties.MustString("kind")+" "+f.Geometry.GeoJSONType())
	}
	want := []string{"ann route LineString", "ann origin Point", "ann stop Point", "ann stop Point", "@bob route Point", "@bob stop Point"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatal(diff)
	}
	if walk := collection.Features[0].Geometry; !orb.Equal(walk, orb.LineString{{-0.1, 51.4}, {-0.00000005, 51.5}, {-0.2, 51.6}}) {
		t.Errorf("the route is %v", walk)
	}
	if first := collection.Features[2].Properties; first["name"] != hostileName || first["arrive"] != "09:30" || first["host"] != "edge-1" {
		t.Errorf("the first stop is %v", first)
	}
	if credit := collection.ExtraMembers["attribution"]; credit != "© OpenStreetMap contributors (ODbL)" {
		t.Errorf("the attribution is %v", credit)
	}
}

func TestLineIsCutAtTheAntimeridian(t *testing.T) {
	got := line([]geo.Point{{Lat: -16, Lon: 179}, {Lat: -20, Lon: -177}, {Lat: -20, Lon: 178}})
	want := orb.MultiLineString{{{179, -16}, {180, -17}}, {{-180, -17}, {-177, -20}, {-180, -20}}, {{180, -20}, {178, -20}}}
	if !orb.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGPXKeepsNamesAsText(t *testing.T) {
	var got gpxFile
	if err := xml.Unmarshal(written(t, GPX), &got); err != nil {
		t.Fatal(err)
	}
	want := gpxRoute{Name: "ann", Description: "2 stops in 1h30m", Points: []gpxPoint{
		{Lat: "51.4", Lon: "-0.1", Name: "Origin"},
		{Lat: "51.5", Lon: "-0.00000005", Name: hostileName, Description: "09:30 to 10:00", Category: "Park"},
		{Lat: "51.6", Lon: "-0.2", Name: "POI 2", Description: "10:20 to 10:50"},
	}}
	if got.Version != "1.1" || len(got.Waypoints) != 2 || len(got.Routes) != 2 || got.Attribution == "" {
		t.Fatalf("got %+v", got)
	}
	if diff := cmp.Diff(want, got.Routes[0]); diff != "" {
		t.Error(diff)
	}
}

func TestCSVHasARowAStopAndNoFormula(t *testing.T) {
	rows, err := csv.NewReader(bytes.NewReader(written(t, CSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range rows[1:] {
		got = append(got, strings.Join(row, ","))
	}
	want := []string{
		"7,ann,,1,1,'" + hostileName + ",Park,51.5,-0.00000005,09:30,10:00,34200,36000,600,0,10,edge-1,0.5,false,© OpenStreetMap contributors (ODbL),,,,,,,,,false,false,,,",
		"7,ann,,2,2,POI 2,,51.6,-0.2,10:20,10:50,37200,39000,900,300,0,,0,true,© OpenStreetMap contributors (ODbL),,,,,,,,,false,false,,,",
		"7,'@bob,,1,2,POI 2,,51.6,-0.2,00:00,00:01,0,60,0,0,0,,0,false,© OpenStreetMap contributors (ODbL),,,,,,,,,true,false,,,",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTextCellSeesPastLeadingSpace(t *testing.T) {
	for text, want := range map[string]string{"\t=1+1": "' =1+1", "-2": "'-2", "A-2": "A-2", "": ""} {
		if got := textCell(text); got != want {
			t.Errorf("textCell(%q) = %q, want %q", text, got, want)
		}
	}
}
