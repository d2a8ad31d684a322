package files

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// id reads an optional id.
func (c *cells) id(f field) string {
	id := c.repairID(f, c.value(f))
	if id == "" {
		return ""
	}
	if c.kept.Len()+len(id) > c.kept.Cap() {
		c.kept.Reset()
		c.kept.Grow(2 * maxCell)
	}
	c.kept.WriteString(id)
	return c.kept.String()[c.kept.Len()-len(id):]
}

func (c *cells) requiredID(f field) string {
	id := c.id(f)
	if id == "" {
		c.failEmpty(f)
	}
	return id
}

func (c *cells) failEmpty(f field) {
	c.fail("%s is missing; fill it in", c.layout.nameOf(f))
}

var (
	// dressedNumber matches 12.0 and 12,110.
	dressedNumber = regexp.MustCompile(`^(\d+|[1-9]\d{0,2}(?:[, ]\d{3})+)(?:[.,]0{1,2})?$`)
	scientific    = regexp.MustCompile(`^(\d)(?:[.,](\d+)[eE]\+?|[eE]\+)(\d\d?)$`)
	formulaError  = regexp.MustCompile(`^#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|#+)$`)
	separators    = strings.NewReplacer(",", "", " ", "")
)

// repairID undoes what a spreadsheet or a data frame did to an id that is a
// number, and fails where digits were lost. Other ids keep their spelling.
func (c *cells) repairID(f field, id string) string {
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
		c.fail("%s is the spreadsheet error %s; mend the cell", c.layout.nameOf(f), id)
	}
	if parts := scientific.FindStringSubmatch(id); parts != nil {
		if exponent, _ := strconv.Atoi(parts[3]); exponent <= len(parts[2]) && strings.Trim(parts[2][exponent:], "0") == "" {
			return parts[1] + parts[2][:exponent]
		}
		c.fail("%s %q has been rounded by a spreadsheet; export it again with the column formatted as text", c.layout.nameOf(f), id)
	}
	return id
}

// mayBeDressed is a quick test that most ids fail. Full-width digits begin with 0xef.
func mayBeDressed(id string) bool {
	if id == "" || !isDigit(id[0]) {
		return id != "" && (id[0] == '=' || id[0] == '#' || id[0] == 0xef)
	}
	for i := range len(id) {
		if id[i] < '0' {
			return true
		}
	}
	return false
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
