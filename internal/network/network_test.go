package network

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/solve"
)

func TestDaysCountsWholeSlotsAndKeepsDatesApart(t *testing.T) {
	scenario := solve.Scenario{BandwidthMbps: 30, SlotSeconds: 60, Hosts: []solve.Host{{Name: "edge", Cores: 2}}}
	pois := []tourkit.POI{{ID: "1", Name: "Zoo"}, {ID: "2", BandwidthMbps: new(10.0)}}
	result := &solve.Result{
		Tourists: []solve.Plan{
			{Date: "2025-06-02", Stops: []solve.Stop{{POI: "1", Arrive: 600, Depart: 660, Mbps: 25}}},
			{Date: "2025-06-01", Stops: []solve.Stop{{POI: "1", Arrive: 59, Depart: 121, Mbps: 20, Host: new("edge"), Cores: 0.5}}},
			{Date: "2025-06-01", Stops: []solve.Stop{
				{POI: "1", Arrive: 120, Depart: 120, Mbps: 10, Degraded: true},
				{POI: "2", Arrive: 300, Depart: 420, Mbps: 10},
			}},
			{Date: "2025-06-03", Unplanned: new("no stop fits")},
		},
		Prices: []solve.Price{
			{Date: "2025-06-01", POI: "2", From: 300, To: 360, Worth: 0.25}, {Date: "2025-06-01", POI: "2", From: 360, To: 420, Worth: 0.5},
			{Date: "2025-06-01", Worth: 2}, {Date: "2025-06-02", POI: "2", Worth: 9},
		},
	}
	want := Day{
		Date: "2025-06-01", To: 420, CoreWorth: 2,
		POIs: []Load{
			{ID: "2", Name: "POI 2", Capacity: 10, Spans: []Span{{300, 420, 10}}, Peak: 10, FullSeconds: 120, Stops: 1, Worth: 0.75},
			{ID: "1", Name: "Zoo", Capacity: 30, Spans: []Span{{0, 120, 20}, {120, 180, 30}}, Peak: 30, FullSeconds: 60, Stops: 2, Degraded: 1},
		},
		Hosts: []Load{{ID: "edge", Name: "edge", Capacity: 2, Spans: []Span{{0, 180, 0.5}}, Peak: 0.5, Stops: 1}},
	}
	days := Days(result, scenario, pois)
	if len(days) != 2 {
		t.Fatalf("got %d days, want 2", len(days))
	}
	if diff := cmp.Diff(want, days[0]); diff != "" {
		t.Error(diff)
	}
}
