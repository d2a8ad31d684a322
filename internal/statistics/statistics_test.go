package statistics

import (
	"testing"

	"tourkit"
)

func TestOf(t *testing.T) {
	three := Total{}.Plus(600).Plus(1200).Plus(5400)
	for name, c := range map[string]struct {
		poi          tourkit.POI
		all, heldOut Total
		want         POI
		class        string
	}{
		"visited":      {all: three, want: POI{3, 2400}, class: "normal"},
		"one held out": {all: three, heldOut: Total{Visits: 1, Seconds: 5400}, want: POI{2, 900}, class: "quick"},
		"all held out": {all: three, heldOut: three, class: "quick"},
		"unvisited":    {want: POI{1, 1800}, class: "quick"},
		"stated":       {poi: tourkit.POI{Popularity: new(9.0), VisitMinutes: new(61.0)}, all: three, want: POI{9, 3660}, class: "long"},
	} {
		if got := Of(c.poi, c.all, c.heldOut, Defaults{Visit: 1800}); got != c.want || got.Class().Name != c.class {
			t.Errorf("%s: got %v (%s), want %v (%s)", name, got, got.Class().Name, c.want, c.class)
		}
	}
}

func TestInterestSkipsAPOIWithNoMean(t *testing.T) {
	if got, want := (Interest{}).Plus(300, 600).Plus(300, 0).Plus(1200, 600), (Interest{2.5, 2}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
