package checks

import (
	"database/sql"
	"fmt"

	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/streetmap"
	"tourkit/internal/words"
)

// eachTrip visits the measured trips, of the mode that plans use, between POIs that can be planned.
func (s *subject) eachTrip(visit func(mode, from, to string, seconds sql.Null[float64])) error {
	planned := map[string]bool{}
	for _, poi := range s.ranked {
		planned[poi.ID] = true
	}
	return s.tx.Each(`SELECT mode, from_poi, to_poi, duration_s FROM travel_times WHERE mode = (SELECT travel_mode FROM city) AND NOT estimated AND from_poi <> to_poi`,
		func(rows *sql.Rows) error {
			var mode, from, to string
			var seconds sql.Null[float64]
			err := rows.Scan(&mode, &from, &to, &seconds)
			if err == nil && planned[from] && planned[to] {
				visit(mode, from, to, seconds)
			}
			return err
		})
}

func missingTravel(s *subject) (findings []Finding, err error) {
	// known and blocked count each POI's trips, either way.
	known, blocked, trips := map[string]int{}, map[string]int{}, 0
	err = s.eachTrip(func(_, from, to string, seconds sql.Null[float64]) {
		trips++
		for _, id := range []string{from, to} {
			if known[id]++; !seconds.Valid {
				blocked[id]++
			}
		}
	})
	if err != nil {
		return nil, err
	}
	routed, err := s.routesWalks()
	const remedy = "Import an extract that covers the city, crawl a matrix, or import travel times."
	timed, islanders := 0, []string{}
	for _, poi := range s.ranked {
		switch {
		case known[poi.ID] > 0:
			timed++
		case trips > 0:
			findings = append(findings, Finding{POI: poi.ID, Remedy: remedy, Text: s.named(poi.ID) + " has no measured travel time, so plans estimate its legs from the straight line."})
		}
		switch {
		case known[poi.ID] > 0 && blocked[poi.ID] == known[poi.ID]:
			findings = append(findings, Finding{
				POI: poi.ID, Text: fmt.Sprintf("%s has no route for %s.", s.named(poi.ID), shareOf(blocked[poi.ID], known[poi.ID], "trip")),
				Remedy: "Move it to its entrance, or import its travel times, as for a ferry.",
			})
		// Beyond three quarters, since each of two islands is cut off from the other.
		case 4*blocked[poi.ID] > 3*known[poi.ID]:
			islanders = append(islanders, s.named(poi.ID))
		}
	}
	if len(islanders) > 0 {
		findings = append(findings, Finding{
			Text:   fmt.Sprintf("No route joins %s to most of the others, as on an island: %s.", words.Plural(len(islanders), "POI"), someOf(islanders)),
			Remedy: "To let one day visit both parts, import the travel times across.",
		})
	}
	switch pairs := timed * (timed - 1); {
	case trips == 0 && len(s.ranked) > 1:
		findings = append(findings, Finding{Remedy: remedy, Text: fmt.Sprintf("No trip among the %s has a measured time, so plans estimate every leg from the straight line.", words.Plural(len(s.ranked), "POI"))})
	case trips < pairs && !routed:
		findings = append(findings, Finding{Remedy: remedy, Text: fmt.Sprintf("There is no measured time for %s, which plans estimate from the straight line.", shareOf(pairs-trips, pairs, "trip"))})
	}
	return findings, err
}

// routesWalks reports whether plans route, along streets, the trips that are not stored.
func (s *subject) routesWalks() (bool, error) {
	mode, err := s.tx.TravelMode()
	if err != nil || mode != citydb.Walking {
		return false, err
	}
	return streetmap.Exists(s.tx)
}

// oddTravel finds times that are too short for the straight line, as are minutes read as seconds.
func oddTravel(s *subject) ([]Finding, error) {
	// A short trip may join two entrances that are nearer than the POIs' middles.
	const shortMeters = 500
	topSpeed := map[string]float64{"walking": 3, "cycling": 14, "driving": 45, "transit": 90} // metres a second
	var fast, trips int
	var example string
	err := s.eachTrip(func(mode, from, to string, seconds sql.Null[float64]) {
		trips++
		meters := geo.Distance(s.byID[from].Location, s.byID[to].Location)
		if limit, listed := topSpeed[mode]; !listed || !seconds.Valid || meters < shortMeters || meters <= limit*seconds.V {
			return
		}
		if fast++; example == "" {
			example = fmt.Sprintf("%s covers the %s from %s to %s in %s", mode, words.Distance(int(meters)), s.named(from), s.named(to), words.Duration(int(seconds.V)))
		}
	})
	if fast == 0 {
		return nil, err
	}
	return []Finding{{
		Text:   fmt.Sprintf("The time is too short for %s: %s.", shareOf(fast, trips, "trip"), example),
		Remedy: "Check the unit and mode of the travel times, and the POIs' positions, and import them again.",
	}}, err
}
