package solve

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/solve/internal/resolve"
)

// admitWays refuses a resolved tourist who asks for a way of getting about that the city cannot give.
func (p *Prepared) admitWays(t tourkit.Tourist) error {
	switch mode := cmp.Or(p.city.Mode, "walking"); {
	case mode != "walking" && (t.Transit || t.MaxWalk != nil):
		return resolve.TouristError(t, "transit and max-walk are for going on foot, but the city's travel times are for "+mode, "leave them out, or build the city for walking")
	case !t.Transit:
		return nil
	case p.city.Transit == nil:
		return resolve.TouristError(t, "the city has no timetable to ride by", "import a GTFS feed, or leave out transit")
	}
	if _, err := p.model.Legs.Service(t); err != nil {
		return resolve.TouristError(t, err.Error(), "choose another date, or import a feed that has this one")
	}
	return nil
}

// idleFeedWarnings names each feed that has no service on a rider's date, though another has.
func (f *Fronts) idleFeedWarnings() (warnings []string) {
	seen := map[string]bool{}
	for _, t := range f.tourists {
		if !t.Transit || seen[t.Date] {
			continue
		}
		seen[t.Date] = true
		idle, _ := f.model.Legs.Service(t) // the tourist was admitted
		for _, feed := range idle {
			warnings = append(warnings, fmt.Sprintf("the feed %s has no service on %s", feed, t.Date))
		}
	}
	return warnings
}

// clocksChangeIn reports whether the city's do, between the start and the end of a day that rides.
func (f *Fronts) clocksChangeIn(plan *Plan) bool {
	if len(plan.Rides()) == 0 {
		return false
	}
	zone, _ := time.LoadLocation(f.city.Transit.Feeds()[0].TimeZone) // the timetable has loaded it
	date, _ := time.Parse(time.DateOnly, plan.Date)
	start := time.Date(date.Year(), date.Month(), date.Day(), 0, 0, plan.Start, 0, zone)
	_, before := start.Zone()
	_, after := start.Add(time.Duration(plan.Duration) * time.Second).Zone()
	return before != after
}

// withTransit gives a copy of some tourists, with what the cohort says of all their rides.
func (c Cohort) withTransit(tourists []tourkit.Tourist) []tourkit.Tourist {
	if !c.Transit && c.Slack == nil {
		return tourists
	}
	tourists = slices.Clone(tourists)
	for i, t := range tourists {
		tourists[i].Transit, tourists[i].Slack = t.Transit || c.Transit, cmp.Or(t.Slack, c.Slack)
	}
	return tourists
}
