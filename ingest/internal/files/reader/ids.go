package reader

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/field"
)

// ID reads an optional id.
func (c *Cells) ID(f field.Field) string {
	id := c.RepairID(f, c.Value(f))
	if id == "" {
		return ""
	}
	if c.kept.Len()+len(id) > c.kept.Cap() {
		c.kept.Reset()
		c.kept.Grow(2 * MaxCell)
	}
	c.kept.WriteString(id)
	return c.kept.String()[c.kept.Len()-len(id):]
}

// RequiredID reads an id, and fails if there is none.
func (c *Cells) RequiredID(f field.Field) string {
	id := c.ID(f)
	if id == "" {
		c.FailEmpty(f)
	}
	return id
}

// FailEmpty makes the row a bad one for lacking a field.
func (c *Cells) FailEmpty(f field.Field) {
	c.Fail("%s is missing; fill it in", c.Schema.NameOf(f))
}

var (
	// dressedNumber matches 12.0 and 12,110.
	dressedNumber = regexp.MustCompile(`^(\d+|[1-9]\d{0,2}(?:[, ]\d{3})+)(?:[.,]0{1,2})?$`)
	scientific    = regexp.MustCompile(`^(\d)(?:[.,](\d+)[eE]\+?|[eE]\+)(\d\d?)$`)
	formulaError  = regexp.MustCompile(`^#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|#+)$`)
	separators    = strings.NewReplacer(",", "", " ", "")
)

// RepairID undoes what a spreadsheet or a data frame did to an id that is a
// number, and fails where digits were lost. Other ids keep their spelling.
func (c *Cells) RepairID(f field.Field, id string) string {
	if id == "NaN" || id == "nan" {
		return ""
	}
	if !mayBeDressed(id) {
		return id
	}
	if inner, found := strings.CutPrefix(id, `="`); found {
		return strings.TrimSuffix(inner, `"`)
	}
	if parts := dressedNumber.FindStringSubmatch(width.Fold.String(id)); parts != nil {
		return separators.Replace(parts[1])
	}
	if formulaError.MatchString(id) {
		c.Fail("%s is the spreadsheet error %s; mend the cell", c.Schema.NameOf(f), id)
	}
	if parts := scientific.FindStringSubmatch(id); parts != nil {
		if exponent, _ := strconv.Atoi(parts[3]); exponent <= len(parts[2]) && strings.Trim(parts[2][exponent:], "0") == "" {
			return parts[1] + parts[2][:exponent]
		}
		c.Fail("%s %q has been rounded by a spreadsheet; export it again with the column formatted as text", c.Schema.NameOf(f), id)
	}
	return id
}

// mayBeDressed is a quick test that most ids fail. Full-width digits begin with 0xef.
func mayBeDressed(id string) bool {
	if id == "" || !celltext.IsDigit(id[0]) {
		return id != "" && (id[0] == '=' || id[0] == '#' || id[0] == 0xef)
	}
	for i := range len(id) {
		if id[i] < '0' {
			return true
		}
	}
	return false
}

// POI reads a cell that names a POI, and gives nil where it is empty or wrong.
func (c *Cells) POI(f field.Field, in *city.Index) *tourkit.POI {
	text := c.RepairID(f, c.Value(f))
	if text == "" {
		return nil
	}
	poi := in.Find(text)
	switch {
	case len(in.POIs) == 0:
		c.Refuse("the row names a POI, but the database has none", "import the POIs first")
	case poi == nil:
		c.Fail("%s %q is not a POI in the database; correct it, or import that POI first", c.Schema.NameOf(f), text)
	}
	return poi
}
