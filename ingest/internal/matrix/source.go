// Package matrix fills in a city's missing travel times from a routing service.
package matrix

import (
	"context"

	"tourkit/geo"
)

// Mode is a way of getting about.
type Mode string

// The modes.
const (
	Walking Mode = "walking"
	Cycling Mode = "cycling"
	Driving Mode = "driving"
	Transit Mode = "transit"
)

// Source is a routing service, set to one mode.
type Source interface {
	Limits() Limits
	// Table returns one cell for each origin and destination, origin by origin.
	Table(ctx context.Context, origins, destinations []geo.Point) ([]Cell, error)
}

// Limits bound one request.
type Limits struct {
	// Side caps the origins, and the destinations. Elements caps their product.
	Side, Elements int
}

// Cell is the answer for one pair: a time, no route, or a failure.
type Cell struct {
	Seconds float64
	Meters  *float64
	NoRoute bool
	// Failure says why the service gave no answer. The pair stays missing.
	Failure string
}
