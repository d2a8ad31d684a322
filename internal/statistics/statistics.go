// Package statistics defines what a city's visits say of its POIs and users:
// popularity, mean visit, visit class and interest. The build stores these figures,
// and the solver works them out again without each tourist's held-out sequence.
// The checker has its own reading, and must not import this one.
package statistics

import "tourkit"

// Total sums some valid visits to one POI.
type Total struct {
	Visits  int
	Seconds int64
	// Users counts who made them. [Total.Plus] leaves that to its caller.
	Users int
}

// Plus counts one more visit.
func (t Total) Plus(seconds int64) Total { return Total{t.Visits + 1, t.Seconds + seconds, t.Users} }

// Plannable reports whether anything is known of a POI, or assumed for it.
func Plannable(poi tourkit.POI, all Total, defaultVisit int) bool {
	return all.Visits > 0 || poi.Popularity != nil || poi.VisitMinutes != nil || poi.AssumedVisitMinutes > 0 || defaultVisit > 0
}

// POI is a POI's popularity, and its mean visit in seconds.
type POI struct{ Popularity, MeanVisit float64 }

// TopPopularity is that of a city's best-known POI, on the scale of assumed and imported figures.
const TopPopularity = 100

// Defaults is what a city says of the POIs that nobody visited.
type Defaults struct {
	// Visit is in seconds. Unless it is zero, it comes before a POI's assumed stay.
	Visit int
	// Observed is set where some POI has a visit. No assumed popularity then counts for more than one.
	Observed bool
	// CountUsers makes popularity a number of users, not of visits.
	CountUsers bool
}

// DefaultsOf reads them from a city.
func DefaultsOf(city *tourkit.City) Defaults {
	return Defaults{Visit: city.DefaultVisit, Observed: len(city.Sequences) > 0, CountUsers: city.CountUsers}
}

// Assumed says which of a POI's figures are its assumed ones.
type Assumed struct{ Popularity, Visit bool }

// AssumedOf is for a POI with all these visits.
func AssumedOf(poi tourkit.POI, all Total, defaults Defaults) Assumed {
	return Assumed{
		Popularity: all.Visits == 0 && poi.Popularity == nil && poi.AssumedPopularity > 0,
		Visit:      all.Visits == 0 && poi.VisitMinutes == nil && poi.AssumedVisitMinutes > 0 && defaults.Visit == 0,
	}
}

// Of counts and averages a POI's visits, less the held-out ones. A POI that nobody visited has its
// assumed figures, or else counts as visited once, for the default visit. What a POI states wins.
func Of(poi tourkit.POI, all, heldOut Total, defaults Defaults) POI {
	var stats POI
	if all.Visits == 0 {
		stats = POI{1, float64(defaults.Visit)}
	} else if visits := float64(all.Visits - heldOut.Visits); visits > 0 {
		stats = POI{visits, float64(all.Seconds-heldOut.Seconds) / visits}
		if defaults.CountUsers {
			stats.Popularity = float64(all.Users - heldOut.Users)
		}
	}
	assumed := AssumedOf(poi, all, defaults)
	if assumed.Popularity {
		if stats.Popularity = poi.AssumedPopularity; defaults.Observed {
			stats.Popularity /= TopPopularity
		}
	}
	if assumed.Visit {
		stats.MeanVisit = poi.AssumedVisitMinutes * 60
	}
	if poi.Popularity != nil {
		stats.Popularity = *poi.Popularity
	}
	if poi.VisitMinutes != nil {
		stats.MeanVisit = *poi.VisitMinutes * 60
	}
	return stats
}

// Class is a range of mean visits.
type Class struct{ Name, Range string }

// Classes lists the visit classes, shortest first.
var Classes = [...]Class{{"quick", "up to 30 min"}, {"normal", "30 to 60 min"}, {"long", "over 60 min"}}

// Class is the one that holds the POI's mean visit.
func (p POI) Class() Class {
	switch {
	case p.MeanVisit <= 30*60:
		return Classes[0]
	case p.MeanVisit <= 60*60:
		return Classes[1]
	default:
		return Classes[2]
	}
}

// Interest is one user's in one category.
type Interest struct {
	// Time sums each visit's length over its POI's mean, and Visits counts them.
	Time   float64
	Visits int
}

// Plus counts one more visit, unless its POI has no mean to compare it with.
func (i Interest) Plus(seconds int64, meanVisit float64) Interest {
	if meanVisit <= 0 {
		return i
	}
	return Interest{i.Time + float64(seconds)/meanVisit, i.Visits + 1}
}
