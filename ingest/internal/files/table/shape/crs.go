package shape

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tourkit/internal/lazyregexp"
)

// nearWGS84 are the EPSG codes of geographic systems within a few metres of
// WGS 84: ETRS89, NAD83, GDA, SIRGAS, JGD, CGCS2000 and their like. Older datums
// are in degrees too, but hundreds of metres off.
var nearWGS84 = strings.Fields(`4326 4979 4258 4937 4269 4152 4759 6318 4617 4283 7843 7844 4167 4171 4619 6706 4674 4170
	4612 6668 4490 4737 4148 4151 4686 6365 3824 4755 9000 9057 9755`)

var lastNumber = lazyregexp.New(`\d+$`)

// NamesDegrees reports whether a name such as EPSG:4326, or its URN or URL, is
// that of longitudes and latitudes that can be taken for WGS 84's.
func NamesDegrees(name string) bool {
	plain := strings.NewReplacer(" ", "", "_", "", ":", "").Replace(strings.ToUpper(name))
	code := lastNumber().FindString(strings.TrimSpace(name))
	return code == "0" || slices.Contains(nearWGS84, code) ||
		slices.ContainsFunc([]string{"CRS84", "CRS84H", "CRS83", "WGS84", "WGS1984"}, func(end string) bool { return strings.HasSuffix(plain, end) })
}

// System is a coordinate reference system.
type System struct {
	Name string
	// Degrees is true where coordinates can be taken for WGS 84's.
	Degrees bool
}

var (
	wktName   = lazyregexp.New(`^\s*(\w+)\s*\[\s*"([^"]*)"`)
	ellipsoid = lazyregexp.New(`(?i)(?:(?:SPHEROID|ELLIPSOID)\s*\[|"ellipsoid"\s*:\s*\{[^{}]*?"name"\s*:)\s*"([^"]*)"`)
	modern    = lazyregexp.New(`(?i)WGS.?(19)?84|GRS.?(19)?80|CGCS.?2000`)
	// offCentre has, by code and by name, the systems in EPSG's register that put a modern ellipsoid over 20 m from WGS 84's.
	offCentre = lazyregexp.New(`(?i)(?:EPSG"\s*,\s*"?|"code"\s*:\s*"?)(?:4121|4141|4319|4750|4756)\b|GGRS|Israel.1993|GCS_Israel"|KUDAMS|ST87|VN.2000`)
	shift     = lazyregexp.New(`(?i)TOWGS84\s*\[([^,]*),([^,]*),([^,\]]*)`)
)

// isNearWGS84 judges a geographic system by its own ellipsoid, which comes before that of any
// system that it is converted to, and by where that is centred.
func isNearWGS84(text string) bool {
	const mostMetres = 20
	metres := 0.0
	if parts := shift().FindStringSubmatch(text); parts != nil {
		for _, part := range parts[1:] {
			along, _ := strconv.ParseFloat(strings.TrimSpace(part), 64)
			metres = math.Hypot(metres, along)
		}
	}
	figure := text
	if parts := ellipsoid().FindStringSubmatch(text); parts != nil {
		figure = parts[1]
	}
	return modern().MatchString(figure) && metres <= mostMetres && !offCentre().MatchString(text)
}

// ParseSystem reads a system's name, its WKT or its PROJJSON. One that is not
// stated is taken to be degrees, since each position is checked later.
func ParseSystem(text string) System {
	var described struct {
		Type, Name string
		ID         struct {
			Authority string
			Code      json.RawMessage
		}
	}
	text = strings.TrimSpace(text)
	if parts := wktName().FindStringSubmatch(text); parts != nil {
		return System{parts[2], strings.Contains(text, "GEO") && !strings.Contains(text, "PROJ") && isNearWGS84(text)}
	}
	switch {
	case text == "" || text == "null":
		return System{Degrees: true}
	case text[0] == '"' && json.Unmarshal([]byte(text), &described.Name) == nil:
		return ParseSystem(described.Name)
	case text[0] != '{' || json.Unmarshal([]byte(text), &described) != nil:
		return System{text, NamesDegrees(text)}
	}
	if id := described.ID; id.Authority != "" {
		described.Name += fmt.Sprintf(" (%s:%s)", id.Authority, strings.Trim(string(id.Code), `"`))
	}
	return System{described.Name, strings.Contains(text, `"degree"`) && !strings.Contains(text, "ProjectedCRS") && isNearWGS84(text)}
}
