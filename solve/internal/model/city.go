// Package model turns a city and a tourist into the numbers that stage 1
// searches: each POI's profit and stay, the legs between them, and the constraints.
package model

import (
	"fmt"
	"sync"

	"tourkit"
	"tourkit/internal/learned"
	"tourkit/internal/legs"
	"tourkit/internal/memo"
	"tourkit/internal/parallel"
	"tourkit/internal/statistics"
)

// City is a city indexed for scoring. It is safe for concurrent use.
type City struct {
	// POIs lists those that can be planned. Their places here number them everywhere else.
	POIs   []tourkit.POI
	Legs   *legs.Table
	number map[string]int

	totals    []statistics.Total
	defaults  statistics.Defaults
	sequences map[string]*tourkit.Sequence
	histories map[string][]*tourkit.Sequence
	// counts are made only if the learned model asks for them.
	counts           func() *learned.City
	scoredMustVisits *[]string
	scores           *memo.Cache[taste, scores]
	// poll is given to every instance.
	poll parallel.Poll

	calendar *calendar
}

// CheckSize refuses a city that is too large to index.
func CheckSize(city *tourkit.City) error {
	if len(city.POIs) > tourkit.MaxPOIs {
		return &tourkit.InputError{
			Cause:  fmt.Sprintf("the city has %d POIs", len(city.POIs)),
			Remedy: fmt.Sprintf("keep the best %d or fewer", tourkit.MaxPOIs),
		}
	}
	return nil
}

// NewCity indexes a city.
func NewCity(city *tourkit.City) *City { return Index(city, nil) }

// Index is [NewCity] that a poll may abandon.
func Index(city *tourkit.City, poll parallel.Poll) *City {
	c := &City{
		number:    map[string]int{},
		defaults:  statistics.DefaultsOf(city),
		sequences: make(map[string]*tourkit.Sequence, len(city.Sequences)), histories: map[string][]*tourkit.Sequence{},
	}
	totals := statistics.Totals(city)
	for i := range city.Sequences {
		poll.Check()
		s := &city.Sequences[i]
		c.sequences[s.ID] = s
		c.histories[s.UserID] = append(c.histories[s.UserID], s)
	}
	for _, poi := range city.POIs {
		if statistics.Plannable(poi, totals[poi.ID], city.DefaultVisit) {
			c.number[poi.ID] = len(c.POIs)
			c.POIs, c.totals = append(c.POIs, poi), append(c.totals, totals[poi.ID])
		}
	}
	c.counts = sync.OnceValue(func() *learned.City { return learned.NewCity(city, c.POIs) })
	c.Legs = legs.NewTable(city, c.POIs, poll)
	c.scores = memo.New[taste, scores](mostScores / max(len(c.POIs), 100))
	c.calendar = newCalendar(c.POIs)
	return c
}

// Polling is the same city, whose instances' searches a poll may abandon.
func (c *City) Polling(poll parallel.Poll) *City {
	other := *c
	other.poll = poll
	return &other
}

// Assumed says which figures of a POI, by number, are its assumed ones.
func (c *City) Assumed(poi int) statistics.Assumed {
	return statistics.AssumedOf(c.POIs[poi], c.totals[poi], c.defaults)
}

// History lists a user's valid sequences.
func (c *City) History(user string) []*tourkit.Sequence { return c.histories[user] }

// stats gives each POI's popularity and mean visit length without one sequence, which may be nil.
func (c *City) stats(heldOut *tourkit.Sequence) (popularity, length []float64) {
	popularity, length = make([]float64, len(c.POIs)), make([]float64, len(c.POIs))
	hidden := statistics.HeldOut(heldOut, c.histories)
	for i, poi := range c.POIs {
		stats := statistics.Of(poi, c.totals[i], hidden[poi.ID], c.defaults)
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

// FollowsClock reports whether a tourist's start and date can change their instance.
func (c *City) FollowsClock(t tourkit.Tourist) bool {
	return t.Start != nil && (t.Break != nil || t.Transit || anyOf(c.calendar.schedules) || c.AssumesHours(t))
}
