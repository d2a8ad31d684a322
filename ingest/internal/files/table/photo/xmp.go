package photo

import (
	"io"
	"strconv"
	"strings"

	"github.com/bep/imagemeta"

	"tourkit/internal/lazyregexp"
)

var (
	// xmpProperty matches an attribute or an element. The library's own reader takes no seconds in a position.
	xmpProperty = lazyregexp.New(`(?:exif:(GPSLatitude|GPSLongitude|GPSStatus|DateTimeOriginal)|xmp:(CreateDate))(?:\s*=\s*["']|>)\s*([^<"'\s]+)`)
	xmpTime     = lazyregexp.New(`^([\d-]{10}T\d\d:\d\d)(:\d\d)?[.\d]*(.*)$`)
	offsetTags  = map[string]string{"DateTimeOriginal": "OffsetTimeOriginal", "CreateDate": "OffsetTimeDigitized"}
)

// readXMP gives the tags as EXIF would have them. Damage leaves them out.
func readXMP(image io.ReadSeeker, format imagemeta.ImageFormat) tags {
	const longest = 1 << 20
	found := tags{}
	if _, err := image.Seek(0, io.SeekStart); err != nil {
		return found
	}
	_, _ = imagemeta.Decode(imagemeta.Options{R: image, ImageFormat: format, Sources: imagemeta.XMP, HandleXMP: func(packet io.Reader) error {
		text, err := io.ReadAll(io.LimitReader(packet, longest))
		for _, parts := range xmpProperty().FindAllStringSubmatch(string(text), -1) {
			if tag := parts[1] + parts[2]; found[tag] == "" {
				found.setFromXMP(tag, parts[3])
			}
		}
		return err
	}})
	return found
}

func (t tags) setFromXMP(tag, value string) {
	switch tag {
	case "GPSStatus":
		t[tag] = value
	case "GPSLatitude", "GPSLongitude": // 33,51.2S or 33,51,12S
		numbers := strings.TrimRight(value, "NSEW")
		degrees, unit := 0.0, 1.0
		for part := range strings.SplitSeq(numbers, ",") {
			number, err := strconv.ParseFloat(part, 64)
			if err != nil || unit < 1 && degrees < 0 {
				return
			}
			degrees, unit = degrees+number*unit, unit/60
		}
		t[tag], t[tag+"Ref"] = strconv.FormatFloat(degrees, 'f', -1, 64), value[len(numbers):]
	default:
		if parts := xmpTime().FindStringSubmatch(value); parts != nil {
			t[tag], t[offsetTags[tag]] = parts[1]+parts[2]+":00", parts[3] // The seconds may be missing.
		}
	}
}
