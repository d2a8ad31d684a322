package main

import (
	"slices"

	"tourkit"
	"tourkit/internal/learned"
	"tourkit/internal/learned/weights"
)

// examples come from the trips of three or more POIs, each held out of its own features.
type examples struct {
	cities                      []weights.City
	betweenEnds, anchored, free []choice
	lengths                     []length
	// unseenSeconds is the time in stops stops that neither their stays nor the walks account for.
	unseenSeconds, stops float64
}

// choice is the POIs that a trip could have added to its anchors, and those that it did.
type choice struct {
	city       string
	candidates []weights.Vector
	chosen     []int
	weight     float64
}

type length struct{ hours, stops float64 }

func (e *examples) add(name string, city *tourkit.City) {
	e.cities = append(e.cities, weights.City{Name: name, Middle: learned.Middle(city.POIs)})
	counts := learned.NewCity(city, city.POIs)
	legs := map[[2]string]tourkit.Travel{}
	for _, leg := range city.Travel {
		legs[[2]string{leg.From, leg.To}] = leg
	}
	for _, trip := range city.Sequences {
		stops := counts.Stops(&trip)
		if len(stops) < 3 {
			continue
		}
		add := func(to *[]choice, t tourkit.Tourist, weight float64) {
			t.User, t.HoldOut = trip.UserID, trip.ID
			if c := choiceOf(counts.Day(t), stops); len(c.chosen) > 0 {
				c.city, c.weight = name, weight
				*to = append(*to, c)
			}
		}
		add(&e.betweenEnds, tourkit.Tourist{FirstPOI: trip.Visits[0].POI, LastPOI: trip.Visits[len(trip.Visits)-1].POI}, 1)
		for _, visit := range trip.Visits {
			add(&e.anchored, tourkit.Tourist{MustVisit: []string{visit.POI}}, 1/float64(len(stops)))
		}
		add(&e.free, tourkit.Tourist{}, 1)
		e.lengths = append(e.lengths, length{float64(trip.Seconds()) / 3600, float64(len(stops))})
		e.addUnseenTime(trip, stops, counts.Day(tourkit.Tourist{HoldOut: trip.ID}).Stays(weights.Model{}), legs)
	}
}

func choiceOf(day *learned.Day, stops []int) choice {
	var c choice
	features := day.Features()
	for i, poi := range day.Candidates() {
		if c.candidates = append(c.candidates, features[poi]); slices.Contains(stops, poi) {
			c.chosen = append(c.chosen, i)
		}
	}
	return c
}

// addUnseenTime passes over a trip with a leg whose time is unknown.
func (e *examples) addUnseenTime(trip tourkit.Sequence, stops []int, stays []float64, legs map[[2]string]tourkit.Travel) {
	unseen := float64(trip.Seconds())
	for i, visit := range trip.Visits[1:] {
		leg, known := legs[[2]string{trip.Visits[i].POI, visit.POI}]
		if !known || leg.NoRoute {
			return
		}
		unseen -= float64(leg.Seconds)
	}
	for _, poi := range stops {
		unseen -= stays[poi]
	}
	e.unseenSeconds, e.stops = e.unseenSeconds+unseen, e.stops+float64(len(stops))
}
