// Package feeds stores a city's timetables of public transport.
package feeds

import (
	"cmp"
	"database/sql"
	"database/sql/driver"
	"fmt"
	"time"

	"tourkit"
	"tourkit/geo/transit"
	"tourkit/internal/citydb"
)

// LoadKind is that of the load which brings one feed.
const LoadKind tourkit.Kind = "gtfs"

// Timetable is nil for a city with no feed.
func Timetable(tx *citydb.Tx) (*transit.Timetable, error) {
	var feeds []*transit.Feed
	err := tx.Each(`SELECT name, timetable FROM transit_feeds ORDER BY id`, func(rows *sql.Rows) error {
		var data sql.RawBytes
		feed := &transit.Feed{}
		if err := rows.Scan(&feed.Name, &data); err != nil {
			return err
		}
		if err := feed.UnmarshalBinary(data); err != nil {
			return &tourkit.InputError{Place: fmt.Sprintf("%s: transit_feeds (name %q)", tx.Path(), feed.Name), Cause: err.Error(), Remedy: "delete the row, and import the feed again"}
		}
		feeds = append(feeds, feed)
		return nil
	})
	if err != nil || len(feeds) == 0 {
		return nil, err
	}
	return transit.NewTimetable(feeds...)
}

// Save stores a feed in the place of any with its name, unless that is the same.
func Save(tx *citydb.Tx, l *citydb.Load, feed *transit.Feed) error {
	data, err := feed.MarshalBinary()
	if err != nil {
		return err
	}
	first, last, _ := feed.Range()
	rows, err := tx.Changes(`INSERT INTO transit_feeds VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
		SET (time_zone, first_date, last_date, source, load_id, fetched_at, timetable) = (?2, ?3, ?4, ?5, ?6, ?7, ?8)
		WHERE (source, timetable) IS NOT (?5, ?8)`,
		feed.Name, feed.TimeZone, first.String(), last.String(), l.Source(), l.ID, time.Now().Unix(), data)
	if err != nil || rows == 0 {
		return err
	}
	for _, table := range []string{"transit_stops", "transit_routes", "transit_route_stops"} {
		if err := tx.Exec(`DELETE FROM `+table+` WHERE feed = ?`, feed.Name); err != nil {
			return err
		}
	}
	return cmp.Or(saveStops(tx, feed), saveRoutes(tx, feed), saveRouteStops(tx, feed))
}

func saveStops(tx *citydb.Tx, feed *transit.Feed) error {
	wheelchair := map[transit.Access]driver.Value{transit.Accessible: true, transit.Inaccessible: false}
	return tx.InsertAll("transit_stops", "feed,id,name,lat,lon,is_station,station_id,wheelchair", func(add func(...driver.Value)) {
		for _, s := range feed.Stops {
			add(feed.Name, s.ID, s.Name, s.Location.Lat, s.Location.Lon, s.IsStation, citydb.OrNull(s.Station), wheelchair[s.Access])
		}
	})
}

func saveRoutes(tx *citydb.Tx, feed *transit.Feed) error {
	return tx.InsertAll("transit_routes", "feed,id,name,long_name,agency,mode,color", func(add func(...driver.Value)) {
		for _, r := range feed.Routes {
			add(feed.Name, r.ID, r.Name, citydb.OrNull(r.LongName), citydb.OrNull(r.Agency), r.Mode(), citydb.OrNull(r.Color))
		}
	})
}

func saveRouteStops(tx *citydb.Tx, feed *transit.Feed) error {
	return tx.InsertAll("transit_route_stops", "feed,route_id,stop_id", func(add func(...driver.Value)) {
		seen := map[[2]int32]bool{}
		for _, trip := range feed.Trips {
			for _, call := range trip.Calls {
				if pair := [2]int32{int32(trip.Route), call.Stop}; !seen[pair] {
					seen[pair] = true
					add(feed.Name, feed.Routes[trip.Route].ID, feed.Stops[call.Stop].ID)
				}
			}
		}
	})
}
