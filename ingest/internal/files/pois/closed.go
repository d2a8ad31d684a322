package pois

import (
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/words"
)

// closures gathers the places that a file says cannot be visited.
type closures struct {
	skipped map[reader.Skip]int
	// stored are out of business and in the city already, and paused are closed for a time.
	stored, paused []string
}

func (c *closures) leavesOut(row *reader.Outcome[tourkit.POI], in *city.Index) bool {
	if row.Status == celltext.StatusClosedForNow {
		c.paused = append(c.paused, describePOI(row.Value))
	}
	reason := outOfBusiness[row.Status]
	if reason == "" {
		return false
	}
	if c.skipped[reason]++; in.ByID[row.Value.ID] != nil {
		c.stored = append(c.stored, describePOI(row.Value))
	}
	return true
}

func (c *closures) report(j *loader.Job, found *report.Notes) {
	for reason, rows := range c.skipped {
		found.Skipped[string(reason)] += rows
	}
	warn := func(pois []string, what string) {
		if len(pois) > 0 {
			found.Warnings.Insist("%s: plans may still visit %s %s: %s; to keep one out, import its id with the opening_hours \"off\"",
				j.Sources[0].Path, words.Plural(len(pois), "POI"), what, celltext.Shorten(strings.Join(pois, ", "), 200))
		}
	}
	warn(c.stored, "stored earlier and now out of business")
	warn(c.paused, "closed for the time being")
}
