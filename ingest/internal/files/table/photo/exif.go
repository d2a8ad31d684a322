// Package photo reads when and where a photo was taken, from its EXIF or from
// the sidecar that Google Takeout puts beside it.
package photo

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bep/imagemeta"

	"tourkit/geo"
	"tourkit/internal/lazyregexp"
)

// Photo is what is known of one photo.
type Photo struct {
	// Taken is zero where it is not known. Unless Zoned, it is the camera's clock as UTC.
	Taken time.Time
	Zoned bool
	// At is zero where it is not known, which is how cameras and Takeout say so.
	At geo.Point
}

// Located reports whether the photo has a position.
func (p Photo) Located() bool { return p.At != geo.Point{} }

// HeadSize is how much of a file's start shows whether it is an image.
const HeadSize = 16

// IsImage reports whether a file starts as an image that may have EXIF does.
func IsImage(head []byte) bool { return formatOf(string(head)) != imagemeta.ImageFormatAuto }

func formatOf(head string) imagemeta.ImageFormat {
	var box, brand string
	if len(head) >= 12 {
		box, brand = head[4:8], head[8:12]
	}
	switch {
	case strings.HasPrefix(head, "\xff\xd8\xff"):
		return imagemeta.JPEG
	case strings.HasPrefix(head, "\x89PNG\r\n"):
		return imagemeta.PNG
	case strings.HasPrefix(head, "II*\x00"), strings.HasPrefix(head, "MM\x00*"):
		return imagemeta.TIFF
	case strings.HasPrefix(head, "RIFF") && brand == "WEBP":
		return imagemeta.WebP
	case box == "ftyp" && slices.Contains([]string{"heic", "heix", "heim", "heis", "hevc", "mif1", "msf1", "avif"}, brand):
		return imagemeta.HEIF
	default:
		return imagemeta.ImageFormatAuto
	}
}

// tags holds the EXIF tags that are read, as text.
type tags map[string]string

var wanted = []string{
	"DateTimeOriginal", "OffsetTimeOriginal", "CreateDate", "OffsetTimeDigitized", "OffsetTime",
	"GPSStatus", "GPSDateStamp", "GPSTimeStamp", "GPSLatitude", "GPSLatitudeRef", "GPSLongitude", "GPSLongitudeRef",
}

// ReadImage reads the EXIF of an image that starts with head, and its XMP for what that lacks.
func ReadImage(image io.ReadSeeker, head []byte) (Photo, error) {
	found := tags{}
	_, err := imagemeta.Decode(imagemeta.Options{
		R: image, ImageFormat: formatOf(string(head)), Sources: imagemeta.EXIF,
		ShouldHandleTag: func(tag imagemeta.TagInfo) bool {
			// The library gives GPS's names to other directories' tags of the same numbers.
			inPlace := strings.HasPrefix(tag.Tag, "GPS") == strings.HasSuffix(tag.Namespace, "GPSInfoIFD")
			return inPlace && slices.Contains(wanted, tag.Tag) && found[tag.Tag] == ""
		},
		HandleTag: func(tag imagemeta.TagInfo) error {
			found[tag.Tag] = strings.Trim(fmt.Sprint(tag.Value), " \x00")
			return nil
		},
	})
	p := Photo{At: found.position()}
	var void geo.Point
	if found.isVoid() {
		p.At, void = void, p.At
	}
	if p.Taken, p.Zoned = found.taken(); !p.complete() {
		xmp := readXMP(image, formatOf(string(head)))
		// An editor may have copied the void fix, or put a true position in its place.
		if at := xmp.position(); !p.Located() && !xmp.isVoid() && geo.Distance(at, void) > 1 {
			p.At = at
		}
		if p.Taken.IsZero() {
			p.Taken, p.Zoned = xmp.taken()
		}
	}
	if p.complete() {
		return p, nil // Any damage is in a tag that is not needed.
	}
	return p, err
}

func (p Photo) complete() bool { return p.Located() && !p.Taken.IsZero() }

// isVoid is true where the receiver had no fix, and the position is left from some earlier one.
func (t tags) isVoid() bool { return t["GPSStatus"] == "V" }

func (t tags) position() geo.Point {
	degrees := func(tag, negative string) float64 {
		value, err := strconv.ParseFloat(t[tag], 64)
		if err != nil {
			return math.NaN()
		} else if strings.HasPrefix(strings.ToUpper(t[tag+"Ref"]), negative) {
			return -math.Abs(value)
		}
		return value
	}
	at := geo.Point{Lat: degrees("GPSLatitude", "S"), Lon: degrees("GPSLongitude", "W")}
	if sum := at.Lat + at.Lon; math.IsNaN(sum) || math.IsInf(sum, 0) { // A phone with no fix writes 0/0.
		return geo.Point{}
	}
	return geo.Point{Lat: math.Round(at.Lat*1e8) / 1e8, Lon: math.Round(at.Lon*1e8) / 1e8}
}

// taken is the camera's clock, in the zone that it states or that the GPS time
// shows. The GPS time is that of the last fix, so it stands only for want of a clock.
func (t tags) taken() (when time.Time, zoned bool) {
	clock, offset := parseClock(t["DateTimeOriginal"]), t["OffsetTimeOriginal"]
	if clock.IsZero() {
		clock, offset = parseClock(t["CreateDate"]), t["OffsetTimeDigitized"]
	}
	fix := parseClock(t["GPSDateStamp"] + " " + t["GPSTimeStamp"])
	if clock.IsZero() {
		return fix, true
	}
	east, zoned := parseOffset(offset)
	if !zoned && !fix.IsZero() {
		east, zoned = zoneShownBy(clock.Sub(fix))
	}
	if !zoned {
		east, zoned = parseOffset(t["OffsetTime"]) // It is that of the last edit, if there was one.
	}
	return clock.Add(-east).In(time.FixedZone("", int(east.Seconds()))), zoned
}

var digits = lazyregexp.New(`\d+`)

// parseClock takes any marks between the six numbers, and gives zero for blanks.
func parseClock(text string) time.Time {
	numbers := digits().FindAllString(text, 6)
	clock, _ := time.Parse("2006 1 2 15 4 5", strings.Join(numbers, " "))
	return clock
}

func parseOffset(text string) (east time.Duration, ok bool) {
	parsed, err := time.Parse("Z07:00", text)
	if err != nil {
		return 0, false
	}
	_, seconds := parsed.Zone()
	return time.Duration(seconds) * time.Second, true
}

// zoneShownBy finds the zone within a few minutes of how far a clock is ahead of UTC.
func zoneShownBy(ahead time.Duration) (east time.Duration, ok bool) {
	const slack = 10 * time.Minute
	// Nepal and two small zones are at a quarter to the hour.
	east = ahead.Round(15 * time.Minute)
	if !slices.Contains([]float64{5.75, 8.75, 12.75, 13.75}, east.Hours()) {
		east = ahead.Round(30 * time.Minute)
	}
	if east < -12*time.Hour || east > 14*time.Hour || (ahead-east).Abs() > slack {
		return 0, false
	}
	return east, true
}
