package check

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"tourkit/geo/transit"
)

// This file reads a feed's own tables, and asks nothing of the router.

// rideFault is the first way in which a ride differs from its trip.
func (f *facts) rideFault(day *touristDay, ride transit.Part) string {
	feed, trip := f.city.Transit.Trip(ride.Feed, ride.TripID)
	if trip == nil || ride.FromCall < 0 || ride.ToCall <= ride.FromCall || ride.ToCall >= len(trip.Calls) {
		return fmt.Sprintf("feed %s has no trip %s with such calls", ride.Feed, ride.TripID)
	}
	on, off, route := trip.Calls[ride.FromCall], trip.Calls[ride.ToCall], feed.Routes[trip.Route]
	from, to := feed.Stops[on.Stop], feed.Stops[off.Stop]
	// runStart is when the trip's times count from, in the service day's own.
	runStart := ride.Depart - int(on.Depart) - f.serviceStart(day, feed, ride.ServiceDate)
	var fault string
	switch {
	case from.ID != ride.FromStopID || to.ID != ride.ToStopID || from.Name != ride.FromStop || to.Name != ride.ToStop || from.Location != ride.From || to.Location != ride.To:
		fault = "calls at other stops"
	case route.ID != ride.RouteID || route.Name != ride.Route || trip.Headsign != "" && trip.Headsign != ride.Headsign:
		fault = "has another line or direction"
	case on.NoPickup || off.NoDropOff:
		fault = "lets nobody on or off there"
	case !runsOn(feed.Services[trip.Service], ride.ServiceDate):
		fault = "does not run on " + ride.ServiceDate.String()
	case !startsAt(trip, runStart) || ride.Arrive-ride.Depart != int(off.Arrive-on.Depart):
		fault = fmt.Sprintf("does not go from %d s to %d s", ride.Depart, ride.Arrive)
	case day.StepFree && (from.Access == transit.Inaccessible || to.Access == transit.Inaccessible || trip.Access == transit.Inaccessible):
		fault = "is shut to wheelchairs"
	case day.StepFree && !ride.AccessUnknown && (from.Access != transit.Accessible || to.Access != transit.Accessible || trip.Access != transit.Accessible):
		fault = "is not known to take wheelchairs"
	default:
		return ""
	}
	return "trip " + ride.TripID + " " + fault
}

func runsOn(service transit.Service, date transit.Date) bool {
	weekday := time.Unix(int64(date)*24*3600, 0).UTC().Weekday()
	regular := service.First <= date && date <= service.Last && service.Weekdays[weekday]
	return (regular || slices.Contains(service.Added, date)) && !slices.Contains(service.Removed, date)
}

func startsAt(trip *transit.Trip, start int) bool {
	if len(trip.Frequencies) == 0 {
		return start == 0
	}
	return slices.ContainsFunc(trip.Frequencies, func(f transit.Frequency) bool {
		return f.Start <= start && start < f.End && (start-f.Start)%f.Headway == 0
	})
}

// serviceStart is noon less 12 hours of a service date, on a clock that agrees with the city's at the tourist's start.
func (f *facts) serviceStart(day *touristDay, feed *transit.Feed, date transit.Date) int {
	const noon = 12 * 3600
	today, _ := time.Parse(time.DateOnly, day.Date)
	start := time.Date(today.Year(), today.Month(), today.Day(), 0, 0, day.start, 0, zoneOf(f.city.Transit.Feeds()[0]))
	return day.start + int(time.Date(1970, time.January, 1+int(date), 12, 0, 0, 0, zoneOf(feed)).Unix()-start.Unix()) - noon
}

var zones sync.Map // by name

func zoneOf(feed *transit.Feed) *time.Location {
	zone, known := zones.Load(feed.TimeZone)
	if !known {
		zone, _ = time.LoadLocation(feed.TimeZone) // the timetable has loaded it
		zones.Store(feed.TimeZone, zone)
	}
	return zone.(*time.Location)
}

// changeFault holds a change to the narrowest of the feed's rules that fits it.
func (f *facts) changeFault(before, after transit.Part) string {
	if before.Feed != after.Feed {
		return ""
	}
	feed, leaving := f.city.Transit.Trip(before.Feed, before.TripID)
	_, boarding := f.city.Transit.Trip(after.Feed, after.TripID)
	from, to := feed.Stops[leaving.Calls[before.ToCall].Stop], feed.Stops[boarding.Calls[after.FromCall].Stop]
	var rule transit.Transfer
	narrowest := -1
	for _, t := range feed.Transfers {
		a, b := narrowness(t.FromStop, t.FromRoute, t.FromTrip, from, before), narrowness(t.ToStop, t.ToRoute, t.ToTrip, to, after)
		if a >= 0 && b >= 0 && a+b > narrowest {
			rule, narrowest = t, a+b
		}
	}
	if rule.Forbidden || after.Depart-before.Arrive < rule.Seconds {
		return fmt.Sprintf("the change from trip %s to trip %s is forbidden, or too quick", before.TripID, after.TripID)
	}
	return ""
}

// narrowness is −1 where one side of a rule does not fit a ride. As GTFS ranks them, a trip counts above two routes.
func narrowness(stopID, routeID, tripID string, stop transit.Stop, ride transit.Part) (rank int) {
	switch {
	case stopID != stop.ID && (stopID != stop.Station || stopID == ""), tripID != "" && tripID != ride.TripID, tripID == "" && routeID != "" && routeID != ride.RouteID:
		return -1
	case tripID != "":
		rank = 100
	case routeID != "":
		rank = 10
	}
	if stopID == stop.ID {
		rank++
	}
	return rank
}
