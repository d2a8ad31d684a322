package units

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"tourkit/geo"
	"tourkit/internal/lazyregexp"
)

// Axis tells a latitude from a longitude, by the letters of its two hemispheres.
type Axis string

// The axes, each with its positive hemisphere first.
const (
	Latitude  Axis = "NS"
	Longitude Axis = "EW"
)

var sexagesimal = lazyregexp.New(
	`^([NSEW]?) ?(-?)(\d+(?:[.,]\d+)?) ?(?:(?:°|DEG) ?(?:(\d+(?:[.,]\d+)?) ?' ?(?:(\d+(?:[.,]\d+)?) ?(?:"|'')?)?)?)? ?([NSEW]?)$`)

// ParseDegrees reads one coordinate: -0.1275, "0,1275 W" or 0°7'39"W. It does
// not check the range.
func ParseDegrees(text string, axis Axis) (float64, error) {
	degrees, err := ParseDecimal(text)
	if err == nil {
		return degrees, nil
	}
	parts := sexagesimal().FindStringSubmatch(strings.ToUpper(tidy(text)))
	if parts == nil {
		return 0, err
	}
	hemisphere, negative := parts[1]+parts[6], parts[2] != ""
	if len(hemisphere)+len(parts[2]) > 1 {
		return 0, fmt.Errorf("%q has two signs; keep one", text)
	}
	if !strings.Contains(string(axis), hemisphere) {
		return 0, fmt.Errorf("%q belongs to the other axis; are lat and lon swapped?", text)
	}
	for i, share := range []float64{1, 60, 3600} {
		value, _ := ParseDecimal(parts[3+i]) // An absent part is 0.
		if i > 0 && value > 60 {
			return 0, err
		}
		degrees += value / share
	}
	if negative || hemisphere == string(axis[1:]) {
		return -degrees, nil
	}
	return degrees, nil
}

// ParsePoint reads a place written as "lat,lon". With decimal commas, a
// semicolon or a space goes between the two.
func ParsePoint(text string) (geo.Point, error) {
	lat, lon, ok := splitPair(strings.Trim(tidy(text), "()[] "))
	if !ok {
		return geo.Point{}, fmt.Errorf("%q is not a place; write lat,lon such as 51.5074,-0.1278", text)
	}
	return ParseLatLon(lat, lon)
}

func splitPair(text string) (first, second string, ok bool) {
	for _, mark := range []string{";", ", ", " ", ","} {
		first, second, _ = strings.Cut(text, mark)
		if strings.Count(text, mark) == 1 && strings.Trim(second, " NSEWnsew") != "" {
			return strings.Trim(first, " ,"), strings.Trim(second, " ,"), true
		}
	}
	return "", "", false
}

// ParseLatLon reads a place from its two coordinates. It refuses one that is off
// the globe, and 0,0, which programs write when they have no position.
func ParseLatLon(latText, lonText string) (geo.Point, error) {
	lat, err := ParseDegrees(latText, Latitude)
	if err != nil {
		return geo.Point{}, fmt.Errorf("latitude %w", err)
	}
	lon, err := ParseDegrees(lonText, Longitude)
	if err != nil {
		return geo.Point{}, fmt.Errorf("longitude %w", err)
	}
	point := geo.Point{Lat: lat, Lon: lon}
	switch {
	case lat == 0 && lon == 0:
		return geo.Point{}, errors.New("the position is 0,0, which stands for an unknown one; give the real position")
	case point.Valid():
		return point, nil
	case geo.Point{Lat: lon, Lon: lat}.Valid():
		return geo.Point{}, fmt.Errorf("latitude %s is outside -90..90; are lat and lon swapped?", latText)
	case math.Abs(lat) > 90:
		return geo.Point{}, fmt.Errorf("latitude %s is outside -90..90; write WGS 84 degrees", latText)
	default:
		return geo.Point{}, fmt.Errorf("longitude %s is outside -180..180; write WGS 84 degrees", lonText)
	}
}
