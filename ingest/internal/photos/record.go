// Package photos holds what the crawls of photos share: the rules for a usable
// position and time, and the storing of a reply.
package photos

import (
	"time"

	"tourkit/geo"
)

// Reasons for a reject that every source can have.
const (
	NoPosition      = "no position"
	TimeUnknown     = "time taken is unknown"
	TimeApproximate = "time taken is only approximate"
	TimeImpossible  = "time taken is not a real time"
)

// PositionFault says why a position is of no use to a crawl of region, or is empty.
func PositionFault(point geo.Point, region geo.Box) string {
	switch {
	case !point.Valid() || point == geo.Point{}:
		return NoPosition
	case !region.Contains(point):
		return "outside the box"
	}
	return ""
}

// TakenAt reads a wall clock's time, written as [time.DateTime], or says why it
// cannot be true. uploaded is in Unix seconds, and 0 or less where unknown.
func TakenAt(text string, uploaded int64) (seconds int64, reason string) {
	// The time taken is a wall clock's, so east of Greenwich it can follow the upload.
	const zoneSlack = 24 * 60 * 60
	switch taken, err := time.Parse(time.DateTime, text); {
	case err != nil || taken.Year() < 1900 || taken.Unix() == 0:
		return 0, TimeImpossible
	case uploaded > 0 && taken.Unix() > uploaded+zoneSlack:
		return 0, "taken after it was uploaded"
	default:
		return taken.Unix(), ""
	}
}
