package files

import (
	"context"
	"math"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

func (j *job) importPhotos(ctx context.Context) (*notes, error) {
	watch := newPhotoWatch(j.city, time.Now())
	found, err := load(ctx, j, photoKind(j.city, j.options), func(row *outcome[tourkit.Photo]) error {
		watch.see(&row.value, row.from)
		return j.AddPhotoLacking(row.absent, &row.value, row.from)
	})
	if err == nil {
		watch.report(&found.warnings)
	}
	return found, err
}

func photoKind(in *city, options Options) kind[tourkit.Photo] {
	return kind[tourkit.Photo]{layout: photoLayout, parse: photoParser{in, options.Box, options.User}.parse}
}

type photoParser struct {
	city *city
	box  *geo.Box
	user string
}

func (p photoParser) parse(c *cells) tourkit.Photo {
	var photo tourkit.Photo
	if p.locate(c, &photo); c.skipped != "" {
		return photo
	}
	photo.ID = c.requiredID(fieldID)
	photo.UserID = p.photographer(c)
	photo.TakenAt = takenAt(c)
	photo.Accuracy = accuracy(c)
	photo.SequenceID = c.id(fieldSequence)
	c.absent = c.unless(citydb.PhotoPosition, fieldLat, fieldPoint) | c.unless(citydb.PhotoAccuracy, fieldAccuracy) | c.unless(citydb.PhotoPOI, fieldPOI) |
		c.unless(citydb.PhotoSequence, fieldSequence) | citydb.PhotoStay | citydb.PhotoCount
	return photo
}

// locate comes first, so that a worldwide file costs little outside the box.
func (p photoParser) locate(c *cells, photo *tourkit.Photo) {
	if c.origin == flickrExport {
		photo.Location, photo.Located = exportedPoint(c)
	} else {
		photo.Location, photo.Located = c.point(fieldLat, fieldLon, fieldPoint)
		photo.Location.Lat = inHemisphere(c, photo.Location.Lat, fieldLatRef, "North", "South")
		photo.Location.Lon = inHemisphere(c, photo.Location.Lon, fieldLonRef, "East", "West")
	}
	at, placed := photo.Location, photo.Located
	if poi := c.poi(fieldPOI, p.city); poi != nil {
		if photo.POI = poi.ID; !placed {
			at, placed = poi.Location, true
		}
	}
	switch {
	case c.fault != nil:
	case !placed && (c.origin != ordinary || p.box != nil):
		c.skipped = skipUnlocated
	case !placed:
		c.fail("the photo has no position; give lat and lon, or poi_id")
	case p.city.area.swapped(at):
		c.fail(swappedReason, at.Lat, at.Lon)
	case p.box != nil && !p.box.Contains(at):
		c.skipped = skipOutside
	case c.text(fieldMedia) == "1":
		c.skipped = skipVideo
	}
}

// inHemisphere signs a coordinate as EXIF does, by a column of its own.
func inHemisphere(c *cells, degrees float64, ref field, positive, negative string) float64 {
	text := c.value(ref)
	names := func(side string) bool { return strings.EqualFold(text, side) || strings.EqualFold(text, side[:1]) }
	switch {
	case text == "" || degrees == 0 || names(positive):
	case names(negative):
		return -math.Abs(degrees)
	default:
		c.fail("%s %q is not a hemisphere; write %c or %c", c.layout.nameOf(ref), text, positive[0], negative[0])
	}
	return degrees
}

func (p photoParser) photographer(c *cells) string {
	switch {
	case c.has(fieldUser):
		return c.requiredID(fieldUser)
	case p.user != "":
		return p.user
	default:
		return exportOwner(c)
	}
}

func takenAt(c *cells) int64 {
	text := c.value(fieldTaken)
	if text == "" {
		c.failEmpty(fieldTaken)
		return 0
	}
	if unknown := c.value(fieldTakenUnknown); unknown != "" && !isZero(unknown) {
		c.fail("Flickr marks the time taken as unknown, so it cannot order visits")
	} else if granularity := c.value(fieldGranularity); granularity != "" && !isZero(granularity) {
		c.fail("Flickr knows only the month or year taken, so it cannot order visits")
	}
	seconds := c.instant(fieldTaken, text)
	if timeOfDay := c.value(fieldTimeOfDay); timeOfDay != "" && seconds%day == 0 {
		seconds = withTimeOfDay(c, seconds, timeOfDay)
	}
	return seconds
}

func isZero(text string) bool {
	value, err := units.ParseDecimal(text)
	return (err == nil && value == 0) || text == "false" || text == "False" || text == "FALSE"
}

// withTimeOfDay joins a date to the column "time" beside it, which may also be a whole instant.
func withTimeOfDay(c *cells, date int64, text string) int64 {
	if seconds, err := clock(text); err == nil {
		return date + int64(seconds)
	}
	if seconds, _, err := units.ParseTime("1970-01-01 "+text, ""); err == nil {
		return date + seconds
	}
	seconds := c.instant(fieldTimeOfDay, text)
	if c.unsettled == nil && (seconds < date-day || seconds > date+2*day) {
		c.fail("time_of_day %q is not a time of day; write it like 14:05:00", text)
	}
	return seconds
}

func accuracy(c *cells) int {
	text := c.value(fieldAccuracy)
	if text == "" {
		return 0
	}
	level, err := units.ParseDecimal(text)
	if err != nil || level < 0 || level > 16 || level != math.Floor(level) {
		c.fail("accuracy %q is not one of Flickr's levels, 1 to 16; correct it, or leave the column out with %s", text, c.spell.Column("accuracy", ""))
	}
	return int(level)
}
