package files

import (
	"math"
	"strings"

	"tourkit"
	"tourkit/internal/units"
)

// readTimes reads when a photo was taken, or when a visit began and ended.
func (p *photoParser) readTimes(c *cells, photo *tourkit.Photo) {
	start := takenAt(c)
	photo.TakenAt = p.inZone(c, start)
	text := c.value(fieldEnd)
	if text == "" {
		return
	}
	zoned := c.zoned
	c.zoned = false
	var stay int64
	if seconds, err := clock(text); err == nil && !zoned {
		stay = ((int64(seconds)-start)%day + day) % day
	} else {
		stay = p.inZone(c, c.instant(fieldEnd, text)) - photo.TakenAt
	}
	if c.zoned = zoned; c.unsettled == nil && (stay < 0 || stay > math.MaxInt32) {
		c.fail("ended_at %q is before the start of the visit, or decades after it; correct it", text)
	}
	photo.StaySeconds = int(stay)
	if count := c.amount(fieldPhotoCount, nil); count != nil {
		photo.Count = int(min(*count, math.MaxInt32))
	}
}

// inZone moves a time that named no zone into that of its row, or else the user's.
func (p *photoParser) inZone(c *cells, seconds int64) int64 {
	if c.zoned = c.zoned || c.inUTC; c.zoned {
		return seconds
	}
	zone := p.zone
	if text := c.value(fieldZone); text != "" {
		if zone = p.zones[text]; zone == nil {
			var err error
			zone, err = units.ParseZone(text)
			if c.failIn(fieldZone, err); len(p.zones) < 1000 {
				p.zones[strings.Clone(text)] = zone
			}
		}
	}
	if zone == nil {
		return seconds
	}
	c.zoned = true
	return units.InZone(seconds, zone)
}

func takenAt(c *cells) int64 {
	seconds, zoned, held := c.row.Time(c.index[fieldTaken])
	text := ""
	if c.zoned = zoned; !held || seconds < firstPhotograph || seconds >= lastUnix {
		if text = c.value(fieldTaken); text == "" {
			c.failEmpty(fieldTaken)
			return 0
		}
	}
	if unknown := c.value(fieldTakenUnknown); unknown != "" && !isZero(unknown) {
		c.fail("Flickr marks the time taken as unknown, so it cannot order visits")
	} else if granularity := c.value(fieldGranularity); granularity != "" && !isZero(granularity) {
		c.fail("Flickr knows only the month or year taken, so it cannot order visits")
	}
	if text != "" {
		seconds = c.instant(fieldTaken, text)
	}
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
		c.zoned = false
		return date + int64(seconds)
	}
	if seconds, _, err := units.ParseTime("1970-01-01 "+text, ""); err == nil {
		c.zoned = units.NamesZone(text)
		return date + seconds
	}
	seconds := c.instant(fieldTimeOfDay, text)
	if c.unsettled == nil && (seconds < date-day || seconds > date+2*day) {
		c.fail("time_of_day %q is not a time of day; write it like 14:05:00", text)
	}
	return seconds
}
