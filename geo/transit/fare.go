package transit

import (
	"math"
	"slices"
	"strconv"
)

// Fare is a ticket in a feed's simple fare tables.
type Fare struct {
	// Thousandths is the price, in thousandths of the currency.
	Thousandths int
	Currency    string
	// Agency is the name of the only one that takes it, or empty.
	Agency string
	// Changes is how many it allows, or -1 for any number. Seconds is how long after the first boarding, or 0 if unstated.
	Changes, Seconds int
	// Rules say which rides it covers. With none it covers all.
	Rules []FareRule
}

// FareRule covers a route between two fare zones. An empty field stands for any.
type FareRule struct{ Route, FromZone, ToZone string }

// Price is a sum of money.
type Price struct {
	Amount float64 `json:"amount"`
	// Currency is such as "EUR".
	Currency string `json:"currency"`
}

// String is such as "4.70 BRL".
func (p Price) String() string {
	decimals := 2
	if math.Mod(math.Round(p.Amount*1000), 10) != 0 {
		decimals = 3
	}
	return strconv.FormatFloat(p.Amount, 'f', decimals, 64) + " " + p.Currency
}

// paidRide is what a fare depends on.
type paidRide struct {
	Part
	journey          int
	feed             *Feed
	fromZone, toZone string
}

// Fare gives the cheapest tickets for the parts of some journeys, taken in turn. A ticket lasts beyond its journey
// only if it states for how long. Nothing is known unless there are rides, and fares in one currency cover them all.
func (t *Timetable) Fare(journeys ...[]Part) (price Price, known bool) {
	var rides []paidRide
	for i, parts := range journeys {
		for _, part := range parts {
			if part.Mode == Walk {
				continue
			}
			feed, trip := t.tripOf(part)
			if trip == nil {
				return Price{}, false
			}
			rides = append(rides, paidRide{part, i, feed, feed.Stops[trip.Calls[part.FromCall].Stop].FareZone, feed.Stops[trip.Calls[part.ToCall].Stop].FareZone})
		}
	}
	// cheapest is the cost of the first so many rides, or -1.
	cheapest := append([]int{0}, slices.Repeat([]int{-1}, len(rides))...)
	for first := range rides {
		for end := first + 1; end <= len(rides) && cheapest[first] >= 0; end++ {
			for _, fare := range rides[first].feed.Fares {
				if !fare.covers(rides[first:end]) {
					continue
				}
				if price.Currency != "" && price.Currency != fare.Currency {
					return Price{}, false
				}
				if price.Currency = fare.Currency; cheapest[end] < 0 || cheapest[first]+fare.Thousandths < cheapest[end] {
					cheapest[end] = cheapest[first] + fare.Thousandths
				}
			}
		}
	}
	if len(rides) == 0 || cheapest[len(rides)] < 0 {
		return Price{}, false
	}
	price.Amount = float64(cheapest[len(rides)]) / 1000
	return price, true
}

func (f Fare) covers(rides []paidRide) bool {
	first, last := &rides[0], &rides[len(rides)-1]
	if (f.Changes >= 0 && len(rides)-1 > f.Changes) || (f.Seconds > 0 && last.Depart-first.Depart > f.Seconds) {
		return false
	}
	fits := func(wanted, value string) bool { return wanted == "" || wanted == value }
	// Zones price one way between two places, so a later journey cannot share such a ticket.
	zoned := slices.ContainsFunc(f.Rules, func(r FareRule) bool { return r.FromZone+r.ToZone != "" })
	if last.journey != first.journey && (f.Seconds == 0 || zoned) {
		return false
	}
	return !slices.ContainsFunc(rides, func(ride paidRide) bool {
		ruled := len(f.Rules) == 0 || slices.ContainsFunc(f.Rules, func(r FareRule) bool {
			return fits(r.Route, ride.RouteID) && fits(r.FromZone, first.fromZone) && fits(r.ToZone, last.toZone)
		})
		return !ruled || ride.feed != first.feed || !fits(f.Agency, ride.Agency)
	})
}
