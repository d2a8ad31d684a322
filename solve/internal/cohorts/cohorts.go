// Package cohorts holds what a run and an evaluation both say of their tourists.
package cohorts

import (
	"errors"
	"slices"

	"tourkit"
)

// Locate moves an error about a tourist to their place, where places has one.
func Locate(err error, places map[string]string) error {
	if fault, ok := errors.AsType[*tourkit.InputError](err); ok {
		if place, known := places[fault.Tourist]; known && fault.Tourist != "" {
			located := *fault
			located.Place = place
			return &located
		}
	}
	return err
}

// HaveHistory reports whether any of the tourists is a known user.
func HaveHistory(tourists []tourkit.Tourist) bool {
	return slices.ContainsFunc(tourists, func(t tourkit.Tourist) bool { return t.User != "" })
}

// Pinned counts the tourists with a given first or last POI.
func Pinned(tourists []tourkit.Tourist) (pinned int) {
	for _, t := range tourists {
		if t.FirstPOI != "" || t.LastPOI != "" {
			pinned++
		}
	}
	return pinned
}

// Ends says "free", "pinned" or "mixed".
func Ends(pinned, tourists int) string {
	switch pinned {
	case 0:
		return "free"
	case tourists:
		return "pinned"
	default:
		return "mixed"
	}
}
