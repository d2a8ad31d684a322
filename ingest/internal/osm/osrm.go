package osm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/matrix"
	"tourkit/ingest/internal/web"
)

// farthestSnap is in metres. OSRM moves a point to its network from any distance,
// and then gives a believable time for another trip.
const farthestSnap = 1000

var profiles = map[matrix.Mode]string{matrix.Walking: "foot", matrix.Cycling: "bike", matrix.Driving: "car"}

// OSRMURL is the public server for a mode. A server routes by the data that it
// loaded, whatever the request says, so each mode has its own.
func OSRMURL(mode matrix.Mode) string {
	return "https://routing.openstreetmap.de/routed-" + profiles[mode]
}

// OSRM is the table service of an OSRM server.
type OSRM struct {
	Web  *web.Client
	Base string
	Mode matrix.Mode
}

// Limits implements [matrix.Source].
func (OSRM) Limits() matrix.Limits { return matrix.Limits{Side: 100, Elements: 100 * 100} }

// Table implements [matrix.Source].
func (o OSRM) Table(ctx context.Context, origins, destinations []geo.Point) ([]matrix.Cell, error) {
	var list coordinates
	sources, targets := list.add(origins), list.add(destinations)
	if len(list) == 1 {
		list = append(list, list[0]) // The service wants two, even for POIs at one spot.
	}
	request := web.Request{
		URL: fmt.Sprintf("%s/table/v1/%s/%s?annotations=duration,distance&sources=%s&destinations=%s",
			o.Base, profiles[o.Mode], strings.Join(list, ";"), sources, targets),
		Elements: len(origins) * len(destinations), Explain: explainOSRM,
	}
	var cells []matrix.Cell
	err := o.Web.Do(ctx, request, func(body []byte) (err error) {
		cells, err = decodeTable(body, len(origins), len(destinations))
		return err
	})
	return cells, err
}

// coordinates lists a request's distinct points, longitude first.
type coordinates []string

// add returns the points' indexes in the list, joined by escaped semicolons,
// since some proxies take a bare one for the end of a parameter.
func (c *coordinates) add(points []geo.Point) string {
	indexes := make([]string, len(points))
	for i, point := range points {
		text := degrees(point.Lon) + "," + degrees(point.Lat)
		if !slices.Contains(*c, text) {
			*c = append(*c, text)
		}
		indexes[i] = strconv.Itoa(slices.Index(*c, text))
	}
	return strings.Join(indexes, "%3B")
}

type table struct {
	Code, Message string
	// A cell is null where there is no route.
	Durations, Distances  [][]*float64
	Sources, Destinations []waypoint
}

type waypoint struct {
	// Distance is the metres from the point asked for to the network.
	Distance float64
}

func (t table) fault() string { return strings.Trim(t.Code+": "+t.Message, ": ") }

func explainOSRM(body []byte) string {
	var reply table
	if json.Unmarshal(body, &reply) != nil {
		return ""
	}
	return reply.fault()
}

func decodeTable(body []byte, rows, columns int) ([]matrix.Cell, error) {
	var reply table
	switch err := web.DecodeJSON(body, &reply); {
	case err != nil:
		return nil, err
	case reply.Code != "Ok":
		return nil, fmt.Errorf("the reply is not Ok: %s", reply.fault())
	case !hasShape(reply.Durations, rows, columns):
		return nil, errors.New("the reply's table has another size than was asked for")
	}
	measured := hasShape(reply.Distances, rows, columns)
	cells := make([]matrix.Cell, 0, rows*columns)
	for i, row := range reply.Durations {
		for j, seconds := range row {
			cell := matrix.Cell{NoRoute: seconds == nil || offNetwork(reply.Sources, i) || offNetwork(reply.Destinations, j)}
			if !cell.NoRoute {
				cell.Seconds = *seconds
				if measured {
					cell.Meters = reply.Distances[i][j]
				}
			}
			cells = append(cells, cell)
		}
	}
	return cells, nil
}

func hasShape(cells [][]*float64, rows, columns int) bool {
	return len(cells) == rows && !slices.ContainsFunc(cells, func(row []*float64) bool { return len(row) != columns })
}

func offNetwork(waypoints []waypoint, i int) bool {
	return i < len(waypoints) && waypoints[i].Distance > farthestSnap
}
