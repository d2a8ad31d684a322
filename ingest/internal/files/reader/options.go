package reader

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"strings"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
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
	_, err := o.binder(columns.SchemaOf(kind))
	return err
}

func (o Options) binder(s *columns.Schema) (*columns.Binder, error) {
	return columns.NewBinder(s, o.Columns, o.User != "", o.Spell)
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

// Settings is what a load records of the options.
func (o Options) Settings() map[string]string {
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

// ReadTable visits the rows of a file that has a layout of its own, in the options' encoding and layer.
func (o Options) ReadTable(ctx context.Context, source Source, layout table.Options, visit func(*table.Row) error) (err error) {
	if layout.Encoding, err = o.encoding(); err != nil {
		return err
	}
	layout.Layer = o.Layer
	return source.read(ctx, layout, visit)
}
