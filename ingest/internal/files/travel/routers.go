package travel

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
)

// maxReply is the size of a router's matrix, which is read whole.
const maxReply = 256 << 20

// routerReply is a matrix as OSRM, openrouteservice or Valhalla gives it.
type routerReply struct {
	routerGrids
	Sources      waypoints       `json:"sources"`
	Destinations waypoints       `json:"destinations"`
	Targets      waypoints       `json:"targets"`
	Valhalla     json.RawMessage `json:"sources_to_targets"`
	Units        string          `json:"units"`
	Metadata     struct {
		Query struct{ Units, Profile string }
	}
}

// mode reads openrouteservice's profile, such as driving-car. Other routers do not say.
func (r *routerReply) mode() string {
	profile := r.Metadata.Query.Profile
	family, _, _ := strings.Cut(profile, "-")
	return cmp.Or(modes[family], map[string]string{"wheelchair": citydb.Walking, "public-transport": "transit"}[profile], profile)
}

// routerGrids has a row for each source. A null is no route.
type routerGrids struct {
	Durations [][]*float64 `json:"durations"`
	Distances [][]*float64 `json:"distances"`
}

type waypoint struct {
	// Location is longitude and latitude, where the router does not give Lat and Lon.
	Location []float64
	Lat, Lon float64
	// Distance or Snapped is how far the router moved the point to reach a street.
	Distance float64
	Snapped  float64 `json:"snapped_distance"`
}

type waypoints []waypoint

// UnmarshalJSON also takes the list inside a list that older Valhallas write.
func (w *waypoints) UnmarshalJSON(text []byte) error {
	var nested [][]waypoint
	if json.Unmarshal(text, &nested) == nil {
		*w = slices.Concat(nested...)
		return nil
	}
	return json.Unmarshal(text, (*[]waypoint)(w))
}

var replyKey = regexp.MustCompile(`"sources_to_targets"\s*:|"(durations|distances)"\s*:\s*\[\s*\[|"(sources|destinations|targets)"\s*:\s*\[[\s\[]*\{[^{}]*"(location|lat)"`)

func isRouterReply(start string) bool {
	return strings.HasPrefix(strings.TrimSpace(start), "{") && replyKey.MatchString(start[:min(len(start), 1<<16)])
}

// readReply visits a row for each pair of a router's matrix.
func (m *matrix) readReply(name string, text io.Reader, warn *report.Warnings, visit visitFunc) error {
	reply, metresPerUnit, err := decodeReply(text)
	if err != nil {
		return &tourkit.InputError{Place: name, Cause: "the router's matrix cannot be read: " + err.Error(), Remedy: "save the whole of a reply that has durations"}
	}
	rows, columns := len(reply.Durations), len(reply.Durations[0])
	targets := slices.Concat(reply.Destinations, reply.Targets)
	from, to := m.identify(reply.Sources, rows), m.identify(targets, columns)
	if from == nil || to == nil {
		return &tourkit.InputError{
			Place: name, Cause: fmt.Sprintf("the matrix is %d by %d and does not say where its points are, and the city has %d POIs", rows, columns, len(m.city.POIs)),
			Remedy: "ask the router for its sources and destinations too",
		}
	}
	if len(reply.Sources) == 0 || len(targets) == 0 {
		warn.Add("%s: the matrix does not say where its points are, so they are taken for the POIs in order of id", name)
	}
	header := &table.Header{Names: []string{"from_poi", "to_poi", "duration_s", "distance_m"}, Keyed: true}
	if len(reply.Distances) == 0 {
		header.Names = header.Names[:3]
	}
	measured, mode := len(header.Names), reply.mode()
	if mode != "" {
		header.Names = append(header.Names, "mode")
	}
	for i := range rows {
		for j := range columns {
			row := table.Row{File: name, Header: header, Fault: cmp.Or(from[i].fault, to[j].fault)}
			row.Cells = []string{from[i].id, to[j].id, gridCell(reply.Durations, i, j, 1), gridCell(reply.Distances, i, j, metresPerUnit)}[:measured]
			if mode != "" {
				row.Cells = append(row.Cells, mode)
			}
			if j >= len(reply.Durations[i]) {
				row.Fault = fmt.Sprintf("row %d of the matrix is cut short; save the whole reply", i+1)
			}
			if err := visit(&row); err != nil {
				return err
			}
		}
	}
	return nil
}

func decodeReply(text io.Reader) (reply routerReply, metresPerUnit float64, err error) {
	decoder := json.NewDecoder(io.LimitReader(text, maxReply))
	if err = decoder.Decode(&reply); err == nil && reply.Valhalla != nil {
		reply.Units = cmp.Or(reply.Units, "km")
		reply.routerGrids, err = valhallaGrids(reply.Valhalla)
	}
	switch {
	case err != nil:
		err = fmt.Errorf("it is damaged, or over the limit of %d MiB (%w)", maxReply>>20, err)
	case decoder.More():
		err = fmt.Errorf("more follows the first reply, at byte %d", decoder.InputOffset())
	case len(reply.Durations) == 0 || slices.ContainsFunc(reply.Durations, func(row []*float64) bool { return len(row) > len(reply.Durations[0]) }):
		err = fmt.Errorf("its %d rows of durations make no table", len(reply.Durations))
	}
	unit := cmp.Or(reply.Units, reply.Metadata.Query.Units)
	return reply, cmp.Or(columns.MetreUnits[unit], 1000), err
}

// valhallaGrids reads the concise form, which is two grids, or the verbose one.
func valhallaGrids(text []byte) (grids routerGrids, err error) {
	if text[0] == '{' {
		err = json.Unmarshal(text, &grids)
		return grids, err
	}
	var rows [][]struct{ Time, Distance *float64 }
	err = json.Unmarshal(text, &rows)
	grids = routerGrids{make([][]*float64, len(rows)), make([][]*float64, len(rows))}
	for i, row := range rows {
		for _, cell := range row {
			grids.Durations[i], grids.Distances[i] = append(grids.Durations[i], cell.Time), append(grids.Distances[i], cell.Distance)
		}
	}
	return grids, err
}

func gridCell(grid [][]*float64, i, j int, scale float64) string {
	if i >= len(grid) || j >= len(grid[i]) || grid[i][j] == nil {
		return ""
	}
	return strconv.FormatFloat(*grid[i][j]*scale, 'f', 2, 64)
}

// matchedPoint is the POI at a matrix's point, or else why there is none.
type matchedPoint struct{ id, fault string }

// identify gives nil if it cannot tell which POIs the points are.
func (m *matrix) identify(points waypoints, size int) (matched []matchedPoint) {
	switch {
	case len(points) == size:
		return m.poisAt(points)
	case len(points) == 0 && size == len(m.city.POIs):
		for _, poi := range m.city.POIs {
			matched = append(matched, matchedPoint{id: poi.ID})
		}
	}
	return matched
}

// poisAt gives each point the POI that is as far from it as the router moved it. Points that
// were moved to one spot take a POI each, while there are any near.
func (m *matrix) poisAt(points waypoints) []matchedPoint {
	type pairing struct {
		point  int
		poi    string
		misfit float64
	}
	var pairings []pairing
	matched := make([]matchedPoint, len(points))
	for i, w := range points {
		at, moved := geo.Point{Lat: w.Lat, Lon: w.Lon}, max(w.Distance, w.Snapped)
		if len(w.Location) >= 2 {
			at = geo.Point{Lat: w.Location[1], Lon: w.Location[0]}
		}
		matched[i].fault = fmt.Sprintf("no POI is within %d m of the matrix's point %v,%v; import that POI first", city.MatchRadius, at.Lat, at.Lon)
		for _, poi := range m.city.POIs {
			if metres := geo.Distance(at, poi.Location); metres < moved+city.MatchRadius {
				pairings = append(pairings, pairing{i, poi.ID, math.Abs(metres - moved)})
			}
		}
	}
	slices.SortStableFunc(pairings, func(a, b pairing) int { return cmp.Compare(a.misfit, b.misfit) })
	taken := map[string]bool{}
	for _, mayShare := range []bool{false, true} {
		for _, p := range pairings {
			if matched[p.point].id == "" && (mayShare || !taken[p.poi]) {
				matched[p.point], taken[p.poi] = matchedPoint{id: p.poi}, true
			}
		}
	}
	return matched
}
