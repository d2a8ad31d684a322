package tourkit_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest"
)

// survivors is the rows that a database should hold, worked out without one.
type survivors struct {
	pois   map[string]tourkit.POI
	photos map[string]photoRow
	travel map[[2]string]travelRow
}

type photoRow struct {
	id, user, taken string
	location        geo.Point
	source          string
}

type travelRow struct {
	seconds int
	source  string
}

func newSurvivors() survivors {
	return survivors{map[string]tourkit.POI{}, map[string]photoRow{}, map[[2]string]travelRow{}}
}

// putPOI forgets the travel times of one that moves.
func (s survivors) putPOI(poi tourkit.POI) {
	if old, stored := s.pois[poi.ID]; stored && old.Location != poi.Location {
		s.forgetTravel(poi.ID)
	}
	s.pois[poi.ID] = poi
}

func (s survivors) forgetTravel(poi string) {
	maps.DeleteFunc(s.travel, func(pair [2]string, _ travelRow) bool { return pair[0] == poi || pair[1] == poi })
}

func (s survivors) purge(source string) {
	for id, poi := range s.pois {
		if poi.Source == source {
			delete(s.pois, id)
			s.forgetTravel(id)
		}
	}
	maps.DeleteFunc(s.photos, func(_ string, photo photoRow) bool { return photo.source == source })
	maps.DeleteFunc(s.travel, func(_ [2]string, trip travelRow) bool { return trip.source == source })
}

// pairs lists every trip between two POIs, in a fixed order.
func (s survivors) pairs() (pairs [][2]string) {
	ids := slices.Sorted(maps.Keys(s.pois))
	for _, from := range ids {
		for _, to := range ids {
			if from != to {
				pairs = append(pairs, [2]string{from, to})
			}
		}
	}
	return pairs
}

// dataset is all the rows as files.
func (s survivors) dataset() ingest.Dataset {
	files := map[tourkit.Kind]ingest.File{tourkit.KindPOIs: poisFile(slices.Collect(maps.Values(s.pois)))}
	if len(s.photos) > 0 {
		files[tourkit.KindPhotos] = photosFile(slices.Collect(maps.Values(s.photos)))
	}
	if len(s.travel) > 0 {
		files[tourkit.KindTravel] = travelFile(s.travel)
	}
	return ingest.Dataset{Files: files}
}

func csvFile[Row any](header string, rows []Row, line func(Row) string) ingest.File {
	lines := []string{header}
	for _, row := range rows {
		lines = append(lines, line(row))
	}
	return ingest.File{Path: "rows.csv", Content: strings.NewReader(strings.Join(lines, "\n"))}
}

func poisFile(pois []tourkit.POI) ingest.File {
	return csvFile("id,name,category,lat,lon,opening_hours", pois, func(p tourkit.POI) string {
		return fmt.Sprintf("%s,%s,%s,%v,%v,%s", p.ID, p.Name, p.Category, p.Location.Lat, p.Location.Lon, p.OpeningHours)
	})
}

func positionsFile(pois []tourkit.POI) ingest.File {
	return csvFile("id,lat,lon", pois, func(p tourkit.POI) string { return fmt.Sprintf("%s,%v,%v", p.ID, p.Location.Lat, p.Location.Lon) })
}

func photosFile(photos []photoRow) ingest.File {
	return csvFile("id,user_id,taken_at,lat,lon", photos, func(p photoRow) string {
		return fmt.Sprintf("%s,%s,%s,%v,%v", p.id, p.user, p.taken, p.location.Lat, p.location.Lon)
	})
}

func travelFile(travel map[[2]string]travelRow) ingest.File {
	return csvFile("from_poi,to_poi,duration_s", slices.Collect(maps.Keys(travel)), func(pair [2]string) string {
		return fmt.Sprintf("%s,%s,%d", pair[0], pair[1], travel[pair].seconds)
	})
}
