package files

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"tourkit"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
)

// maxCell is the length in bytes of a cell that is read. Other cells may be longer.
const maxCell = 16 << 10

// cells reads the values of one row after another. A method that meets a fault
// notes it and gives a zero value, so a row is read in full and judged once.
type cells struct {
	*binding
	layout   *layout
	row      *table.Row
	dialect  dialect
	warnings *warnings
	spell    advice.Speller
	verdict
	// kept holds ids, so that they do not keep whole blocks of the file alive.
	kept strings.Builder
}

// verdict is what became of a row.
type verdict struct {
	// skipped is why the row is not wanted, and fault why it is bad.
	skipped skip
	fault   error
	// unsettled is why the row must wait for the rest of the file.
	unsettled error
	// fatal is why the whole file is refused.
	fatal error
	traits
}

// traits is what an import must know of a good row besides its value.
type traits struct {
	// absent is the stored columns that the row has no cell for, and so leaves alone.
	absent citydb.Columns
	// zoned is true for a time that is known in UTC.
	zoned bool
	sides [2]hemisphere
	// madeID is true where the row had no id, and repeatable where its place may have other rows.
	madeID, repeatable bool
	// bareID is the file's own id, where the row's is that and more. An earlier
	// release stored the bare one, and such a row keeps it.
	bareID string
}

// skip is a reason to leave out a row that has nothing wrong with it.
type skip string

const (
	skipOutside    skip = table.SkipOutside
	skipUnlocated  skip = table.SkipUnlocated
	skipVideo      skip = table.SkipVideo
	skipSamePOI    skip = "from a POI to itself"
	skipRepeat     skip = "repeating a place"
	skipUntagged   skip = "nodes with no tags"
	skipOtherVenue skip = "at venues that are not POIs"
	skipOtherMode  skip = "by another mode"
)

func (c *cells) place() citydb.Place { return citydb.Place{Name: c.row.File, Line: c.row.Line} }

func (c *cells) fail(format string, args ...any) {
	if c.fault == nil {
		c.fault = fmt.Errorf(format, args...)
	}
}

// failIn notes an error of package units, which begins with the cell's text.
func (c *cells) failIn(f field, err error) {
	if err != nil {
		c.fail("%s %w", c.layout.nameOf(f), err)
	}
}

func (c *cells) refuse(cause, remedy string) {
	c.fatal = &tourkit.InputError{Place: c.row.Place(), Cause: cause, Remedy: remedy}
}

// text gives a field's cell as trimmed UTF-8, or nothing where it is absent.
func (c *cells) text(f field) string {
	i := c.index[f]
	if i < 0 || i >= len(c.row.Cells) {
		return ""
	}
	cell := c.row.Text(i)
	if len(cell) > maxCell {
		c.fail("%s is longer than the limit of %d KiB; shorten it", c.layout.nameOf(f), maxCell>>10)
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

func (c *cells) decode(cell string) string {
	if !utf8.ValidString(cell) {
		western := table.Western(cell)
		if cell = table.AsUTF8(cell); !western {
			c.refuse(fmt.Sprintf("the text is neither UTF-8 nor Windows-1252, in which it would read %q", shorten(cell, 60)), c.encodingRemedy())
		} else if !c.dialect.windows1252 {
			c.dialect.windows1252 = true
			c.warnings.add("%s: the text is not UTF-8, so it is read as Windows-1252: %q; if that is wrong, %s",
				c.row.Place(), shorten(cell, 60), c.encodingRemedy())
		}
	}
	if separator := c.row.Header.Separator; separator != 0 && strings.ContainsAny(cell, "\r\n") &&
		strings.Count(cell, string(separator)) >= max(c.width-1, 2) {
		c.fail("a quoted cell runs on over other rows; remove the stray quote")
	}
	return norm.NFC.String(strings.TrimFunc(invisibles.Replace(cell), func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u200f'
	}))
}

func (c *cells) encodingRemedy() string {
	return "save the file as UTF-8" + c.spell.Either("encoding", ", or name its code page with "+c.spell.Name("encoding"), "")
}

// value is text, with the words that programs write for nothing made empty.
func (c *cells) value(f field) string {
	if c.index[f] < 0 {
		return ""
	}
	switch text := c.text(f); {
	case isNothing(text):
		return ""
	case c.sparql:
		return sparqlTerm(text)
	default:
		return text
	}
}

func isNothing(text string) bool {
	switch text {
	case "", "null", "NULL", `\N`, "NA", "N/A", "n/a", "None", "<NA>", "-":
		return true
	default:
		return false
	}
}
