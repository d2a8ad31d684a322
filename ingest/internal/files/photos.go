package files

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/units"
)

// largeImport is a number of photos beside which a garbage collection costs nothing.
const largeImport = 200_000

func (j *job) importPhotos(ctx context.Context) (*notes, error) {
	stored, err := j.tx.HasPhotos()
	if err != nil {
		return nil, err
	}
	watch, zones := newPhotoWatch(j.city, time.Now()), &zoneWatch{}
	found, err := load(ctx, j, photoKind(j.city, j.options), func(row *outcome[tourkit.Photo]) error {
		watch.see(row)
		zones.see(row)
		if stored && row.bareID != "" {
			if has, err := j.tx.HasPhoto(row.bareID, row.value.UserID); err != nil {
				return err
			} else if has {
				row.value.ID = row.bareID
			}
		}
		return j.AddPhotoLacking(row.absent, &row.value, row.from)
	})
	if err != nil {
		return nil, err
	}
	if watch.all.rows > largeImport {
		// Storing fills SQLite's cache, so the readers' buffers are given back first.
		// Those in pools outlive one collection.
		runtime.GC()
		debug.FreeOSMemory()
	}
	watch.report(&found.warnings)
	return found, zones.report(j, &found.warnings)
}

func photoKind(in *city, options Options) kind[tourkit.Photo] {
	parser := &photoParser{city: in, box: options.Box, user: options.User, zone: options.Zone, zones: map[string]*time.Location{}}
	return kind[tourkit.Photo]{layout: photoLayout, parse: parser.parse}
}

type photoParser struct {
	city *city
	box  *geo.Box
	user string
	// zone is that of times which have none, and zones holds those that rows have named.
	zone  *time.Location
	zones map[string]*time.Location
}

func (p *photoParser) parse(c *cells) tourkit.Photo {
	var photo tourkit.Photo
	if p.locate(c, &photo); c.skipped != "" {
		return photo
	}
	photo.ID = c.id(fieldID)
	photo.UserID = p.photographer(c)
	p.readTimes(c, &photo)
	photo.Accuracy = accuracy(c)
	photo.SequenceID = c.id(fieldSequence)
	identifyPhoto(c, &photo)
	return photo
}

// locate comes first, so that a worldwide file costs little outside the box.
func (p *photoParser) locate(c *cells, photo *tourkit.Photo) {
	switch {
	case c.origin == flickrExport:
		photo.Location, photo.Located = exportedPoint(c)
	case c.origin == checkIns && c.has(fieldPOI) && len(p.city.pois) > 0 && p.city.byID[c.value(fieldPOI)] == nil:
		c.skipped = skipOtherVenue
		return
	case c.origin == checkIns && isZero(c.value(fieldLat)) && isZero(c.value(fieldLon)):
	default:
		photo.Location, photo.Located = c.point(fieldLat, fieldLon, fieldPoint)
		photo.Location.Lat, c.sides[0] = inHemisphere(c, photo.Location.Lat, fieldLat, fieldLatRef, "North", "South")
		photo.Location.Lon, c.sides[1] = inHemisphere(c, photo.Location.Lon, fieldLon, fieldLonRef, "East", "West")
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

func (p *photoParser) photographer(c *cells) string {
	switch {
	case c.has(fieldUser) && (p.user == "" || c.value(fieldUser) != ""):
		return c.requiredID(fieldUser)
	case p.user != "":
		return p.user
	default:
		return exportOwner(c)
	}
}

func accuracy(c *cells) int {
	text := c.value(fieldAccuracy)
	if text == "" {
		return 0
	}
	level, err := units.ParseDecimal(text)
	if err != nil || level < 0 || level > 16 || level != math.Floor(level) {
		c.fail("accuracy %q is not one of Flickr's levels, 1 to 16; correct it, or leave the column out%s", text,
			c.spell.Either("columns", " with "+c.spell.Column("accuracy", ""), ""))
	}
	return int(level)
}
