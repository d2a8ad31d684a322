package report

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tourkit/geo"
	"tourkit/internal/network"
)

func TestAxesHaveRoundTicks(t *testing.T) {
	for want, a := range map[string]axis{
		"0 250 500 750 1000 1250":      numberAxis("", 1036),
		"0 0.2 0.4 0.6 0.8 1":          numberAxis("", 1),
		"0 1":                          numberAxis("", 0),
		"0 1 2":                        countAxis("", 2),
		"0 5k 10k 15k 20k 25k":         countAxis("", 25_000),
		"9:00 10:00 11:00 12:00 13:00": clockAxis("", 34200, 45060),
	} {
		var labels []string
		for _, tick := range a.Ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAClockAxisCoversItsSpanWithFewTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		from := rapid.IntRange(0, 86400).Draw(t, "from")
		to := from + rapid.IntRange(0, 2*86400).Draw(t, "length")
		a := clockAxis("", from, to)
		if !(a.place(float64(from)) >= 0 && a.place(float64(to)) <= 100) || len(a.Ticks) > mostSteps+1 {
			t.Fatalf("got %+v", a)
		}
	})
}

func TestALoadIsDrawnWithItsGaps(t *testing.T) {
	load := network.Load{Capacity: 100, Spans: []network.Span{{From: 0, To: 60, Used: 30}, {From: 60, To: 120, Used: 40}, {From: 180, To: 240, Used: 100}}}
	time := clockAxis("", 0, 240)
	if got, want := shades(load, time), [5]string{1: "M0 0H50V1H0Z", 4: "M75 0H100V1H75Z"}; got != want {
		t.Errorf("the shades are %q, want %q", got, want)
	}
	if got, want := loadChart(load, time, numberAxis("Mbps", load.Capacity)).Lines[0].Path, "M0 100V100H0V70H25V60H50V100H75V0H100V100Z"; got != want {
		t.Errorf("the line is %s, want %s", got, want)
	}
}

func TestProjectionKeepsDistancesAcrossTheAntimeridian(t *testing.T) {
	centre, northEast := geo.Point{Lat: -16.8, Lon: 179.98}, geo.Point{Lat: -16.77, Lon: -179.97}
	p := newPlane(centre).place(northEast, "")
	if want := geo.Distance(centre, northEast); p.X <= 0 || p.Y >= 0 || math.Abs(math.Hypot(p.X, p.Y)-want) > 2 {
		t.Errorf("got %+v, want %.0f m to the north-east", p, want)
	}
}
