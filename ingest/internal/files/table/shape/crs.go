package shape

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// nearWGS84 are the EPSG codes of geographic systems within a few metres of
// WGS 84: ETRS89, NAD83, GDA, SIRGAS, JGD, CGCS2000 and their like. Older datums
// are in degrees too, but hundreds of metres off.
var nearWGS84 = strings.Fields(`4326 4979 4258 4937 4269 4152 4759 6318 4617 4283 7843 7844 4167 4171 4619 6706 4674 4170
	4612 6668 4490 4737 4148 4151 4686 6365 3824 4755 4756 9000 9057 9755`)

var lastNumber = regexp.MustCompile(`\d+$`)

// NamesDegrees reports whether a name such as EPSG:4326, or its URN or URL, is
// that of longitudes and latitudes that can be taken for WGS 84's.
func NamesDegrees(name string) bool {
	plain := strings.NewReplacer(" ", "", "_", "", ":", "").Replace(strings.ToUpper(name))
	code := lastNumber.FindString(strings.TrimSpace(name))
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
	wktName     = regexp.MustCompile(`^\s*(\w+)\s*\[\s*"([^"]*)"`)
	modernDatum = regexp.MustCompile(`(?i)WGS.?(19)?84|GRS.?(19)?80|CGCS2000`)
)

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
	if parts := wktName.FindStringSubmatch(text); parts != nil {
		return System{parts[2], strings.Contains(text, "GEO") && !strings.Contains(text, "PROJ") && modernDatum.MatchString(text)}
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
	return System{described.Name, strings.Contains(text, `"degree"`) && !strings.Contains(text, "ProjectedCRS") && modernDatum.MatchString(text)}
}
