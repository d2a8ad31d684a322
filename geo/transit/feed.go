// Package transit finds journeys by public transport, timed to the timetable.
//
// A [Timetable] holds a city's feeds as plain data. [Timetable.Join] adds the walks between stops, and [Network.On]
// gives the [Router] of one date. A journey is a walk to a stop, one or more rides with at most one walk between each
// two, and a walk from the last stop.
//
// The search goes in rounds, one for each ride, as RAPTOR's does (Delling, Pajor and Werneck, 2012).
package transit

import (
	"errors"
	"fmt"
	"slices"

	"tourkit/geo"
)

// LatestTime is the most seconds that a time in a feed may count.
const LatestTime = 7 * secondsPerDay

// Feed is one GTFS feed. Its parts refer to each other by their places in its lists.
type Feed struct {
	// Name tells it from the city's other feeds.
	Name string
	// TimeZone is such as "Europe/Berlin".
	TimeZone  string
	Stops     []Stop
	Routes    []Route
	Services  []Service
	Trips     []Trip
	Transfers []Transfer
	Shapes    [][]geo.Point
	// Fares is empty unless simple tables give them all.
	Fares []Fare
}

// Access says whether a wheelchair can board.
type Access uint8

// The values are those of GTFS.
const (
	AccessUnknown Access = iota
	Accessible
	Inaccessible
)

// Stop is a place where vehicles call, or a station that holds such places.
type Stop struct {
	ID, Name string
	Location geo.Point
	// Station is the id of the station that holds it, if any.
	Station   string
	IsStation bool
	FareZone  string
	Access    Access
}

// Route is a line.
type Route struct {
	ID string
	// Name is the short one where there is one.
	Name, LongName string
	Agency         string
	// Type is GTFS's route_type, basic or extended.
	Type int
	// Color and TextColor are as #RRGGBB, or empty.
	Color, TextColor string
}

// Trip is one vehicle's calls, on each date of a service.
type Trip struct {
	ID, Headsign   string
	Route, Service int
	// Shape is -1 where it has none.
	Shape  int
	Access Access
	// Calls has two or more, whose times never fall. They are seconds from noon less 12 hours on the service's
	// date. With Frequencies they are seconds from the start of each run instead.
	Calls       []Call
	Frequencies []Frequency
}

// Call is a trip's halt at a stop.
type Call struct {
	Stop, Arrive, Depart int32
	NoPickup, NoDropOff  bool
	// Interpolated is set where the feed left the times blank.
	Interpolated bool
	// OnRequest is set where a passenger must phone ahead or tell the driver.
	OnRequest bool
}

// Frequency runs a trip at Start, and every Headway seconds from then until strictly before End.
type Frequency struct {
	Start, End, Headway int
	// Exact is false where the agency promises only the headway.
	Exact bool
}

// Transfer is a rule for changing from one stop or station to another, or at one.
type Transfer struct {
	FromStop, ToStop string
	// These ids narrow the rule, where they are not empty. The narrowest rule that fits a change decides it.
	FromRoute, ToRoute, FromTrip, ToTrip string
	// Seconds is the least time from arrival to departure.
	Seconds   int
	Forbidden bool
}

// Agencies names those that run the feed's routes, the one with most routes first.
func (f *Feed) Agencies() []string {
	routes, names := map[string]int{}, []string{}
	for _, route := range f.Routes {
		if routes[route.Agency]++; routes[route.Agency] == 1 && route.Agency != "" {
			names = append(names, route.Agency)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return routes[b] - routes[a] })
	return names
}

func (f *Feed) validate() error {
	for _, stop := range f.Stops {
		if !stop.Location.Valid() {
			return fmt.Errorf("stop %q is off the globe", stop.ID)
		}
	}
	for _, service := range f.Services {
		if !slices.IsSorted(service.Added) || !slices.IsSorted(service.Removed) {
			return fmt.Errorf("the dates of service %q are out of order", service.ID)
		}
	}
	for _, rule := range f.Transfers {
		if rule.Seconds < 0 || rule.Seconds > LatestTime {
			return fmt.Errorf("the change at stop %q takes %d seconds", rule.FromStop, rule.Seconds)
		}
	}
	for i := range f.Trips {
		if err := f.validateTrip(&f.Trips[i]); err != nil {
			return fmt.Errorf("trip %q %w", f.Trips[i].ID, err)
		}
	}
	return nil
}

func (f *Feed) validateTrip(trip *Trip) error {
	if !within(trip.Route, f.Routes) || !within(trip.Service, f.Services) || (trip.Shape != -1 && !within(trip.Shape, f.Shapes)) {
		return errors.New("has a route, service or shape that the feed lacks")
	}
	if len(trip.Calls) < 2 {
		return errors.New("has fewer than two calls")
	}
	last := int32(0)
	for _, call := range trip.Calls {
		if !within(int(call.Stop), f.Stops) {
			return errors.New("calls at a stop that the feed lacks")
		}
		if call.Arrive < last || call.Depart < call.Arrive || call.Depart > LatestTime {
			return errors.New("has times that fall, or that pass a week")
		}
		last = call.Depart
	}
	for _, every := range trip.Frequencies {
		if every.Start < 0 || every.End <= every.Start || every.End > LatestTime || every.Headway <= 0 || every.Headway > LatestTime {
			return errors.New("has a frequency with no headway or no length")
		}
	}
	return nil
}

func within[Item any](i int, list []Item) bool { return i >= 0 && i < len(list) }
