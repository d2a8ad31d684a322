package model

import (
	"slices"
	"sync"

	"tourkit"
	"tourkit/internal/hours"
)

// calendar holds the POIs' opening hours.
type calendar struct {
	// schedules is nil for a POI that is always open, or whose hours are not understood.
	schedules []*hours.Schedule
	// assumed is nil for a POI whose stated hours are understood, or that has no assumed ones.
	assumed []*hours.Schedule
	// waivers remembers [City.Waived], by the tourist's JSON.
	waivers waivers
	// dated and datedWithHolidays list the POIs whose hours need a date.
	dated, datedWithHolidays func() []int
}

func newCalendar(pois []tourkit.POI) *calendar {
	c := &calendar{schedules: make([]*hours.Schedule, len(pois)), assumed: make([]*hours.Schedule, len(pois))}
	for i, poi := range pois {
		if schedule, err := hours.Parse(poi.OpeningHours); err == nil && poi.OpeningHours != "" {
			c.schedules[i] = &schedule
		}
		if schedule, err := hours.Parse(poi.AssumedOpeningHours); err == nil && poi.AssumedOpeningHours != "" && hours.Unknown(poi.OpeningHours) {
			c.assumed[i] = &schedule
		}
	}
	c.dated = sync.OnceValue(func() []int { return c.findDated(false) })
	c.datedWithHolidays = sync.OnceValue(func() []int { return c.findDated(true) })
	return c
}

func (c *calendar) findDated(withHolidays bool) (pois []int) {
	for i, schedule := range c.schedules {
		if schedule != nil && schedule.NeedsDate(withHolidays) {
			pois = append(pois, i)
		}
	}
	return pois
}

// NeedsDate finds a POI that the tourist may visit, and whose hours cannot be known without a date.
func (c *City) NeedsDate(t tourkit.Tourist) (tourkit.POI, bool) {
	if t.Start == nil || t.Date != "" {
		return tourkit.POI{}, false
	}
	dated := c.calendar.dated
	if len(t.Holidays) > 0 {
		dated = c.calendar.datedWithHolidays
	}
	for _, i := range dated() {
		if !slices.Contains(t.Avoid, c.POIs[i].ID) {
			return c.POIs[i], true
		}
	}
	return tourkit.POI{}, false
}

// periods gives each POI's open periods from the tourist's start, or nil where no hours apply.
func (c *calendar) periods(t tourkit.Tourist) [][]hours.Period {
	if t.Start == nil || !anyOf(c.schedules) && (!assumes(t) || !anyOf(c.assumed)) {
		return nil
	}
	start, assumedStart := hours.NewStart(t.Date, *t.Start, t.Holidays), startOfAssumed(t)
	open := make([][]hours.Period, len(c.schedules))
	for i, schedule := range c.schedules {
		switch {
		case schedule != nil:
			open[i] = schedule.Periods(start, t.Budget)
		case c.assumed[i] != nil && assumes(t):
			open[i] = c.assumed[i].Periods(assumedStart, t.Budget)
		default:
			open[i] = []hours.Period{{Close: t.Budget}}
		}
	}
	return open
}

func anyOf(schedules []*hours.Schedule) bool {
	return slices.ContainsFunc(schedules, func(s *hours.Schedule) bool { return s != nil })
}
