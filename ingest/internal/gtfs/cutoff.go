package gtfs

import (
	"fmt"
	"strings"

	"tourkit/internal/words"
)

// requireMost tells a table that ends early from one with a few slips, by how much it lacks of what the others refer to.
func (r *feedReader) requireMost(t layout, noun string, missing, all int) error {
	if missing <= 2 || missing*10 <= all {
		return nil
	}
	return r.refuse(t.name, fmt.Sprintf("it looks cut off, since it lacks %s of the %s", words.Count(missing), words.Plural(all, noun)), downloadAgain)
}

// unknownIDs has false for an id that its table has in a bad row, and true for one that it lacks.
type unknownIDs map[string]bool

func (u unknownIDs) add(id string) {
	if _, noted := u[id]; !noted {
		u[strings.Clone(id)] = true
	}
}

func (u unknownIDs) absent() (count int) {
	for _, absent := range u {
		if absent {
			count++
		}
	}
	return count
}
