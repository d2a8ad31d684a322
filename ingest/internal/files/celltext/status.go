package celltext

import (
	"strings"
	"time"

	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// Status is whether a place is in business.
type Status uint8

// What a cell may say of a place.
const (
	StatusUnknown Status = iota
	StatusOpen
	StatusClosedForNow
	StatusClosedForGood
	StatusNotYetOpen
)

// StatusOf reads a word, a date of closing, or a yes or no to the question that the header asks.
func StatusOf(header, cell string, now time.Time) Status {
	if yes, known := Truth(cell); known {
		if yes == strings.Contains(suggest.Key(header), "open") {
			return StatusOpen
		}
		return StatusClosedForGood
	}
	switch suggest.Key(cell) {
	case "open", "operational", "operating", "active":
		return StatusOpen
	case "closedtemporarily", "temporarilyclosed":
		return StatusClosedForNow
	case "closed", "closedpermanently", "permanentlyclosed":
		return StatusClosedForGood
	case "futureopening":
		return StatusNotYetOpen
	}
	switch closing, _, err := units.ParseTime(cell, units.DayFirst); {
	case err != nil && !IsInstant(cell):
		return StatusUnknown
	case err == nil && closing > now.Unix():
		return StatusOpen
	default:
		return StatusClosedForGood
	}
}
