// Package photos imports photos, check-ins and visits.
package photos

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// largeImport is a number of photos beside which a garbage collection costs nothing.
const largeImport = 200_000

// Import adds the photos in a job's files to its load.
func Import(ctx context.Context, j *loader.Job) (*report.Notes, error) {
	stored, err := j.Tx.HasPhotos()
	if err != nil {
		return nil, err
	}
	watch, zones, keeper := newPhotoWatch(j.City, time.Now()), &zoneWatch{}, idKeeper{}
	found, err := loader.Rows(ctx, j, Kind(j.City, j.Options), func(row *reader.Outcome[tourkit.Photo]) error {
		watch.see(row)
		zones.see(row)
		if stored && row.FormerID != "" {
			if err := keeper.keepFormerID(j.Tx, row); err != nil {
				return err
			}
		}
		return j.AddPhotoLacking(row.Absent, &row.Value, row.From)
	})
	if err != nil {
		return nil, err
	}
	if watch.all.Rows > largeImport {
		// Storing fills SQLite's cache, so the readers' buffers are given back first.
		// Those in pools outlive one collection.
		runtime.GC()
		debug.FreeOSMemory()
	}
	if obscured := found.Skipped[string(reader.SkipObscured)]; obscured > 0 {
		found.Warnings.Insist("%s: left out %s whose position is obscured, and so may be kilometres off", j.Sources[0].Path, words.Plural(obscured, "photo"))
	}
	watch.report(&found.Warnings)
	return found, zones.report(j, &found.Warnings)
}

// Kind reads rows as photos taken in a city.
func Kind(in *city.Index, options reader.Options) reader.Kind[tourkit.Photo] {
	parser := &photoParser{city: in, box: options.Box, user: options.User, zone: options.Zone, zones: map[string]*time.Location{}}
	return reader.Kind[tourkit.Photo]{Schema: columns.Photos, Parse: parser.parse}
}

type photoParser struct {
	city *city.Index
	box  *geo.Box
	user string
	// zone is that of times which have none, and zones holds those that rows have named.
	zone  *time.Location
	zones map[string]*time.Location
}

func (p *photoParser) parse(c *reader.Cells) tourkit.Photo {
	var photo tourkit.Photo
	if p.locate(c, &photo); c.Skipped != "" {
		return photo
	}
	photo.ID = c.ID(field.ID)
	photo.UserID = p.photographer(c)
	p.readTimes(c, &photo)
	photo.Accuracy = accuracy(c)
	photo.SequenceID = c.ID(field.Sequence)
	p.identify(c, &photo)
	return photo
}

// locate comes first, so that a worldwide file costs little outside the box.
func (p *photoParser) locate(c *reader.Cells, photo *tourkit.Photo) {
	switch {
	case c.Quirks.Has(exports.Journey):
		c.Skipped = reader.SkipJourney
		return
	case c.Has(field.Obscured) && isObscured(c.Value(field.Obscured)):
		c.Skipped = reader.SkipObscured
		return
	case c.Quirks.Has(exports.Millionths):
		photo.Location, photo.Located = pointInMillionths(c)
	case c.Quirks.Has(exports.CheckIns) && c.Has(field.POI) && len(p.city.POIs) > 0 && p.city.ByID[c.Value(field.POI)] == nil:
		c.Skipped = reader.SkipOtherVenue
		return
	case c.Quirks.Has(exports.CheckIns) && celltext.IsZero(c.Value(field.Lat)) && celltext.IsZero(c.Value(field.Lon)):
	default:
		photo.Location, photo.Located = c.Point(field.Lat, field.Lon, field.Point)
		photo.Location.Lat, c.Sides[0] = inHemisphere(c, photo.Location.Lat, field.Lat, field.LatRef, "North", "South")
		photo.Location.Lon, c.Sides[1] = inHemisphere(c, photo.Location.Lon, field.Lon, field.LonRef, "East", "West")
	}
	at, placed := photo.Location, photo.Located
	if poi := c.POI(field.POI, p.city); poi != nil {
		if photo.POI = poi.ID; !placed {
			at, placed = poi.Location, true
		}
	}
	switch {
	case c.Fault != nil:
	case !placed && (c.Quirks.Has(exports.OftenUnlocated) || p.box != nil):
		c.Skipped = reader.SkipUnlocated
	case !placed:
		c.Fail("the photo has no position; give lat and lon, or poi_id")
	case p.city.Area.Swapped(at):
		c.Fail(city.SwappedReason, at.Lat, at.Lon)
	case p.box != nil && !p.box.Contains(at):
		c.Skipped = reader.SkipOutside
	case c.Has(field.Media) && (c.Text(field.Media) == "1" || strings.EqualFold(c.Text(field.Media), "video")):
		c.Skipped = reader.SkipVideo
	}
}

func isObscured(text string) bool {
	yes, _ := celltext.Truth(text)
	return yes || strings.EqualFold(text, "obscured") || strings.EqualFold(text, "private")
}

func (p *photoParser) photographer(c *reader.Cells) string {
	switch {
	case c.Has(field.User) && (p.user == "" || c.Value(field.User) != ""):
		return c.RequiredID(field.User)
	case p.user != "":
		return p.user
	default:
		return exportOwner(c)
	}
}

func accuracy(c *reader.Cells) int {
	text := c.Value(field.Accuracy)
	if text == "" {
		return 0
	}
	level, err := units.ParseDecimal(text)
	if err != nil || level < 0 || level > 16 || level != math.Floor(level) {
		c.Fail("accuracy %q is not one of Flickr's levels, 1 to 16; correct it, or leave the column out%s", text,
			c.Spell.Either("columns", " with "+c.Spell.Column("accuracy", ""), ""))
	}
	return int(level)
}
