package legs_test

import (
	"math"
	"reflect"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/legs"
)

func TestALegComesFromTheFirstSourceThatKnowsIt(t *testing.T) {
	city := &tourkit.City{
		POIs: []tourkit.POI{{ID: "a"}, {ID: "b", Location: geo.Point{Lat: 0.01}}, {ID: "c", Location: geo.Point{Lon: 0.01}}},
		Travel: []tourkit.Travel{
			{From: "a", To: "b", Seconds: 900, Meters: new(1200.4)},
			{From: "b", To: "a", Seconds: 950},
			{From: "a", To: "c", Seconds: 700, Estimated: true, Meters: new(1100.0)},
			{From: "b", To: "c", NoRoute: true},
		},
	}
	table, c := legs.NewTable(city, city.POIs, nil), city.POIs[2].Location
	straight := legs.Leg{Seconds: int(math.Round(geo.Distance(c, geo.Point{}) / tourkit.WalkingSpeed)), Estimated: true}
	for name, leg := range map[string]struct{ got, want legs.Leg }{
		"measured":         {table.Between(0, 1), legs.Leg{Seconds: 900, Meters: new(1200)}},
		"with no distance": {table.Between(1, 0), legs.Leg{Seconds: 950}},
		"stored estimate":  {table.Between(0, 2), legs.Leg{Seconds: 700, Estimated: true}},
		"no route":         {table.Between(1, 2), legs.Leg{Seconds: legs.Never}},
		"straight line":    {table.Between(2, 0), straight},
		"from an origin":   {table.End(&c, 0), straight},
		"with no origin":   {table.End(nil, 0), legs.Leg{}},
	} {
		if !reflect.DeepEqual(leg.got, leg.want) {
			t.Errorf("%s: got %+v, want %+v", name, leg.got, leg.want)
		}
	}
}
