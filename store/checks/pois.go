package checks

import (
	"fmt"
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/hours"
	"tourkit/internal/names"
	"tourkit/internal/suggest"
	"tourkit/internal/words"
)

// middle is a point among most of the POIs, of which there must be some.
func (s *subject) middle() geo.Point {
	var lats, lons []float64
	for _, poi := range s.pois {
		lats, lons = append(lats, poi.Location.Lat), append(lons, poi.Location.Lon)
	}
	return geo.Point{Lat: median(lats), Lon: median(lons)}
}

// outlyingPOIs spares an airport or a day trip, and the POIs of a list that covers a region.
func outlyingPOIs(s *subject) (findings []Finding, _ error) {
	const fewestPOIs, farMeters, timesUsual = 3, 150_000, 20
	if len(s.pois) < fewestPOIs {
		return nil, nil
	}
	middle := s.middle()
	var distances []float64
	for _, poi := range s.pois {
		distances = append(distances, geo.Distance(poi.Location, middle))
	}
	usual := median(slices.Clone(distances))
	for i, poi := range s.pois {
		if distances[i] <= max(farMeters, timesUsual*usual) {
			continue
		}
		remedy := "Correct its position, or take it off the list."
		if swapped := (geo.Point{Lat: poi.Location.Lon, Lon: poi.Location.Lat}); swapped.Valid() && geo.Distance(swapped, middle) < farMeters {
			remedy = "Swap its latitude and longitude."
		}
		findings = append(findings, Finding{POI: poi.ID, Remedy: remedy, Text: fmt.Sprintf("%s lies %s km from the middle of the city, where half of the POIs lie within %s.",
			s.named(poi.ID), words.Count(int(distances[i]/1000)), words.Distance(int(usual)))})
	}
	return findings, nil
}

// Twins share a name and lie within twinMeters, or share a category and a spot.
const twinMeters, spotMeters = 150, 1

// duplicatePOIs gives each POI one finding at most, with the first of its twins.
func duplicatePOIs(s *subject) (findings []Finding, _ error) {
	const metersADegree = 111_000
	keys := make([][]string, len(s.pois))
	for i, poi := range s.pois {
		for _, name := range append(names.Others(poi), poi.Name) {
			if key := suggest.Key(name); key != "" {
				keys[i] = append(keys[i], key)
			}
		}
	}
	isCalled := func(i int, other tourkit.POI) bool { return slices.Contains(keys[i], suggest.Key(other.Name)) }
	for i, poi := range s.pois {
		for j, first := range s.pois[:i] {
			if math.Abs(poi.Location.Lat-first.Location.Lat)*metersADegree > twinMeters {
				continue
			}
			var evidence string
			switch meters := geo.Distance(poi.Location, first.Location); {
			case meters < twinMeters && (isCalled(i, first) || isCalled(j, poi)):
				evidence = "share a name, and lie " + words.Distance(int(meters)) + " apart"
			case meters < spotMeters && poi.Category == first.Category:
				evidence = "have the same position and category"
			default:
				continue
			}
			findings = append(findings, Finding{
				POI: poi.ID, OtherPOI: first.ID, Text: fmt.Sprintf("%s and %s %s.", s.named(first.ID), s.named(poi.ID), evidence),
				Remedy: "If they are one place, keep one: twins split its photos, and a plan may visit both. If not, correct a name or a position.",
			})
			break
		}
	}
	return findings, nil
}

func oddHours(s *subject) (findings []Finding, _ error) {
	for _, poi := range s.pois {
		var fault string
		if _, err := hours.Parse(poi.OpeningHours); err != nil && poi.AssumedOpeningHours != "" {
			fault = "are not understood, so assumed ones take their place"
		} else if err != nil {
			fault = "are not understood, so it counts as always open"
		} else if doubt := hours.Doubt(poi.OpeningHours); doubt != "" {
			fault = "say that it is " + doubt + ", so few plans can include it"
		} else {
			continue
		}
		findings = append(findings, Finding{
			POI: poi.ID, Text: fmt.Sprintf("The hours of %s %s: %s", s.named(poi.ID), fault, poi.OpeningHours),
			Remedy: `Import a file with its id and its opening_hours, such as "Tu-Su 10:00-18:00".`,
		})
	}
	return findings, nil
}
