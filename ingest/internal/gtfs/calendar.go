package gtfs

import (
	"slices"
	"time"

	"tourkit/geo/transit"
)

var (
	calendarTable = layout{name: "calendar", needed: 10, columns: []string{
		"service_id", "start_date", "end_date", "sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday",
	}}
	calendarDatesTable = layout{name: "calendar_dates", needed: 3, columns: []string{"service_id", "date", "exception_type"}}
)

// readServices reads those of the drafted trips.
func (r *feedReader) readServices() error {
	wanted := map[string]bool{}
	for _, d := range r.drafts {
		wanted[d.service] = true
	}
	if err := r.readWeeks(wanted); err != nil {
		return err
	}
	const id, date, kind = 0, 1, 2
	const added, removed = 1, 2
	err := r.read(calendarDatesTable, maxRows, func(row *row) bool {
		if !wanted[row.cell(id)] {
			return false
		}
		day, exception := row.date(date), row.number(kind, removed, required)
		if exception == 0 {
			row.failCell(kind, "1 or 2")
		}
		if row.fault == "" {
			name := row.text(id)
			place := placeOf(&r.Feed.Services, r.services, name, transit.Service{ID: name})
			if service := &r.Feed.Services[place]; exception == added {
				service.Added = append(service.Added, day)
			} else {
				service.Removed = append(service.Removed, day)
			}
		}
		return true
	})
	for i := range r.Feed.Services {
		for _, dates := range []*[]transit.Date{&r.Feed.Services[i].Added, &r.Feed.Services[i].Removed} {
			slices.Sort(*dates)
			*dates = slices.Compact(*dates)
		}
	}
	return err
}

func (r *feedReader) readWeeks(wanted map[string]bool) error {
	const id, start, end, sunday = 0, 1, 2, 3
	type week struct {
		id          string
		first, last transit.Date
		days        [7]bool
	}
	var weeks []week
	err := r.read(calendarTable, maxItems, func(row *row) bool {
		if !wanted[row.cell(id)] {
			return false
		}
		w := week{id: row.id(id), first: row.date(start), last: row.date(end)}
		for day := range time.Saturday + 1 {
			w.days[day] = row.number(sunday+int(day), 1, 0) == 1
		}
		if w.last < w.first {
			row.fail("end_date is before start_date")
		}
		addOnce(row, &weeks, r.services, w.id, w)
		return true
	})
	for _, w := range weeks {
		r.Feed.Services = append(r.Feed.Services, transit.Service{ID: w.id, Weekdays: w.days, First: w.first, Last: w.last})
	}
	return err
}
