package check

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"tourkit"
	"tourkit/internal/hours"
	"tourkit/internal/parallel"
)

// facts are a city's records, filed for the checker.
type facts struct {
	city  *tourkit.City
	speed float64
	pois  map[string]tourkit.POI
	trips map[[2]string]tourkit.Travel
	// streets is nil in a city that has none.
	streets *streetFacts
	// stepFree is the same facts along the streets that have no steps. Only those have offStreets, by POI.
	stepFree   func() *facts
	offStreets map[string]bool
	// hours are those that POIs state, and assumed those of the POIs that state none.
	hours, assumed map[string]hours.Schedule
	visits         map[string]tally
	byUser         map[string][]*tourkit.Sequence
	heldOut        map[string][]tourkit.Visit
	byPOI          map[string][]*tourkit.Sequence
	// visitors has, by POI and user, the sequences that go there. It is empty unless popularity counts users.
	visitors map[string]map[string][]string
}

// tally is a count of visits and a sum over them.
type tally struct{ count, sum float64 }

func (t tally) plus(count, sum float64) tally { return tally{t.count + count, t.sum + sum} }

// City is a city's records as the checker files them. It is safe for concurrent use.
type City struct{ facts *facts }

// NewCity takes a valid city.
func NewCity(city *tourkit.City, poll parallel.Poll) City { return City{gatherFacts(city, poll)} }

func gatherFacts(city *tourkit.City, poll parallel.Poll) *facts {
	f := &facts{
		city: city, speed: city.Speed(), streets: streetsOf(city), pois: map[string]tourkit.POI{}, trips: map[[2]string]tourkit.Travel{},
		hours: map[string]hours.Schedule{}, assumed: map[string]hours.Schedule{}, visits: map[string]tally{},
		byUser: map[string][]*tourkit.Sequence{}, heldOut: map[string][]tourkit.Visit{}, byPOI: map[string][]*tourkit.Sequence{},
		visitors: map[string]map[string][]string{},
	}
	f.stepFree = sync.OnceValue(f.withoutSteps)
	for _, poi := range city.POIs {
		f.pois[poi.ID] = poi
		if schedule, err := hours.Parse(poi.OpeningHours); err == nil && poi.OpeningHours != "" {
			f.hours[poi.ID] = schedule
		}
		if schedule, err := hours.Parse(poi.AssumedOpeningHours); err == nil && poi.AssumedOpeningHours != "" && hours.Unknown(poi.OpeningHours) {
			f.assumed[poi.ID] = schedule
		}
	}
	for _, trip := range city.Travel {
		poll.Check()
		f.trips[[2]string{trip.From, trip.To}] = trip
	}
	for i := range city.Sequences {
		poll.Check()
		s := &city.Sequences[i]
		f.byUser[s.UserID], f.heldOut[s.ID] = append(f.byUser[s.UserID], s), s.Visits
		for _, visit := range s.Visits {
			f.visits[visit.POI] = f.visits[visit.POI].plus(1, float64(visit.Seconds()))
			if city.CountUsers {
				if f.visitors[visit.POI] == nil {
					f.visitors[visit.POI] = map[string][]string{}
				}
				f.visitors[visit.POI][s.UserID] = append(f.visitors[visit.POI][s.UserID], s.ID)
			}
			if there := f.byPOI[visit.POI]; len(s.Visits) > 1 && (there == nil || there[len(there)-1] != s) {
				f.byPOI[visit.POI] = append(there, s)
			}
		}
	}
	return f
}

func (f *facts) visitsWithout(heldOut, poi string) tally {
	visits := f.visits[poi]
	for _, visit := range f.heldOut[heldOut] {
		if visit.POI == poi {
			visits = visits.plus(-1, -float64(visit.Seconds()))
		}
	}
	return visits
}

// touristDay is what one tourist's itineraries are judged by.
type touristDay struct {
	tourkit.Tourist
	start int
	// scores holds the POIs that can be planned.
	scores map[string]score
	// waived lists the POIs whose assumed hours the plan sets aside.
	waived []string
	poll   parallel.Poll
}

type score struct {
	profit float64
	stay   int
}

type poiStats struct{ pop, dur float64 }

func (f *facts) statsFor(t tourkit.Tourist) map[string]poiStats {
	stats := make(map[string]poiStats, len(f.pois))
	for id, poi := range f.pois {
		visits, visited := f.visitsWithout(t.HoldOut, id), f.visits[id].count > 0
		s := poiStats{visits.count, divide(visits.sum, visits.count, 0)}
		if f.city.CountUsers {
			s.pop = 0
			for _, sequences := range f.visitors[id] {
				if slices.ContainsFunc(sequences, func(other string) bool { return other != t.HoldOut }) {
					s.pop++
				}
			}
		}
		if !visited {
			s = f.unvisited(poi)
		}
		if poi.Popularity != nil {
			s.pop = *poi.Popularity
		}
		if poi.VisitMinutes != nil {
			s.dur = 60 * *poi.VisitMinutes
		}
		if visited || poi.Popularity != nil || poi.VisitMinutes != nil || poi.AssumedVisitMinutes > 0 || f.city.DefaultVisit > 0 {
			stats[id] = s
		}
	}
	return stats
}

// unvisited ranks an assumed popularity below any that was observed.
func (f *facts) unvisited(poi tourkit.POI) poiStats {
	s := poiStats{cmp.Or(poi.AssumedPopularity, 1), cmp.Or(float64(f.city.DefaultVisit), 60*poi.AssumedVisitMinutes)}
	if len(f.visits) > 0 && poi.AssumedPopularity > 0 {
		s.pop /= 100
	}
	return s
}

// interestsOf gives int as each category's sum, and n as its count. A stated
// interest is both, which makes its pace 1.
func (f *facts) interestsOf(t tourkit.Tourist, stats map[string]poiStats, byFrequency bool) map[string]tally {
	interests := map[string]tally{}
	for category, weight := range t.Interests {
		interests[category] = tally{weight, weight}
	}
	for _, s := range f.byUser[t.User] {
		for _, visit := range s.Visits {
			if dur := stats[visit.POI].dur; len(t.Interests) == 0 && s.ID != t.HoldOut && dur != 0 {
				category, amount := f.pois[visit.POI].Category, float64(visit.Seconds())/dur
				if byFrequency {
					amount = 1
				}
				interests[category] = interests[category].plus(1, amount)
			}
		}
	}
	return interests
}

func (f *facts) dayOf(t tourkit.Tourist, options Options) *touristDay {
	day := &touristDay{Tourist: t, scores: map[string]score{}, poll: options.Poll}
	if t.Start != nil {
		day.start = *t.Start
	}
	stats := f.statsFor(t)
	if options.Learned {
		day.scores = f.learnedScores(t, stats, options.Alpha)
		return day
	}
	interests := f.interestsOf(t, stats, options.ByFrequency)
	var topPop, topInt float64
	for _, s := range stats {
		topPop = max(topPop, s.pop)
	}
	for _, interest := range interests {
		topInt = max(topInt, interest.sum)
	}
	for id, s := range stats {
		interest := interests[f.pois[id].Category]
		personal, popular, stay := interest.sum, s.pop, interest.sum*s.dur
		if options.Balanced {
			personal, popular = divide(personal, topInt, 0), divide(popular, topPop, 0)
			stay = max(300, s.dur*max(0.5, min(2, (interest.sum+1)/(interest.count+1))))
		}
		day.scores[id] = score{options.Alpha*personal + (1-options.Alpha)*popular, roundStay(stay)}
	}
	return day
}

func roundStay(seconds float64) int { return int(min(math.Round(seconds+1e-9), 1e12)) }
