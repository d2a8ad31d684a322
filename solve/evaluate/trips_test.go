package evaluate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
	"tourkit/solve/internal/model"
)

func TestF1AndPairsF1(t *testing.T) {
	for _, c := range []struct {
		actual, predicted string
		f1, pairs         float64
	}{
		{"abcd", "abcd", 1, 1}, {"abcd", "acbd", 1, 5.0 / 6}, {"abcd", "axbd", 0.75, 0.5}, {"abcd", "ad", 2.0 / 3, 2.0 / 7},
	} {
		actual, predicted := strings.Split(c.actual, ""), strings.Split(c.predicted, "")
		if f1, pairs := poiF1(actual, predicted), pairsF1(actual, predicted); f1 != c.f1 || pairs != c.pairs {
			t.Errorf("%s for %s: got %v and %v, want %v and %v", c.predicted, c.actual, f1, pairs, c.f1, c.pairs)
		}
	}
}

// townOf has POIs a to h, scattered, and a trip for each word.
func townOf(trips ...string) *tourkit.City {
	r, city := rand.New(rand.NewPCG(1, 1)), &tourkit.City{}
	for id := range strings.SplitSeq("abcdefgh", "") {
		city.POIs = append(city.POIs, tourkit.POI{ID: id, Location: geo.Point{Lat: 0.02 * r.Float64(), Lon: 0.02 * r.Float64()}})
	}
	for i, trip := range trips {
		s := tourkit.Sequence{ID: strconv.Itoa(i), UserID: strconv.Itoa(i)}
		for id := range strings.SplitSeq(trip, "") {
			s.Visits = append(s.Visits, tourkit.Visit{POI: id, DepartedAt: 600})
		}
		city.Sequences = append(city.Sequences, s)
	}
	return city
}

func TestTripsAreHiddenFromEveryPredictor(t *testing.T) {
	// Only the trips themselves show b and e, so each can be filled with the other's alone.
	e, err := Trips(t.Context(), TripsRequest{City: townOf("abc", "aec", "ac", "aca"), Options: solve.DefaultOptions()})
	if err != nil || e.Trips != 2 || len(e.Results) != 5 {
		t.Fatalf("got %+v and %v", e, err)
	}
	for _, result := range e.Results {
		f1, pairs := 2.0/3, 1.0/3
		if result.Predictor == EndsAlone {
			f1, pairs = 0.8, 0.5
		}
		if result.F1.Mean != f1 || result.PairsF1.Mean != pairs || *result.F1.SE != 0 {
			t.Errorf("got %+v, want %v and %v", result, f1, pairs)
		}
	}
}

func TestTheStandardError(t *testing.T) {
	if m := tripMean([]float64{0, 1, 1, 0}); m.Mean != 0.5 || math.Abs(*m.SE-math.Sqrt(1.0/12)) > 1e-12 || tripMean([]float64{1}).SE != nil {
		t.Errorf("got %s", m.Text(4))
	}
}

func TestAPredictionIsThePlannersBestDayOfThatManyStops(t *testing.T) {
	city, options := townOf("abcdefgh", "hgfedcba", "adbe", "cfgah", "bhe"), solve.DefaultOptions()
	options.Model = solve.Learned
	p := predictor{"learned", model.Scoring{Learned: true, Alpha: options.Alpha}, options.LabelCap}
	for _, trip := range tripsOf(city) {
		predicted := p.predict(t.Context(), model.NewCity(city), trip.query)
		tourist := trip.query.tourist
		tourist.ID, tourist.Stops = "t", trip.query.stops
		fronts, err := solve.FindFronts(t.Context(), city, []tourkit.Tourist{tourist}, options)
		if err != nil {
			t.Fatal(err)
		}
		front := fronts.Front(0).Itineraries
		if best := front[len(front)-1].POIs; !slices.Equal(best, predicted) || len(best) != len(trip.pois) {
			t.Errorf("for %v the prediction is %v, and the plan %v", trip.pois, predicted, best)
		}
	}
}

func TestTripsRefuses(t *testing.T) {
	request := TripsRequest{City: townOf("ab"), Options: solve.DefaultOptions()}
	if _, err := Trips(t.Context(), request); !errors.As(err, new(*tourkit.InputError)) {
		t.Errorf("with no long trip: %v", err)
	}
	request.City = townOf("abc")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if e, err := Trips(ctx, request); e != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("interrupted: %v and %v", e, err)
	}
	request.Models = []solve.Model{"wise"}
	if _, err := Trips(t.Context(), request); !errors.As(err, new(*tourkit.SettingError)) {
		t.Errorf("with an unknown model: %v", err)
	}
}
