// Package files reads POIs, photos, travel times and cohorts from the files that
// people have. Package table splits a file into cells; this one finds the
// columns, reads the values, and sorts the good rows from the bad.
//
// Nothing is guessed in silence: text with two readings is settled by the rest
// of its file or by an option, or else the file is refused.
package files

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"tourkit"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"tourkit/geo"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

// Source is one file to read.
type Source struct {
	// Path names a file or a Flickr export's folder.
	Path string
	// Content, if set, is read instead, and Path only names it.
	Content io.Reader
}

func (s Source) read(ctx context.Context, options table.Options, visit func(*table.Row) error) error {
	if s.Content != nil {
		return table.Read(ctx, s.Path, s.Content, options, visit)
	}
	return table.ReadPath(ctx, s.Path, options, visit)
}

// Options settle what a file does not. The zero value suits most files.
type Options struct {
	// Columns gives the header of each field whose header is not a usual one. An
	// empty header leaves the field unread.
	Columns     map[string]string
	DateOrder   units.DateOrder
	DecimalMark units.DecimalMark
	// Encoding names that of text which is neither Unicode nor Windows-1252.
	Encoding string
	// Box keeps only the POIs or photos inside it.
	Box *geo.Box
	// User took the photos of a file that has no column for it.
	User string
	// Zone is that of the times that have none.
	Zone *time.Location
	// Layer names the table to read, in a file that has several.
	Layer string
	// Mode is that of the travel times to read, which plans then use.
	Mode string
	// Strict loads nothing if any row is bad.
	Strict bool
	// Warn, if set, is told of what looks wrong and stops nothing.
	Warn func(message string)
	// Spell words the options that a message recommends.
	Spell advice.Speller
}

// Check finds options that make no sense for a kind of file, before any is read.
func (o Options) Check(kind tourkit.Kind) error {
	if _, err := o.encoding(); err != nil {
		return err
	}
	_, err := newBinder(layouts[kind], o)
	return err
}

func (o Options) encoding() (encoding.Encoding, error) {
	if o.Encoding == "" {
		return nil, nil
	}
	name := strings.ToLower(o.Encoding)
	name = cmp.Or(map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "latin-1": "latin1"}[name], name)
	found, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("there is no encoding %q; name one such as windows-1250, windows-1251, shift_jis or gbk", o.Encoding)
	}
	return found, nil
}

// settings is what a load records of the options.
func (o Options) settings() map[string]string {
	settings := map[string]string{
		"date_order": string(o.DateOrder), "decimal_mark": string(o.DecimalMark), "encoding": o.Encoding, "user": o.User, "layer": o.Layer, "mode": o.Mode,
	}
	maps.DeleteFunc(settings, func(_, value string) bool { return value == "" })
	for field, header := range o.Columns {
		settings["column "+field] = header
	}
	if o.Box != nil {
		settings["bbox"] = o.Box.String()
	}
	if o.Zone != nil {
		settings["time_zone"] = o.Zone.String()
	}
	if o.Strict {
		settings["strict"] = "true"
	}
	return settings
}

// warnings gathers what a read has to say, each thing once.
type warnings []string

const maxWarnings = 20

func (w *warnings) add(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if len(*w) >= maxWarnings && !slices.Contains(*w, message) {
		message = "there are more warnings, which are not shown"
	}
	if !slices.Contains(*w, message) {
		*w = append(*w, message)
	}
}

// insist adds a warning that sums up many rows, which no number of others may hide.
func (w *warnings) insist(format string, args ...any) { *w = append(*w, fmt.Sprintf(format, args...)) }

func (w warnings) tell(warn func(string)) {
	for _, message := range w {
		if warn != nil {
			warn(message)
		}
	}
}

// tally counts the rows that share an oddity, and remembers the first.
type tally struct {
	rows  int
	first citydb.Place
}

func (t *tally) count(from citydb.Place) {
	if t.rows++; t.rows == 1 {
		t.first = from
	}
}

func placeText(p citydb.Place) string {
	if p.Line == 0 {
		return p.Name
	}
	return p.Name + ":" + strconv.Itoa(p.Line)
}
