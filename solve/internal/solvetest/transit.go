package solvetest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
)

// RidingDate is a Friday on which a [Feed] runs. It runs from the Monday before to the Sunday after.
const RidingDate = "2027-05-14"

// Feed is synthetic. Each of its lines calls near some of the places, both ways and at uneven intervals, from 08:00 to 22:00.
func Feed(r *rand.Rand, places []geo.Point, lines int) *transit.Feed {
	date, _ := transit.ParseDate(RidingDate)
	feed := &transit.Feed{
		Name: "town", TimeZone: "UTC", Fares: []transit.Fare{{Thousandths: 2500, Currency: "EUR"}},
		Services: []transit.Service{{ID: "all", First: date - 4, Last: date + 2, Weekdays: [7]bool{true, true, true, true, true, true, true}}},
	}
	for i, at := range places {
		at.Lat, at.Lon = at.Lat+(r.Float64()-0.5)/250, at.Lon+(r.Float64()-0.5)/250
		feed.Stops = append(feed.Stops, transit.Stop{ID: "s" + strconv.Itoa(i), Name: "<i>Stop</i> " + strconv.Itoa(i), Location: at, Access: transit.Access(r.IntN(7) / 3)})
	}
	for line := range lines {
		feed.Routes = append(feed.Routes, transit.Route{ID: "r" + strconv.Itoa(line), Name: strconv.Itoa(line + 1), Agency: "Synthetic Buses", Type: 3, Color: "#C8372D"})
		stops, headway := r.Perm(len(places))[:min(4, len(places))], 600+r.IntN(1800)
		for range 2 {
			for start := 8*3600 + r.IntN(headway); start < 22*3600; start += headway/2 + r.IntN(headway) {
				trip, now := transit.Trip{ID: fmt.Sprint("t", len(feed.Trips)), Route: line, Shape: -1, Access: transit.Accessible}, int32(start)
				for i, stop := range stops {
					if i > 0 {
						now += 30 + int32(geo.Distance(feed.Stops[stops[i-1]].Location, feed.Stops[stop].Location)/9)
					}
					trip.Calls = append(trip.Calls, transit.Call{Stop: int32(stop), Arrive: now, Depart: now})
				}
				feed.Trips = append(feed.Trips, trip)
			}
			slices.Reverse(stops)
		}
	}
	return feed
}

// RidingCity is synthetic, and about 4 km across. It has no streets and no travel times, and a [Feed] of three lines.
func RidingCity(r *rand.Rand, pois int) *tourkit.City {
	city := &tourkit.City{}
	var places []geo.Point
	for i := range pois {
		places = append(places, geo.Point{Lat: 50 + r.Float64()/28, Lon: 8 + r.Float64()/18})
		city.POIs = append(city.POIs, tourkit.POI{
			ID: strconv.Itoa(i + 1), Location: places[i], Popularity: new(1 + 99*r.Float64()), VisitMinutes: new(float64(15 + r.IntN(30))),
			OpeningHours: []string{"", "", "", "10:00-12:00", "11:00-18:00"}[r.IntN(5)],
			Details:      &tourkit.Details{Wheelchair: []string{"", "", "yes", "yes", "limited", "no"}[r.IntN(6)]},
		})
	}
	city.Transit, _ = transit.NewTimetable(Feed(r, places, 3)) // the feed is sound
	return city
}
