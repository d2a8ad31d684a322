package photos

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"tourkit/geo"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/units"
)

// pointInMillionths reads the position in Flickr's account export, where a whole
// number is millionths of a degree.
func pointInMillionths(c *reader.Cells) (geo.Point, bool) {
	lat, lon := c.Value(field.Lat), c.Value(field.Lon)
	if lat == "" && lon == "" {
		return geo.Point{}, false
	}
	degrees := func(text string) string {
		if millionths, err := strconv.Atoi(text); err == nil && !strings.Contains(lat+lon, ".") {
			return strconv.FormatFloat(float64(millionths)/1e6, 'f', -1, 64)
		}
		return text
	}
	point, err := units.ParseLatLon(degrees(lat), degrees(lon))
	if err != nil {
		c.Fail("%w", err)
	}
	return point, err == nil
}

var photoPage = regexp.MustCompile(`flickr\.com/photos/([^/]+)/`)

// unnamedAccount is the user of an export that does not say whose it is.
const unnamedAccount = "flickr-export"

func exportOwner(c *reader.Cells) string {
	if parts := photoPage.FindStringSubmatch(c.Text(field.Page)); parts != nil {
		return strings.Clone(parts[1])
	}
	if c.Row.Account == "" {
		c.Warnings.Add("the Flickr export does not say whose it is, so its user is %q%s", unnamedAccount, c.Spell.Either("user", "; name each account with "+c.Spell.Name("user"), ""))
	}
	return cmp.Or(c.Row.Account, unnamedAccount)
}
