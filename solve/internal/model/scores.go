package model

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"tourkit"
	"tourkit/internal/statistics"
	"tourkit/solve/internal/stage1"
)

// Scoring selects the equations for profit and stay.
type Scoring struct {
	// Paper is the printed equations, and Learned those of package learned. With neither, they are the balanced ones.
	Paper, Learned bool
	Alpha          float64
	// ByFrequency makes interest a count of visits.
	ByFrequency bool
}

// NewScoring takes the equations and the measure of interest by the names that a run's options give them.
func NewScoring[Model, Interest ~string](equations Model, interest Interest, alpha float64) Scoring {
	return Scoring{Paper: equations == "paper", Learned: equations == "learned", Alpha: alpha, ByFrequency: interest == "frequency"}
}

const (
	shortestStay = 300 // seconds
	fastestPace  = 0.5
	slowestPace  = 2
)

// Scores works out, for POI v of category c:
//
//	          profit                                  stay
//	paper     α·int(c) + (1−α)·pop(v)                 int(c) · dur(v)
//	balanced  α·int(c)/max int + (1−α)·pop(v)/max pop max(300, dur(v) · pace(c))
//
// with pace = (int+1)/(n+1) within 0.5…2, or 1 where interests are stated.
func (c *City) Scores(t tourkit.Tourist, s Scoring) (profit []float64, stay []int) {
	if s.Learned {
		return c.learnedScores(t, s.Alpha)
	}
	key := taste{Scoring: s, user: t.User, holdOut: t.HoldOut}
	if len(t.Interests) > 0 {
		key.interests = fmt.Sprintf("%#v", t.Interests)
	}
	kept := c.scores.Get(key, func() (made scores) {
		made.profit, made.stay = c.equations(t, s)
		return made
	})
	return slices.Clone(kept.profit), slices.Clone(kept.stay)
}

// taste is all that the printed and the balanced scores depend on.
type taste struct {
	Scoring
	user, holdOut, interests string
}

type scores struct {
	profit []float64
	stay   []int
}

// mostScores limits those that a city keeps, as tastes × POIs.
const mostScores = 1 << 20

func (c *City) equations(t tourkit.Tourist, s Scoring) (profit []float64, stay []int) {
	popularity, length := c.stats(c.sequences[t.HoldOut])
	interest, visits := t.Interests, map[string]float64(nil)
	if len(interest) == 0 {
		interest, visits = c.interests(t, length)
		if s.ByFrequency {
			interest = visits
		}
	}
	topInterest := slices.Max(append(slices.Collect(maps.Values(interest)), 0))
	topPopularity := slices.Max(append(popularity, 0))

	profit, stay = make([]float64, len(c.POIs)), make([]int, len(c.POIs))
	for i, poi := range c.POIs {
		liking := interest[poi.Category]
		if s.Paper {
			profit[i], stay[i] = s.Alpha*liking+(1-s.Alpha)*popularity[i], wholeSeconds(liking*length[i])
			continue
		}
		pace := 1.0
		if visits != nil {
			pace = min(max((liking+1)/(visits[poi.Category]+1), fastestPace), slowestPace)
		}
		profit[i] = s.Alpha*quotient(liking, topInterest) + (1-s.Alpha)*quotient(popularity[i], topPopularity)
		stay[i] = wholeSeconds(max(shortestStay, length[i]*pace))
	}
	return profit, stay
}

// interests gives the user's interest in each category, by time and by frequency.
func (c *City) interests(t tourkit.Tourist, length []float64) (interest, visits map[string]float64) {
	sums := map[string]statistics.Interest{}
	for _, sequence := range c.histories[t.User] {
		if sequence.ID == t.HoldOut {
			continue
		}
		for _, visit := range sequence.Visits {
			if i, ok := c.number[visit.POI]; ok {
				category := c.POIs[i].Category
				sums[category] = sums[category].Plus(int64(visit.Seconds()), length[i])
			}
		}
	}
	interest, visits = map[string]float64{}, map[string]float64{}
	for category, sum := range sums {
		interest[category], visits[category] = sum.Time, float64(sum.Visits)
	}
	return interest, visits
}

// wholeSeconds rounds halves up, also those that floating point left just short.
func wholeSeconds(x float64) int { return int(min(math.Floor(x+0.5+1e-9), stage1.Never)) }
