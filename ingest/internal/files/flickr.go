package files

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tourkit/geo"
	"tourkit/internal/units"
)

// origin is a well-known layout of photos. In these, a photo with no position is usual.
type origin int

const (
	ordinary origin = iota
	yfccDump
	flickrExport
	checkIns
)

// yfccVideo names the last column of YFCC100M, which is 1 for a video.
const yfccVideo = "yfcc_video_marker"

var exportKey = regexp.MustCompile(`^(geo($|[.\[{])|date_imported$|photopage$)`)

func originOf(b *binding) origin {
	switch {
	case b.has(fieldMedia):
		return yfccDump
	case !b.has(fieldUser) && slices.Contains(b.names, "date_taken") && slices.ContainsFunc(b.names, exportKey.MatchString):
		return flickrExport
	case areCheckIns(b.names):
		return checkIns
	default:
		return ordinary
	}
}

// yfccHeader names the columns of YFCC100M, which has no header. It comes with
// 25 columns, or with 23: without the line number and the hash.
func yfccHeader(cells []string) []string {
	var id, user int
	switch len(cells) {
	case 25:
		id, user = 1, 3
	case 23:
		id, user = 0, 1
	default:
		return nil
	}
	last := len(cells) - 1
	if _, err := strconv.ParseUint(cells[id], 10, 64); err != nil || (cells[last] != "0" && cells[last] != "1") {
		return nil
	}
	names := make([]string, len(cells))
	names[id], names[user], names[user+2], names[last] = "id", "user_id", "taken_at", yfccVideo
	names[user+9], names[user+10], names[user+11] = "lon", "lat", "accuracy"
	return names
}

// exportedPoint reads the position in Flickr's account export, where a whole
// number is millionths of a degree.
func exportedPoint(c *cells) (geo.Point, bool) {
	lat, lon := c.value(fieldLat), c.value(fieldLon)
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
		c.fail("%w", err)
	}
	return point, err == nil
}

var photoPage = regexp.MustCompile(`flickr\.com/photos/([^/]+)/`)

// unnamedAccount is the user of an export that does not say whose it is.
const unnamedAccount = "flickr-export"

func exportOwner(c *cells) string {
	if parts := photoPage.FindStringSubmatch(c.text(fieldPage)); parts != nil {
		return strings.Clone(parts[1])
	}
	if c.row.Account == "" {
		c.warnings.add("the Flickr export does not say whose it is, so its user is %q%s", unnamedAccount, c.spell.Either("user", "; name each account with "+c.spell.Name("user"), ""))
	}
	return cmp.Or(c.row.Account, unnamedAccount)
}
