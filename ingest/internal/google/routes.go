package google

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"tourkit/geo"
	"tourkit/ingest/internal/matrix"
	"tourkit/ingest/internal/web"
)

// RoutesQuota is the elements that a project may ask of the Routes API in a minute.
const RoutesQuota = 3000

// Routes is computeRouteMatrix of the Routes API.
type Routes struct {
	Client
	Mode matrix.Mode
}

// Without status in the mask, a failed cell would look like a good one.
const routesMask = "originIndex,destinationIndex,status,condition,distanceMeters,duration"

var routesModes = map[matrix.Mode]string{matrix.Walking: "WALK", matrix.Cycling: "BICYCLE", matrix.Driving: "DRIVE", matrix.Transit: "TRANSIT"}

type routeMatrix struct {
	Origins      []routeEnd `json:"origins"`
	Destinations []routeEnd `json:"destinations"`
	TravelMode   string     `json:"travelMode"`
}

type routeEnd struct {
	Waypoint struct {
		Location struct {
			LatLng latLng `json:"latLng"`
		} `json:"location"`
	} `json:"waypoint"`
}

// Limits implements [matrix.Source].
func (r Routes) Limits() matrix.Limits {
	if r.Mode == matrix.Transit {
		return matrix.Limits{Side: 50, Elements: 100}
	}
	return matrix.Limits{Side: 50, Elements: 625}
}

// Table implements [matrix.Source].
func (r Routes) Table(ctx context.Context, origins, destinations []geo.Point) ([]matrix.Cell, error) {
	request := call[routeMatrix]{
		path: "/distanceMatrix/v2:computeRouteMatrix", mask: routesMask, elements: len(origins) * len(destinations),
		body: routeMatrix{Origins: routeEnds(origins), Destinations: routeEnds(destinations), TravelMode: routesModes[r.Mode]},
	}
	var cells []matrix.Cell
	err := post(ctx, r.Client, request, func(body []byte) (err error) {
		cells, err = r.decode(body, len(origins), len(destinations))
		return err
	})
	return cells, err
}

func routeEnds(points []geo.Point) []routeEnd {
	ends := make([]routeEnd, len(points))
	for i, point := range points {
		ends[i].Waypoint.Location.LatLng = toLatLng(point)
	}
	return ends
}

// routeElement is an item of the reply. They come in any order, zeros may be
// left out, and the last may be an error in place of the rest.
type routeElement struct {
	OriginIndex, DestinationIndex int
	Status                        struct {
		Code    int
		Message string
	}
	Condition, Duration string
	DistanceMeters      float64
	Error               *apiError
}

func (r Routes) decode(body []byte, rows, columns int) ([]matrix.Cell, error) {
	var elements []routeElement
	if err := web.DecodeJSON(body, &elements); err != nil {
		return nil, err
	}
	cells := slices.Repeat([]matrix.Cell{{Failure: "left out of the reply"}}, rows*columns)
	arrived := make([]bool, len(cells))
	for _, element := range elements {
		row, column := element.OriginIndex, element.DestinationIndex
		switch {
		case element.Error != nil:
			return nil, streamFailure(element.Error)
		case row < 0 || row >= rows || column < 0 || column >= columns || arrived[row*columns+column]:
			return nil, errors.New("the reply holds a pair twice, or one that was not asked for")
		}
		arrived[row*columns+column] = true
		cells[row*columns+column] = r.cell(element)
	}
	return cells, nil
}

func streamFailure(err *apiError) error {
	switch {
	case err.Code == http.StatusTooManyRequests:
		return web.Throttled(err)
	case err.Code >= http.StatusInternalServerError:
		return web.Temporary(err)
	default:
		return err
	}
}

func (r Routes) cell(element routeElement) matrix.Cell {
	duration, err := time.ParseDuration(element.Duration)
	switch {
	case element.Status.Code != 0:
		return matrix.Cell{Failure: r.Web.Redact(fmt.Sprintf("status %d: %s", element.Status.Code, element.Status.Message))}
	case element.Condition == "ROUTE_NOT_FOUND":
		return matrix.Cell{NoRoute: true}
	case element.Condition != "ROUTE_EXISTS" || (err != nil && (element.Duration != "" || element.DistanceMeters != 0)):
		return matrix.Cell{Failure: "no duration in the reply"}
	}
	return matrix.Cell{Seconds: duration.Seconds(), Meters: &element.DistanceMeters}
}
