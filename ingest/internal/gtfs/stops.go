package gtfs

import (
	"cmp"
	"time"

	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/ingest/internal/files/table"
)

var (
	agencyTable = layout{name: "agency", needed: 1, columns: []string{"agency_timezone", "agency_id", "agency_name"}}
	stopsTable  = layout{name: "stops", needed: 3, columns: []string{
		"stop_id", "stop_lat", "stop_lon", "stop_name", "location_type", "parent_station", "zone_id", "wheelchair_boarding",
	}}
	routesTable = layout{name: "routes", needed: 2, columns: []string{
		"route_id", "route_type", "route_short_name", "route_long_name", "agency_id", "route_color", "route_text_color",
	}}
)

func (r *feedReader) readAgencies() error {
	const zone, id, name = 0, 1, 2
	err := r.read(agencyTable, maxItems, func(row *row) bool {
		r.agencies[row.text(id)] = row.text(name)
		if own := row.text(zone); own != r.Feed.TimeZone || own == "" {
			if _, err := time.LoadLocation(own); err != nil || own == "" || own == "Local" {
				row.failCell(zone, "a time zone such as Europe/Berlin")
			} else if r.Feed.TimeZone = cmp.Or(r.Feed.TimeZone, own); own != r.Feed.TimeZone {
				r.Warnings.Add("%s names several time zones, where a feed may have one; all its times are taken to be in %s", row.File, r.Feed.TimeZone)
			}
		}
		return true
	})
	if err == nil && r.Feed.TimeZone == "" {
		return r.refuse(agencyTable.name, "it names no agency, and so no time zone", downloadAgain)
	}
	return err
}

// agency gives a name. A feed with one agency need not refer to it.
func (r *feedReader) agency(id string) string {
	for _, only := range r.agencies {
		if len(r.agencies) == 1 {
			return only
		}
		break
	}
	return r.agencies[id]
}

func (r *feedReader) readStops() error {
	const id, position, name, kind, parent, zone, wheelchair = 0, 1, 3, 4, 5, 6, 7
	const station, lastKind = 1, 4
	foreign := false
	err := r.read(stopsTable, maxItems, func(row *row) bool {
		locationType := row.number(kind, lastKind, 0)
		if locationType > station {
			r.Skipped["entrances and other parts of stations"]++
			return false
		}
		location := row.point(position)
		if box := r.options.Box; box != nil && row.fault == "" && !box.Contains(location) {
			r.Skipped["stops "+table.SkipOutside]++
			return false
		}
		foreign = foreign || row.isForeign(name)
		stop := transit.Stop{
			ID: row.id(id), Name: row.text(name), Location: location, Station: row.text(parent), IsStation: locationType == station,
			FareZone: row.text(zone), Access: row.access(wheelchair),
		}
		if addOnce(row, &r.Feed.Stops, r.stops, stop.ID, stop); row.fault != "" {
			r.unknownStops[stop.ID] = false
		}
		return true
	})
	if foreign {
		r.Warnings.Add("the names in %s are neither UTF-8 nor Windows-1252, and will be garbled; name their code page with %s", r.fileOf(stopsTable.name), r.options.Spell.Name("encoding"))
	}
	for i := range r.Feed.Stops {
		stop := &r.Feed.Stops[i]
		// A station that the feed lacks still joins its platforms.
		if place, known := r.stops[stop.Station]; known {
			stop.Name, stop.Access = cmp.Or(stop.Name, r.Feed.Stops[place].Name), cmp.Or(stop.Access, r.Feed.Stops[place].Access)
		}
		stop.Name = cmp.Or(stop.Name, stop.ID)
	}
	switch {
	case err != nil || len(r.Feed.Stops) > 0:
		return err
	case r.options.Box != nil:
		return r.refuse("", "no stop lies in the box "+r.options.Box.String(), "check that it is west,south,east,north, longitude first")
	default:
		return r.refuse(stopsTable.name, "it has no stops", downloadAgain)
	}
}

// outsideStops numbers stops beyond the box. Their positions place the blank times of the calls inside it.
type outsideStops struct {
	numbers map[string]int
	// locations has the zero point for a stop that the feed lacks.
	locations []geo.Point
}

func (r *feedReader) locateOutsideStops() error {
	const id, position = 0, 1
	r.outside.locations = make([]geo.Point, len(r.outside.numbers))
	if len(r.outside.numbers) == 0 {
		return nil
	}
	err := r.scan(stopsTable, func(row *row) error {
		if number, wanted := r.outside.numbers[row.cell(id)]; wanted {
			if location := row.point(position); row.fault == "" {
				r.outside.locations[number] = location
			}
		}
		return nil
	})
	for id, number := range r.outside.numbers {
		if r.outside.locations[number] == (geo.Point{}) {
			r.unknownStops.add(id)
		}
	}
	return err
}

func (r *feedReader) readRoutes() error {
	const id, kind, short, long, agency, color, textColor = 0, 1, 2, 3, 4, 5, 6
	const lastKind = 9999
	return r.read(routesTable, maxItems, func(row *row) bool {
		route := transit.Route{
			ID: row.id(id), Name: cmp.Or(row.text(short), row.text(long), row.text(id)), LongName: row.text(long), Agency: r.agency(row.cell(agency)),
			Type: row.number(kind, lastKind, lastKind), Color: row.color(color), TextColor: row.color(textColor),
		}
		if addOnce(row, &r.Feed.Routes, r.routes, route.ID, route); row.fault != "" {
			r.unknownRoutes[route.ID] = false
		}
		return true
	})
}
