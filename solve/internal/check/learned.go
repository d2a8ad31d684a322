package check

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/learned/weights"
)

// learnedFacts are the counts behind one tourist's learned scores, without their held-out sequence.
type learnedFacts struct {
	*facts
	tourist tourkit.Tourist
	visits  map[string]tally
	all     tally
	// popularity holds the POIs that could be planned without that sequence.
	popularity map[string]float64
	// required lists the anchors that are POIs, and places where all the anchors are.
	required   []string
	places     []geo.Point
	start, end *geo.Point
}

// learnedScores scores the POIs that can be planned.
func (f *facts) learnedScores(t tourkit.Tourist, plannable map[string]poiStats, alpha float64) map[string]score {
	// Days that differ are scored by where their trip begins and ends, and by its mean budget.
	seconds := 0
	for i, day := range t.TripDays {
		seconds += day.Budget
		t.Origin, t.Destination, t.Budget = t.TripDays[0].Origin, day.Destination, seconds/(i+1)
	}
	l := &learnedFacts{facts: f, tourist: t, visits: map[string]tally{}, popularity: map[string]float64{}}
	l.count(plannable)
	l.findAnchors()
	odds := l.odds(alpha)
	stops := 3 + weights.Fitted.StopsScale*math.Pow(float64(t.Budget)/3600, weights.Fitted.StopsPower)
	if t.Stops > 0 {
		stops = float64(t.Stops)
	}
	if t.Days > 1 {
		stops *= float64(t.Days)
	}
	c := bisectRate(slices.Collect(maps.Values(odds)), min(max(1, stops-float64(len(l.required))), float64(len(odds))/2))
	scores := make(map[string]score, len(plannable))
	for id := range plannable {
		profit := 1 - math.Exp(-c*odds[id])
		if slices.Contains(l.required, id) {
			profit = 1
		}
		scores[id] = score{profit, roundStay(l.stay(f.pois[id]))}
	}
	return scores
}

func (l *learnedFacts) count(plannable map[string]poiStats) {
	for id, stats := range plannable {
		poi, visits := l.pois[id], l.visitsWithout(l.tourist.HoldOut, id)
		l.visits[id], l.all = visits, l.all.plus(visits.count, visits.sum)
		switch {
		case visits.count > 0 || poi.Popularity != nil:
			l.popularity[id] = stats.pop
		case poi.VisitMinutes != nil || poi.AssumedVisitMinutes > 0 || l.city.DefaultVisit > 0:
			l.popularity[id] = l.unvisited(poi).pop
		}
	}
}

func (l *learnedFacts) findAnchors() {
	t := l.tourist
	l.start, l.end = t.Origin, t.Destination
	if t.FirstPOI != "" {
		l.start, l.required = new(l.pois[t.FirstPOI].Location), append(l.required, t.FirstPOI)
	} else if t.Origin != nil {
		l.places = append(l.places, *t.Origin)
	}
	if t.LastPOI != "" {
		l.end, l.required = new(l.pois[t.LastPOI].Location), append(l.required, t.LastPOI)
	} else if t.Destination != nil {
		l.places = append(l.places, *t.Destination)
	}
	l.required = slices.Compact(slices.Sorted(slices.Values(append(l.required, t.MustVisit...))))
	for _, id := range l.required {
		l.places = append(l.places, l.pois[id].Location)
	}
}

// odds leaves out the anchors.
func (l *learnedFacts) odds(alpha float64) map[string]float64 {
	w := weights.Fitted.Free
	switch {
	case l.start != nil && l.end != nil:
		w = weights.Fitted.BetweenEnds
	case len(l.places) > 0:
		w = weights.Fitted.Anchored
	}
	km := func(a, b geo.Point) float64 { return geo.Distance(a, b) / 1000 }
	top := slices.Max(append(slices.Collect(maps.Values(l.popularity)), 0))
	taste, anchors := l.taste(alpha, w[weights.Category]), float64(len(l.places))
	odds := map[string]float64{}
	for id, popularity := range l.popularity {
		if slices.Contains(l.required, id) {
			continue
		}
		here := l.pois[id].Location
		odds[id] = math.Pow(0.01+divide(popularity, top, 0), w[weights.Popularity]) * taste[l.pois[id].Category]
		for _, place := range l.places {
			odds[id] *= math.Pow(0.1+km(place, here), w[weights.Distance]/anchors)
		}
		if l.start != nil && l.end != nil {
			odds[id] *= math.Pow(0.1+max(0, km(*l.start, here)+km(here, *l.end)-km(*l.start, *l.end)), w[weights.Detour])
		}
	}
	for _, anchor := range l.required {
		shared, sum := l.sharedTrips(anchor)
		for id := range odds {
			expected := sum * divide(l.visits[id].count, l.all.count, 0)
			odds[id] *= math.Pow((shared[id]+5)/(expected+5), w[weights.CoVisits]/anchors)
		}
	}
	return odds
}

// sharedTrips counts the trips that each other POI shares with an anchor, and adds them up.
func (l *learnedFacts) sharedTrips(anchor string) (shared map[string]float64, sum float64) {
	shared = map[string]float64{}
	for _, s := range l.byPOI[anchor] {
		for i, visit := range s.Visits {
			_, listed := l.pois[visit.POI]
			again := slices.ContainsFunc(s.Visits[:i], func(v tourkit.Visit) bool { return v.POI == visit.POI })
			if s.ID != l.tourist.HoldOut && visit.POI != anchor && listed && !again {
				shared[visit.POI]++
				sum++
			}
		}
	}
	return shared, sum
}

// taste is each category's factor in the odds, from stated interests or else from the user's visits.
func (l *learnedFacts) taste(alpha, weight float64) map[string]float64 {
	t, users, cities := l.tourist, map[string]float64{}, map[string]float64{}
	userSum, citySum := 0.0, l.all.count+float64(len(l.popularity))
	for id := range l.popularity {
		cities[l.pois[id].Category] += l.visits[id].count + 1
	}
	for _, s := range l.byUser[t.User] {
		for _, visit := range s.Visits {
			if poi, listed := l.pois[visit.POI]; listed && s.ID != t.HoldOut && t.User != "" {
				users[poi.Category]++
				userSum++
			}
		}
	}
	top, least := slices.Max(append(slices.Collect(maps.Values(t.Interests)), 0)), math.Pow(0.01, alpha)
	taste := map[string]float64{}
	for category, visits := range cities {
		taste[category] = math.Pow((users[category]*citySum/visits+5)/(userSum+5), 2*alpha*weight)
		if len(t.Interests) > 0 {
			taste[category] = least + (1-least)*divide(t.Interests[category], top, 0)
		}
	}
	return taste
}

func (l *learnedFacts) stay(poi tourkit.POI) float64 {
	if poi.VisitMinutes != nil {
		return 60 * *poi.VisitMinutes
	}
	unseen, visits := weights.Fitted.UnseenStay, l.visits[poi.ID]
	prior := cmp.Or(l.unvisited(poi).dur, divide(l.all.sum, l.all.count, 0)+unseen)
	return (visits.sum + unseen*visits.count + 10*prior) / (visits.count + 10)
}

// bisectRate finds the c at which the chances 1 − exp(−c·odds) add up to so many stops.
func bisectRate(odds []float64, stops float64) float64 {
	low, high := -100.0, 100.0
	for high-low > 1e-9 {
		middle, sum := (low+high)/2, 0.0
		c := math.Exp(middle)
		for _, o := range odds {
			sum += 1 - math.Exp(-c*o)
		}
		if sum < stops {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Exp(low)
}
