package solve_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/hours"
	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

// randomTourist has each rule now and then, for a [smallCity] of so many POIs.
func randomTourist(r *rand.Rand, pois int) tourkit.Tourist {
	oneIn := func(n int) bool { return r.IntN(n) == 0 }
	poi := func() string { return strconv.Itoa(1 + r.IntN(pois)) }
	t := tourkit.Tourist{ID: "ana", Budget: 1800 + r.IntN(4*3600), Date: "2027-05-1" + strconv.Itoa(r.IntN(7))}
	if !oneIn(4) {
		t.Start = new(9*3600 + 900*r.IntN(12))
	}
	if t.Start != nil && !oneIn(3) {
		from, length := *t.Start-1800+300*r.IntN(24), 300*(1+r.IntN(9))
		t.Break = &tourkit.Break{Length: length, From: from, To: from + length + 600*r.IntN(9)}
	}
	for _, rule := range []struct {
		oneIn int
		add   func()
	}{
		{3, func() { t.MaxTravel = new(r.IntN(3000)) }},
		{4, func() { t.MaxStops = 1 + r.IntN(4) }},
		{4, func() { t.Stops, t.MaxStops = 1+r.IntN(3), 0 }},
		{3, func() { t.Origin = new(solvetest.Near(r)) }},
		{3, func() { t.Destination = new(solvetest.Near(r)) }},
		{6, func() { t.FirstPOI = poi() }},
		{6, func() { t.LastPOI = poi() }},
		{3, func() { t.MustVisit = []string{poi(), poi()}[:1+r.IntN(2)] }},
		{5, func() { t.Avoid = []string{poi()} }},
		{3, func() { t.Interests = map[string]float64{"Park": 1, "Museum": r.Float64()} }},
		{4, func() { t.MaxPerCategory = map[string]int{[]string{"Park", "Museum", "*"}[r.IntN(3)]: r.IntN(3)} }},
		{6, func() { t.MaxPerCategory = map[string]int{"Park": 2, "*": 1} }},
		{3, func() { t.Holidays = []string{"2027-05-13", "2027-05-15"} }},
	} {
		if oneIn(rule.oneIn) {
			rule.add()
		}
	}
	return t
}

// randomDays gives each of a trip's days some values of its own.
func randomDays(r *rand.Rand, days int) (own []tourkit.TripDay) {
	for range days {
		other := randomTourist(r, 1)
		own = append(own, tourkit.TripDay{
			Start: other.Start, Budget: other.Budget * r.IntN(2), Origin: other.Origin, Destination: other.Destination, Break: other.Break,
		})
	}
	return own
}

// enumeration tries every order of every set of POIs, for one day.
type enumeration struct {
	tourkit.Tourist
	city   *tourkit.City
	scores map[string]solve.Score
	start  int
	open   map[string][]hours.Period
	// found has each itinerary that keeps every rule but the must-visits.
	found []solve.Itinerary
}

const never = math.MaxInt32

func enumerate(city *tourkit.City, t tourkit.Tourist, scores map[string]solve.Score, day int) []solve.Itinerary {
	if t.TripDays != nil {
		own := t.TripDays[day-1]
		t.Start, t.Budget, t.Break = cmp.Or(own.Start, t.Start), cmp.Or(own.Budget, t.Budget), cmp.Or(own.Break, t.Break)
		t.Origin, t.Destination = cmp.Or(own.Origin, t.Origin), cmp.Or(own.Destination, t.Destination)
	}
	e := &enumeration{Tourist: t, city: city, scores: scores, open: map[string][]hours.Period{}}
	first, _ := time.Parse(time.DateOnly, t.Date)
	for _, poi := range city.POIs {
		e.open[poi.ID] = []hours.Period{{Close: never}}
		if schedule, err := hours.Parse(poi.OpeningHours); err == nil && poi.OpeningHours != "" && t.Start != nil {
			e.open[poi.ID] = schedule.Periods(hours.NewStart(first.AddDate(0, 0, day-1).Format(time.DateOnly), 0, t.Holidays), 3*24*3600)
		}
	}
	if t.Start != nil {
		e.start = *t.Start
	}
	e.extend(nil, nil, 0, 0)
	return e.found
}

func (e *enumeration) extend(pois []tourkit.POI, legs []int, busy int, profit float64) {
	for _, poi := range e.city.POIs {
		score, plannable := e.scores[poi.ID]
		leg := crowFlies(e.Origin, poi)
		if len(pois) > 0 {
			leg = e.leg(pois[len(pois)-1], poi)
		}
		visited := slices.ContainsFunc(pois, func(other tourkit.POI) bool { return other.ID == poi.ID })
		if plannable && !visited && !slices.Contains(e.Avoid, poi.ID) && busy+leg+score.Stay <= e.Budget {
			e.keep(append(pois, poi), append(legs, leg, crowFlies(e.Destination, poi)), profit+score.Profit)
			e.extend(append(pois, poi), append(legs, leg), busy+leg+score.Stay, profit+score.Profit)
		}
	}
}

func crowFlies(place *geo.Point, poi tourkit.POI) int {
	if place == nil {
		return 0
	}
	return int(math.Round(geo.Distance(*place, poi.Location) / tourkit.WalkingSpeed))
}

func (e *enumeration) leg(from, to tourkit.POI) int {
	for _, travel := range e.city.Travel {
		if travel.From == from.ID && travel.To == to.ID {
			if travel.NoRoute {
				return never
			}
			return travel.Seconds
		}
	}
	return crowFlies(&from.Location, to)
}

func (e *enumeration) keep(pois []tourkit.POI, legs []int, profit float64) {
	ids, travel := make([]string, len(pois)), legs[len(pois)]
	for i, poi := range pois {
		ids[i], travel = poi.ID, travel+legs[i]
	}
	if e.FirstPOI != "" && ids[0] != e.FirstPOI || e.LastPOI != "" && ids[len(ids)-1] != e.LastPOI ||
		e.MaxTravel != nil && travel > *e.MaxTravel || e.MaxStops > 0 && len(ids) > e.MaxStops || e.Stops > 0 && len(ids) != e.Stops {
		return
	}
	stops := map[string]int{}
	for _, poi := range pois {
		stops[poi.Category]++
		most, named := e.MaxPerCategory[poi.Category]
		every, all := e.MaxPerCategory["*"]
		if named && stops[poi.Category] > most || !named && all && poi.Category != "" && stops[poi.Category] > every {
			return
		}
	}
	end := e.end(ids, legs, -1)
	if b := e.Break; b != nil && end > b.From && e.start+b.Length <= b.To {
		end = never
		for after := range ids {
			end = min(end, e.end(ids, legs, after))
		}
	}
	if end-e.start <= e.Budget {
		e.found = append(e.found, solve.Itinerary{POIs: ids, Profit: profit, Duration: end - e.start})
	}
}

func (e *enumeration) end(ids []string, legs []int, breakAfter int) int {
	now := e.start
	for i, id := range ids {
		stay := e.scores[id].Stay
		period := slices.IndexFunc(e.open[id], func(p hours.Period) bool { return max(now+legs[i], p.Open)+stay <= p.Close })
		if period < 0 {
			return never
		}
		if now = max(now+legs[i], e.open[id][period].Open) + stay; i == breakAfter {
			if now = max(now, e.Break.From) + e.Break.Length; now > e.Break.To {
				return never
			}
		}
	}
	return now + legs[len(ids)]
}

// trueFront is the undominated itineraries that visit all they must.
func trueFront(all []solve.Itinerary, must []string) (front []solve.Itinerary) {
	slices.SortFunc(all, func(a, b solve.Itinerary) int { return a.Duration - b.Duration })
	for _, it := range all {
		last := len(front) - 1
		switch {
		case slices.ContainsFunc(must, func(id string) bool { return !slices.Contains(it.POIs, id) }):
		case last >= 0 && it.Profit <= front[last].Profit+1e-9:
		case last >= 0 && it.Duration == front[last].Duration:
			front[last] = it
		default:
			front = append(front, it)
		}
	}
	return front
}

// bestTrip is the most profit of any trip, or −1 where there is none.
func bestTrip(city *tourkit.City, t tourkit.Tourist, scores map[string]solve.Score) float64 {
	setOf := func(ids ...string) (set uint) {
		for _, id := range ids {
			if number, err := strconv.Atoi(id); err == nil {
				set |= 1 << number
			}
		}
		return set
	}
	pinned, must, profits := setOf(t.FirstPOI, t.LastPOI), setOf(t.MustVisit...), map[uint]float64{0: 0}
	for day := 1; day <= t.Days; day++ {
		days, longer := map[uint]float64{}, map[uint]float64{}
		for _, it := range enumerate(city, t, scores, day) {
			days[setOf(it.POIs...)] = it.Profit
		}
		for before, sum := range profits {
			for set, profit := range days {
				if before&set&^pinned == 0 {
					longer[before|set] = max(longer[before|set], sum+profit)
				}
			}
		}
		profits = longer
	}
	best := -1.0
	for set, profit := range profits {
		if set&must == must {
			best = max(best, profit)
		}
	}
	return best
}
