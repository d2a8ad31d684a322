package google

import (
	"context"
	"fmt"

	"googlemaps.github.io/maps"

	"tourkit/geo"
	"tourkit/ingest/internal/matrix"
)

// LegacyQuota is the elements that a project may ask of Distance Matrix in a minute.
const LegacyQuota = 60_000

// LegacyMatrix is the legacy Distance Matrix API.
type LegacyMatrix struct {
	Client
	Mode matrix.Mode
}

var legacyModes = map[matrix.Mode]maps.Mode{
	matrix.Walking: maps.TravelModeWalking, matrix.Cycling: maps.TravelModeBicycling,
	matrix.Driving: maps.TravelModeDriving, matrix.Transit: maps.TravelModeTransit,
}

// Limits implements [matrix.Source].
func (LegacyMatrix) Limits() matrix.Limits { return matrix.Limits{Side: 25, Elements: 100} }

// Table implements [matrix.Source].
func (m LegacyMatrix) Table(ctx context.Context, origins, destinations []geo.Point) ([]matrix.Cell, error) {
	request := &maps.DistanceMatrixRequest{Origins: legacyPoints(origins), Destinations: legacyPoints(destinations), Mode: legacyModes[m.Mode]}
	reply, err := legacy(m.Client, len(origins)*len(destinations), func(library *maps.Client) (*maps.DistanceMatrixResponse, error) {
		return library.DistanceMatrix(ctx, request)
	})
	if err != nil {
		return nil, err
	}
	var cells []matrix.Cell
	for _, row := range reply.Rows {
		if len(row.Elements) != len(destinations) {
			return nil, fmt.Errorf("the reply has a row of %d cells for %d destinations", len(row.Elements), len(destinations))
		}
		for _, element := range row.Elements {
			cells = append(cells, m.cell(element))
		}
	}
	return cells, nil
}

func legacyPoints(points []geo.Point) []string {
	texts := make([]string, len(points))
	for i, point := range points {
		texts[i] = (&maps.LatLng{Lat: point.Lat, Lng: point.Lon}).String()
	}
	return texts
}

// farthestInNoTime is the metres that a trip of under a second can cover.
const farthestInNoTime = 50

// cell goes by the status, since the library gives a missing duration as zero.
func (m LegacyMatrix) cell(element *maps.DistanceMatrixElement) matrix.Cell {
	if element == nil {
		return matrix.Cell{Failure: "left out of the reply"}
	}
	switch element.Status {
	case "OK":
		meters := float64(element.Distance.Meters)
		if element.Duration == 0 && (element.Distance.HumanReadable == "" || meters > farthestInNoTime) {
			return matrix.Cell{Failure: "no duration in the reply"}
		}
		return matrix.Cell{Seconds: element.Duration.Seconds(), Meters: &meters}
	case "ZERO_RESULTS", "NOT_FOUND", "MAX_ROUTE_LENGTH_EXCEEDED":
		return matrix.Cell{NoRoute: true}
	default:
		return matrix.Cell{Failure: m.Web.Redact("status " + element.Status)}
	}
}
