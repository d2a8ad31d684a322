package model

import (
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/hours"
)

// calendar holds the POIs' opening hours.
type calendar struct {
	// schedules is nil for a POI that is always open, or whose hours are not understood.
	schedules []*hours.Schedule
	unread    []tourkit.POI
}

func newCalendar(pois []tourkit.POI) *calendar {
	c := &calendar{schedules: make([]*hours.Schedule, len(pois))}
	for i, poi := range pois {
		if poi.OpeningHours == "" {
			continue
		}
		if schedule, err := hours.Parse(poi.OpeningHours); err != nil {
			c.unread = append(c.unread, poi)
		} else {
			c.schedules[i] = &schedule
		}
	}
	return c
}

// UnreadHours lists the POIs whose hours are not understood, which count as open.
func (c *City) UnreadHours() []tourkit.POI { return c.calendar.unread }

// NeedsDate finds a POI that the tourist may visit, and whose hours cannot be known without a date.
func (c *City) NeedsDate(t tourkit.Tourist) (tourkit.POI, bool) {
	if t.Start != nil && t.Date == "" {
		for i, schedule := range c.calendar.schedules {
			if schedule != nil && !slices.Contains(t.Avoid, c.POIs[i].ID) && schedule.NeedsDate() {
				return c.POIs[i], true
			}
		}
	}
	return tourkit.POI{}, false
}

// periods gives each POI's open periods from the tourist's start, or nil where no hours apply.
func (c *calendar) periods(t tourkit.Tourist) [][]hours.Period {
	if t.Start == nil || !slices.ContainsFunc(c.schedules, func(s *hours.Schedule) bool { return s != nil }) {
		return nil
	}
	date, _ := time.Parse(time.DateOnly, t.Date) // with no date, every weekday is alike
	days := (*t.Start+t.Budget)/(24*3600) + 1
	open := make([][]hours.Period, len(c.schedules))
	for i, schedule := range c.schedules {
		if schedule == nil {
			open[i] = []hours.Period{{Close: t.Budget}}
			continue
		}
		for _, p := range schedule.Periods(date.Weekday(), days) {
			open[i] = append(open[i], hours.Period{Open: p.Open - *t.Start, Close: p.Close - *t.Start})
		}
	}
	return open
}
