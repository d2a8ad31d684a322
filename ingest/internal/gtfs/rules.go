package gtfs

import (
	"math"
	"strconv"
	"strings"

	"tourkit/geo/transit"
)

var (
	transfersTable = layout{name: "transfers", needed: 1, columns: []string{
		"transfer_type", "min_transfer_time", "from_stop_id", "to_stop_id", "from_route_id", "to_route_id", "from_trip_id", "to_trip_id",
	}}
	faresTable = layout{name: "fare_attributes", needed: 3, dispensable: true, columns: []string{
		"fare_id", "price", "currency_type", "transfers", "transfer_duration", "agency_id",
	}}
	fareRulesTable = layout{name: "fare_rules", needed: 1, dispensable: true, columns: []string{"fare_id", "route_id", "origin_id", "destination_id", "contains_id"}}
)

// readTransfers keeps the rules whose stops, routes and trips are all kept.
func (r *feedReader) readTransfers() error {
	const kind, seconds, fromStop, toStop, fromRoute, toRoute, fromTrip, toTrip = 0, 1, 2, 3, 4, 5, 6, 7
	const timed, forbidden, lastKind = 1, 3, 5
	stops, trips, routes := map[string]bool{}, map[string]bool{"": true}, map[string]bool{"": true}
	for _, stop := range r.Feed.Stops {
		stops[stop.ID], stops[stop.Station] = true, true
	}
	delete(stops, "")
	for _, trip := range r.Feed.Trips {
		trips[trip.ID], routes[r.Feed.Routes[trip.Route].ID] = true, true
	}
	return r.read(transfersTable, maxItems, func(row *row) bool {
		transferType := row.number(kind, lastKind, 0)
		if transferType > forbidden || !stops[row.cell(fromStop)] || !stops[row.cell(toStop)] ||
			!routes[row.cell(fromRoute)] || !routes[row.cell(toRoute)] || !trips[row.cell(fromTrip)] || !trips[row.cell(toTrip)] {
			return false
		}
		rule := transit.Transfer{
			FromStop: row.text(fromStop), ToStop: row.text(toStop), FromRoute: row.text(fromRoute), ToRoute: row.text(toRoute),
			FromTrip: row.text(fromTrip), ToTrip: row.text(toTrip), Forbidden: transferType == forbidden,
		}
		if transferType != timed && !rule.Forbidden {
			rule.Seconds = row.number(seconds, transit.LatestTime, 0)
		}
		if row.fault == "" {
			r.Feed.Transfers = append(r.Feed.Transfers, rule)
		}
		return true
	})
}

// readFares keeps all or none: with one left out, the cheapest of the rest might pass for the price.
func (r *feedReader) readFares() error {
	const id, price, currency, changes, duration, agency = 0, 1, 2, 3, 4, 5
	const mostPrice, mostChanges = 1e9, 99
	var fares []transit.Fare
	places, rejected, warnings := map[string]int{}, r.Rejected, len(r.Warnings)
	err := r.read(faresTable, maxItems, func(row *row) bool {
		amount, err := strconv.ParseFloat(strings.Replace(row.cell(price), ",", ".", 1), 64)
		if err != nil || !(amount >= 0 && amount <= mostPrice) {
			row.failCell(price, "a price")
		}
		fare := transit.Fare{Thousandths: int(math.Round(amount * 1000)), Currency: row.id(currency), Changes: -1, Seconds: row.number(duration, math.MaxInt32, 0)}
		if row.cell(changes) != "" {
			fare.Changes = row.number(changes, mostChanges, required)
		}
		if row.cell(agency) != "" {
			fare.Agency = r.agency(row.cell(agency))
		}
		if name := row.id(id); row.fault == "" {
			placeOf(&fares, places, name, fare)
		}
		return true
	})
	if err != nil || len(fares) == 0 {
		return err
	}
	fares, err = r.readFareRules(fares, places)
	if r.Rejected == rejected && len(r.Warnings) == warnings {
		r.Feed.Fares = fares
	}
	return err
}

// readFareRules gives no fares if any depends on the zones that a ride passes through.
func (r *feedReader) readFareRules(fares []transit.Fare, places map[string]int) ([]transit.Fare, error) {
	const id, route, origin, destination, contains = 0, 1, 2, 3, 4
	zones, ruled, simple := map[string]bool{"": true}, make([]bool, len(fares)), true
	for _, stop := range r.Feed.Stops {
		zones[stop.FareZone] = true
	}
	err := r.read(fareRulesTable, maxItems, func(row *row) bool {
		place, known := places[row.cell(id)]
		if !known {
			row.failCell(id, "a fare of the feed")
			return true
		}
		ruled[place] = true
		if _, kept := r.routes[row.cell(route)]; (!kept && row.cell(route) != "") || !zones[row.cell(origin)] || !zones[row.cell(destination)] {
			return false
		}
		simple = simple && row.cell(contains) == ""
		fares[place].Rules = append(fares[place].Rules, transit.FareRule{Route: row.text(route), FromZone: row.text(origin), ToZone: row.text(destination)})
		return true
	})
	var kept []transit.Fare
	for i, fare := range fares {
		if simple && (!ruled[i] || len(fare.Rules) > 0) {
			kept = append(kept, fare)
		}
	}
	return kept, err
}
