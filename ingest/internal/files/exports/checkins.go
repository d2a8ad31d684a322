package exports

import (
	"regexp"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
)

// checkInMark begins the name of a column that is not read, in a well-known file of check-ins.
const checkInMark = "check-in: "

const checkInQuirks = FixedColumns | OftenUnlocated | CheckIns

func hasCheckInMark(h Header) bool {
	return slices.ContainsFunc(h.Names(), func(name string) bool { return strings.HasPrefix(name, checkInMark) })
}

func areCheckIns(h Header) bool { return hasCheckInMark(h) && !isYFCC(h) && !isFlickrAccount(h) }

func isDateAndTime(cell string) bool { return strings.Contains(cell, ":") && celltext.IsInstant(cell) }

var foursquareID = regexp.MustCompile(`^[0-9a-f]{24}$`)

// sampleVenue has the form of Foursquare's ids.
const sampleVenue = "0123456789abcdef01234567"
