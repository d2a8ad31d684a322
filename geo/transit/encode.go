package transit

import (
	"errors"
	"math"

	"tourkit/geo"
	"tourkit/geo/internal/packed"
)

// packedVersion starts the packed form, and rises when that changes.
const packedVersion = 1

// MarshalBinary packs the feed, without its name. Positions are rounded to a millionth of a degree.
func (f *Feed) MarshalBinary() ([]byte, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	c := &coder{writer: &packed.Writer{Bytes: []byte{packedVersion}}}
	c.feed(f)
	return c.writer.Bytes, nil
}

// UnmarshalBinary reads what [Feed.MarshalBinary] wrote, and leaves the name as it is.
func (f *Feed) UnmarshalBinary(data []byte) error {
	c, read := &coder{reader: &packed.Reader{Bytes: data}}, Feed{Name: f.Name}
	c.reader.Require(c.reader.Number(packedVersion) == packedVersion)
	if c.feed(&read); !c.reader.Done() || read.validate() != nil {
		return errors.New("the timetable is damaged, or from a later release")
	}
	*f = read
	return nil
}

// coder either writes or reads, so that one description of the layout serves both.
type coder struct {
	writer *packed.Writer
	reader *packed.Reader
}

func (c *coder) feed(f *Feed) {
	c.texts(&f.TimeZone)
	list(c, &f.Stops, func(s *Stop) {
		c.texts(&s.ID, &s.Name, &s.Station, &s.FareZone)
		line := []geo.Point{s.Location}
		if c.line(&line); c.reader != nil && c.reader.Require(len(line) == 1) {
			s.Location = line[0]
		}
		c.flags(&s.IsStation)
		number(c, &s.Access, 0)
	})
	list(c, &f.Routes, func(r *Route) {
		c.texts(&r.ID, &r.Name, &r.LongName, &r.Agency, &r.Color, &r.TextColor)
		number(c, &r.Type, 0)
	})
	list(c, &f.Services, c.service)
	list(c, &f.Trips, c.trip)
	list(c, &f.Transfers, func(t *Transfer) {
		c.texts(&t.FromStop, &t.ToStop, &t.FromRoute, &t.ToRoute, &t.FromTrip, &t.ToTrip)
		number(c, &t.Seconds, 0)
		c.flags(&t.Forbidden)
	})
	list(c, &f.Shapes, c.line)
	list(c, &f.Fares, func(fare *Fare) {
		c.texts(&fare.Currency, &fare.Agency)
		number(c, &fare.Thousandths, 0)
		number(c, &fare.Changes, 0)
		number(c, &fare.Seconds, 0)
		list(c, &fare.Rules, func(r *FareRule) { c.texts(&r.Route, &r.FromZone, &r.ToZone) })
	})
}

func (c *coder) service(s *Service) {
	c.texts(&s.ID)
	for day := range s.Weekdays {
		c.flags(&s.Weekdays[day])
	}
	number(c, &s.First, 0)
	number(c, &s.Last, s.First)
	for _, dates := range []*[]Date{&s.Added, &s.Removed} {
		last := s.First
		list(c, dates, func(date *Date) { last = number(c, date, last) })
	}
}

func (c *coder) trip(t *Trip) {
	c.texts(&t.ID, &t.Headsign)
	number(c, &t.Route, 0)
	number(c, &t.Service, 0)
	number(c, &t.Shape, 0)
	number(c, &t.Access, 0)
	var last Call
	list(c, &t.Calls, func(call *Call) {
		number(c, &call.Stop, last.Stop)
		number(c, &call.Depart, number(c, &call.Arrive, last.Depart))
		c.flags(&call.NoPickup, &call.NoDropOff, &call.Interpolated, &call.OnRequest)
		last = *call
	})
	list(c, &t.Frequencies, func(f *Frequency) {
		number(c, &f.End, number(c, &f.Start, 0))
		number(c, &f.Headway, 0)
		c.flags(&f.Exact)
	})
}

// number codes a value as its difference from base, with the sign in the lowest bit, and returns it.
func number[N ~int | ~int32 | ~uint8](c *coder, value *N, base N) N {
	if c.reader != nil {
		n := c.reader.Number(math.MaxInt)
		*value = base + N(n>>1^-(n&1))
	} else {
		n := int(*value) - int(base)
		c.writer.Number(n<<1 ^ n>>63)
	}
	return *value
}

func list[Item any](c *coder, items *[]Item, code func(*Item)) {
	if c.reader == nil {
		c.writer.Number(len(*items))
	} else if count := c.reader.Count(1); count > 0 {
		*items = make([]Item, count)
	}
	for i := range *items {
		code(&(*items)[i])
	}
}

func (c *coder) texts(texts ...*string) {
	for _, text := range texts {
		if c.reader != nil {
			*text = c.reader.Text()
		} else {
			c.writer.Text(*text)
		}
	}
}

func (c *coder) flags(flags ...*bool) {
	bits := 0
	if c.reader != nil {
		bits = c.reader.Number(1<<len(flags) - 1)
	}
	for i, flag := range flags {
		if c.reader != nil {
			*flag = bits&(1<<i) != 0
		} else if *flag {
			bits |= 1 << i
		}
	}
	if c.writer != nil {
		c.writer.Number(bits)
	}
}

func (c *coder) line(line *[]geo.Point) {
	if c.reader == nil {
		rounded := make([]packed.Point, len(*line))
		for i, p := range *line {
			rounded[i] = packed.Round(p)
		}
		c.writer.Line(rounded)
		return
	}
	*line = (*line)[:0]
	for _, p := range c.reader.Line(nil) {
		*line = append(*line, p.Degrees())
	}
}
