package reader

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
)

// MaxCell is the length in bytes of a cell that is read. Other cells may be longer.
const MaxCell = 16 << 10

// Cells reads the values of one row after another. A method that meets a fault
// notes it and gives a zero value, so a row is read in full and judged once.
type Cells struct {
	*columns.Binding
	Schema   *columns.Schema
	Row      *table.Row
	dialect  dialect
	Warnings *report.Warnings
	Spell    advice.Speller
	verdict
	// kept holds ids, so that they do not keep whole blocks of the file alive.
	kept strings.Builder
}

// verdict is what became of a row.
type verdict struct {
	// Skipped is why the row is not wanted, and Fault why it is bad.
	Skipped Skip
	Fault   error
	// Unsettled is why the row must wait for the rest of the file.
	Unsettled error
	// fatal is why the whole file is refused.
	fatal error
	Traits
}

// Traits is what an import must know of a good row besides its value.
type Traits struct {
	// Absent is the stored columns that the row has no cell for, and so leaves alone.
	Absent citydb.Columns
	// Zoned is true for a time that is known in UTC.
	Zoned bool
	Sides [2]Hemisphere
	// MadeID is true where the row had no id, and Repeatable where its place may have other rows.
	MadeID, Repeatable bool
	// Digest stands for the cells that nothing reads.
	Digest uint32
	// Status is whether a place is in business.
	Status celltext.Status
	// FormerID is the id that an earlier release gave the row, where that may be another.
	FormerID string
}

// Skip is a reason to leave out a row that has nothing wrong with it.
type Skip string

// The reasons, as an import's result words them.
const (
	SkipOutside    Skip = table.SkipOutside
	SkipUnlocated  Skip = table.SkipUnlocated
	SkipVideo      Skip = table.SkipVideo
	SkipSamePOI    Skip = "from a POI to itself"
	SkipRepeat     Skip = "repeating a place"
	SkipUntagged   Skip = "nodes with no tags"
	SkipOtherVenue Skip = "at venues that are not POIs"
	SkipOtherMode  Skip = "by another mode"
	SkipClosed     Skip = "closed for good"
	SkipNotYetOpen Skip = "not open yet"
	SkipObscured   Skip = "with an obscured position"
	SkipJourney    Skip = "journeys between visits"
	SkipLookalike  Skip = "like an earlier row but for columns that are not read"
)

func (c *Cells) place() citydb.Place { return citydb.Place{Name: c.Row.File, Line: c.Row.Line} }

// Formerly runs read with the columns that an earlier release bound, if those were
// others. Nothing that it meets is held against the row.
func (c *Cells) Formerly(read func()) {
	if bound, found, habits := c.Binding, c.verdict, c.dialect; bound.Former != nil {
		c.Binding = bound.Former
		read()
		c.Binding, c.verdict, c.dialect = bound, found, habits
	}
}

// Fail makes the row a bad one. The first reason is kept.
func (c *Cells) Fail(format string, args ...any) {
	if c.Fault == nil {
		c.Fault = fmt.Errorf(format, args...)
	}
}

// FailIn notes an error of package units, which begins with the cell's text.
func (c *Cells) FailIn(f field.Field, err error) {
	if err != nil {
		c.Fail("%s %w", c.Schema.NameOf(f), err)
	}
}

// Refuse stops the whole file at this row.
func (c *Cells) Refuse(cause, remedy string) {
	c.fatal = &tourkit.InputError{Place: c.Row.Place(), Cause: cause, Remedy: remedy}
}

// Text gives a field's cell as trimmed UTF-8, or nothing where it is absent.
func (c *Cells) Text(f field.Field) string {
	return c.TextAt(f, c.Index[f])
}

// TextAt is [Cells.Text] for a field that has several columns.
func (c *Cells) TextAt(f field.Field, i int) string {
	if i < 0 || i >= len(c.Row.Cells) {
		return ""
	}
	cell := c.Row.Text(i)
	if len(cell) > MaxCell {
		c.Fail("%s is longer than the limit of %d KiB; shorten it", c.Schema.NameOf(f), MaxCell>>10)
		return ""
	}
	for j := range len(cell) {
		if cell[j] < ' ' || cell[j] > '~' {
			return c.decode(cell)
		}
	}
	return strings.TrimSpace(cell)
}

var invisibles = strings.NewReplacer("\x00", "", "\u00a0", " ")

func (c *Cells) decode(cell string) string {
	if !utf8.ValidString(cell) {
		western := table.Western(cell)
		if cell = table.AsUTF8(cell); !western {
			c.Refuse(fmt.Sprintf("the text is neither UTF-8 nor Windows-1252, in which it would read %q", celltext.Shorten(cell, 60)), c.encodingRemedy())
		} else if !c.dialect.windows1252 {
			c.dialect.windows1252 = true
			c.Warnings.Add("%s: the text is not UTF-8, so it is read as Windows-1252: %q; if that is wrong, %s",
				c.Row.Place(), celltext.Shorten(cell, 60), c.encodingRemedy())
		}
	}
	if separator := c.Row.Header.Separator; separator != 0 && strings.ContainsAny(cell, "\r\n") &&
		strings.Count(cell, string(separator)) >= max(c.Width-1, 2) {
		c.Fail("a quoted cell runs on over other rows; remove the stray quote")
	}
	return norm.NFC.String(strings.TrimFunc(invisibles.Replace(cell), func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u200f'
	}))
}

func (c *Cells) encodingRemedy() string {
	return "save the file as UTF-8" + c.Spell.Either("encoding", ", or name its code page with "+c.Spell.Name("encoding"), "")
}

// Value is [Cells.Text], with the words that programs write for nothing made empty.
func (c *Cells) Value(f field.Field) string {
	if c.Index[f] < 0 {
		return ""
	}
	switch text := c.Text(f); {
	case celltext.IsNothing(text):
		return ""
	case c.Quirks.Has(exports.SPARQLTerms):
		return celltext.SPARQLTerm(text)
	default:
		return text
	}
}
