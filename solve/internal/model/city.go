// Package model turns a city and a tourist into the numbers that stage 1
// searches: each POI's profit and stay, the legs between them, and the constraints.
package model

import (
	"cmp"
	"math"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/statistics"
	"tourkit/solve/internal/stage1"
)

// City is a city indexed for scoring. It is safe for concurrent use.
type City struct {
	// POIs lists those that can be planned. Their places here number them everywhere else.
	POIs   []tourkit.POI
	number map[string]int

	totals       []statistics.Total
	defaultVisit int
	sequences    map[string]*tourkit.Sequence
	histories    map[string][]*tourkit.Sequence

	speed    float64
	legs     [][]int32
	measured map[[2]int32]bool
	calendar *calendar
}

// NewCity indexes a city.
func NewCity(city *tourkit.City) *City {
	c := &City{
		number: map[string]int{}, defaultVisit: city.DefaultVisit, speed: city.Speed(),
		sequences: make(map[string]*tourkit.Sequence, len(city.Sequences)), histories: map[string][]*tourkit.Sequence{},
	}
	totals := map[string]statistics.Total{}
	for i := range city.Sequences {
		s := &city.Sequences[i]
		c.sequences[s.ID] = s
		c.histories[s.UserID] = append(c.histories[s.UserID], s)
		for _, visit := range s.Visits {
			totals[visit.POI] = totals[visit.POI].Plus(int64(visit.Seconds()))
		}
	}
	for _, poi := range city.POIs {
		if statistics.Plannable(poi, totals[poi.ID], city.DefaultVisit) {
			c.number[poi.ID] = len(c.POIs)
			c.POIs, c.totals = append(c.POIs, poi), append(c.totals, totals[poi.ID])
		}
	}
	c.findLegs(city.Travel)
	c.calendar = newCalendar(c.POIs)
	return c
}

func (c *City) findLegs(travel []tourkit.Travel) {
	c.legs, c.measured = make([][]int32, len(c.POIs)), make(map[[2]int32]bool, len(travel))
	for i, from := range c.POIs {
		c.legs[i] = make([]int32, len(c.POIs))
		for j, to := range c.POIs[:i] {
			c.legs[i][j] = int32(c.estimate(from.Location, to.Location))
			c.legs[j][i] = c.legs[i][j]
		}
	}
	for _, trip := range travel {
		from, fromOK := c.number[trip.From]
		to, toOK := c.number[trip.To]
		if !fromOK || !toOK {
			continue
		}
		c.legs[from][to], c.measured[[2]int32{int32(from), int32(to)}] = int32(min(trip.Seconds, stage1.Never)), !trip.Estimated
		if trip.NoRoute {
			c.legs[from][to] = stage1.Never
		}
	}
}

func (c *City) estimate(from, to geo.Point) int {
	return int(min(math.Round(geo.Distance(from, to)/c.speed), stage1.Never))
}

// Leg is the trip between two POIs, by id. It is stage1.Never where there is no route.
func (c *City) Leg(from, to string) int { return int(c.legs[c.number[from]][c.number[to]]) }

// Estimated reports whether the leg between two POIs, by number, comes from a distance.
func (c *City) Estimated(from, to int) bool { return !c.measured[[2]int32{int32(from), int32(to)}] }

// History lists a user's valid sequences.
func (c *City) History(user string) []*tourkit.Sequence { return c.histories[user] }

// stats gives each POI's popularity and mean visit length without one sequence, which may be nil.
func (c *City) stats(heldOut *tourkit.Sequence) (popularity, length []float64) {
	popularity, length = make([]float64, len(c.POIs)), make([]float64, len(c.POIs))
	hidden := map[string]statistics.Total{}
	for _, visit := range cmp.Or(heldOut, &tourkit.Sequence{}).Visits {
		hidden[visit.POI] = hidden[visit.POI].Plus(int64(visit.Seconds()))
	}
	for i, poi := range c.POIs {
		stats := statistics.Of(poi, c.totals[i], hidden[poi.ID], c.defaultVisit)
		popularity[i], length[i] = stats.Popularity, stats.MeanVisit
	}
	return popularity, length
}

func quotient(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
