package report

import (
	"cmp"
	"slices"

	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/analysis"
	"tourkit/store"
	"tourkit/store/bookings"
	"tourkit/store/checks"
)

// hotspotColour is also how checks.css knows a hot spot's circle.
const hotspotColour = "#d55e0044"

const findingsShown = 20

func runChecks(snapshot *store.Snapshot) (checks.Result, error) {
	settings, err := checks.Stored(snapshot)
	if err != nil {
		return checks.Result{}, err
	}
	settings.Bookings = bookings.Impossible
	return checks.Run(snapshot, settings)
}

// addHotspots follows the POIs, with the findings that have a position.
func (d *scriptData) addHotspots(flat plane, result checks.Result) {
	for _, f := range result.Findings {
		if f.Point != nil {
			spot := flat.place(*f.Point, cmp.Or(f.Name, "Hot spot"))
			spot.Colour, spot.Weight, spot.Detail = hotspotColour, 1.5, term.Clean(f.Text)
			d.Places = append(d.Places, spot)
		}
	}
}

// checkCard is the findings of one check.
type checkCard struct {
	Check    string
	Level    checks.Level
	Findings []findingRow
	// More counts those that are not shown.
	More int
}

type findingRow struct {
	// Remedy is empty where it is also that of the next.
	Text, Remedy string
	// Place is its index on the map, or -1.
	Place int
}

// CheckCards lists the findings, check by check.
func (p page) CheckCards() (cards []checkCard) {
	pois := slices.Concat(p.City.POIs, p.City.Unvisited)
	nextHotspot := len(pois)
	for _, group := range ingesttext.FindingsByCheck(p.Checks) {
		shown := min(len(group), findingsShown)
		card := checkCard{Check: group[0].Check, Level: group[0].Level, More: len(group) - shown}
		for i, f := range group[:shown] {
			row := findingRow{Text: f.Text, Place: slices.IndexFunc(pois, func(poi analysis.POI) bool { return poi.ID == f.POI })}
			if f.Point != nil {
				row.Place, nextHotspot = nextHotspot, nextHotspot+1
			}
			if i == shown-1 || f.Remedy != group[i+1].Remedy {
				row.Remedy = f.Remedy
			}
			card.Findings = append(card.Findings, row)
		}
		cards = append(cards, card)
	}
	return cards
}

// CheckCount is a sentence that counts the findings.
func (p page) CheckCount() string { return ingesttext.CountFindings(p.Checks) }

// HasHotspots reports whether the map shows any.
func (p page) HasHotspots() bool {
	return slices.ContainsFunc(p.Checks.Findings, func(f checks.Finding) bool { return f.Point != nil })
}

// POICount leaves out the hot spots, which the map's places include.
func (p page) POICount() int { return len(p.City.POIs) + len(p.City.Unvisited) }
