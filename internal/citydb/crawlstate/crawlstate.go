// Package crawlstate records how far each crawl has got, so that it can be stopped
// and resumed. Each service has a file. What a crawl fetches goes through a load.
package crawlstate

import (
	"fmt"

	"tourkit/geo"
)

// Stage is how far a slice or a tile of a crawl has got.
type Stage string

const (
	// Pending has pages left to ask for.
	Pending Stage = "pending"
	// Done has none.
	Done Stage = "done"
	// Incomplete holds more than the service will give, and cannot be split.
	Incomplete Stage = "incomplete"
)

// boxColumn scans a box from its text.
type boxColumn geo.Box

func (b *boxColumn) Scan(value any) error {
	_, err := fmt.Sscanf(fmt.Sprintf("%s", value), "%g,%g,%g,%g", &b.West, &b.South, &b.East, &b.North)
	return err
}
