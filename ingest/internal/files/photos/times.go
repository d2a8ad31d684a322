package photos

import (
	"math"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/units"
)

// readTimes reads when a photo was taken, or when a visit began and ended.
func (p *photoParser) readTimes(c *reader.Cells, photo *tourkit.Photo) {
	start := takenAt(c)
	photo.TakenAt = p.inZone(c, start)
	text := c.Value(field.End)
	if text == "" {
		return
	}
	zoned := c.Zoned
	c.Zoned = false
	var stay int64
	if seconds, err := celltext.Clock(text); err == nil && !zoned {
		stay = ((int64(seconds)-start)%celltext.Day + celltext.Day) % celltext.Day
	} else {
		stay = p.inZone(c, c.Instant(field.End, text)) - photo.TakenAt
	}
	if c.Zoned = zoned; c.Unsettled == nil && (stay < 0 || stay > math.MaxInt32) {
		c.Fail("ended_at %q is before the start of the visit, or decades after it; correct it", text)
	}
	photo.StaySeconds = int(stay)
	if count := c.Amount(field.PhotoCount, nil); count != nil {
		photo.Count = int(min(*count, math.MaxInt32))
	}
}

// inZone moves a time that named no zone into that of its row, or else the user's.
func (p *photoParser) inZone(c *reader.Cells, seconds int64) int64 {
	if c.Zoned = c.Zoned || c.InUTC; c.Zoned {
		return seconds
	}
	zone := p.zone
	if text := c.Value(field.Zone); text != "" {
		if zone = p.zones[text]; zone == nil {
			var err error
			zone, err = units.ParseZone(text)
			if c.FailIn(field.Zone, err); len(p.zones) < 1000 {
				p.zones[strings.Clone(text)] = zone
			}
		}
	}
	if zone == nil {
		return seconds
	}
	c.Zoned = true
	return units.InZone(seconds, zone)
}

func takenAt(c *reader.Cells) int64 {
	seconds, zoned, held := c.Row.Time(c.Index[field.Taken])
	text := ""
	if c.Zoned = zoned; !held || seconds < celltext.FirstPhotograph || seconds >= celltext.LastUnix {
		if text = c.Value(field.Taken); text == "" {
			c.FailEmpty(field.Taken)
			return 0
		}
	}
	if unknown := c.Value(field.TakenUnknown); unknown != "" && !celltext.IsZero(unknown) {
		c.Fail("Flickr marks the time taken as unknown, so it cannot order visits")
	} else if granularity := c.Value(field.Granularity); granularity != "" && !celltext.IsZero(granularity) {
		c.Fail("Flickr knows only the month or year taken, so it cannot order visits")
	}
	if text != "" {
		seconds = c.Instant(field.Taken, text)
	}
	if timeOfDay := c.Value(field.TimeOfDay); timeOfDay != "" && seconds%celltext.Day == 0 {
		seconds = withTimeOfDay(c, seconds, timeOfDay)
	}
	return seconds
}

// withTimeOfDay joins a date to the column "time" beside it, which may also be a whole instant.
func withTimeOfDay(c *reader.Cells, date int64, text string) int64 {
	if seconds, err := celltext.Clock(text); err == nil {
		c.Zoned = false
		return date + int64(seconds)
	}
	if seconds, _, err := units.ParseTime("1970-01-01 "+text, ""); err == nil {
		c.Zoned = units.NamesZone(text)
		return date + seconds
	}
	seconds := c.Instant(field.TimeOfDay, text)
	if c.Unsettled == nil && (seconds < date-celltext.Day || seconds > date+2*celltext.Day) {
		c.Fail("time_of_day %q is not a time of day; write it like 14:05:00", text)
	}
	return seconds
}
