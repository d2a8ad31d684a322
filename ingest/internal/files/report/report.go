// Package report gathers and words what a read has to tell its user.
package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
)

// Warnings gathers what a read has to say, each thing once.
type Warnings []string

const maxWarnings = 20

// Add keeps a warning, unless it is a repeat or there are too many.
func (w *Warnings) Add(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if len(*w) >= maxWarnings && !slices.Contains(*w, message) {
		message = "there are more warnings, which are not shown"
	}
	if !slices.Contains(*w, message) {
		*w = append(*w, message)
	}
}

// Insist adds a warning that sums up many rows, which no number of others may hide.
func (w *Warnings) Insist(format string, args ...any) { *w = append(*w, fmt.Sprintf(format, args...)) }

// Tell passes each warning to warn, which may be nil.
func (w Warnings) Tell(warn func(string)) {
	for _, message := range w {
		if warn != nil {
			warn(message)
		}
	}
}

// Tally counts the rows that share an oddity, and remembers the first.
type Tally struct {
	Rows  int
	First citydb.Place
}

// Count adds a row.
func (t *Tally) Count(from citydb.Place) {
	if t.Rows++; t.Rows == 1 {
		t.First = from
	}
}

// PlaceText gives file:line, or only the file where there is no line.
func PlaceText(p citydb.Place) string {
	if p.Line == 0 {
		return p.Name
	}
	return p.Name + ":" + strconv.Itoa(p.Line)
}

// ShownRejects is how many bad rows a result or a refusal quotes.
const ShownRejects = 5

// Refusal lists the first of some bad rows under the reason that they stop the work.
func Refusal(cause string, first []string, all int) error {
	cause += ":\n  " + strings.Join(advice.Once(first), "\n  ")
	if all > len(first) {
		cause += fmt.Sprintf("\n  and %d more", all-len(first))
	}
	return &tourkit.InputError{Cause: cause}
}

// Notes is what a read found besides its rows.
type Notes struct {
	Warnings Warnings
	Skipped  map[string]int
	// Renamed lists field=header for the headers that are not plain spellings.
	Renamed, Ignored []string
	// Fields lists every field that has a column. Records of JSON may give one several.
	Fields []Source
	// Blank lists the columns that a field was to be read from, and that held nothing.
	Blank []Blank
}

// Source is where a field is read from.
type Source struct{ Field, Column string }

// Blank is the columns of one file that gave no value.
type Blank struct {
	File    string
	Sources []Source
}

// maxColumns bounds the lists of columns, since each record of JSON may bring new ones.
const maxColumns = 1000

func appendOnce[Item comparable](list []Item, item Item) []Item {
	if len(list) >= maxColumns || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// NoteField records a field's column, and whether that is not its plain spelling.
func (n *Notes) NoteField(field, column string, renamed bool) {
	if n.Fields = appendOnce(n.Fields, Source{field, column}); renamed {
		n.Renamed = appendOnce(n.Renamed, field+"="+column)
	}
}

// NoteUnread records a column that nothing reads.
func (n *Notes) NoteUnread(column string) { n.Ignored = appendOnce(n.Ignored, column) }
