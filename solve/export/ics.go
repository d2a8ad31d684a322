package export

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

// event is an entry of a calendar, in seconds on its day's clock.
type event struct {
	// key tells it from the others of its day, and stays the same when the day is planned again.
	key, title string
	from, to   int
	at         geo.Point
	notes      []string
}

// calendar is the text of an iCalendar file (RFC 5545).
type calendar struct {
	bytes.Buffer
	// zone is nil for floating times, which are the same on every clock.
	zone   *time.Location
	stamp  time.Time
	credit string
}

func writeICS(w io.Writer, run *solve.Run, routes []route, options Options) error {
	c := calendar{zone: options.Zone, stamp: run.CreatedAt, credit: run.Credit()}
	if c.stamp.IsZero() {
		c.stamp = time.Now()
	}
	c.add("BEGIN", "VCALENDAR")
	c.add("VERSION", "2.0")
	c.add("PRODID", "-//tourkit//tourkit//EN")
	several := slices.ContainsFunc(routes, func(r route) bool { return r.owner() != routes[0].owner() })
	for _, r := range routes {
		date, err := time.Parse(time.DateOnly, r.plan.Date)
		if err != nil {
			return fmt.Errorf("the date of %s: %w", r.plan.ID, err)
		}
		for _, e := range r.events() {
			if several {
				e.title = r.owner() + ": " + e.title
			}
			c.addEvent(r, date, e)
		}
	}
	c.add("END", "VCALENDAR")
	_, err := c.WriteTo(w)
	return err
}

// events makes one of each stop and ride, of the break, and of the legs from the origin and to the destination.
// A day with no start time is a single event.
func (r route) events() (events []event) {
	if r.tourist.Start == nil {
		whole := event{key: "day", title: r.summary(), at: r.stops[0].place.Location, notes: []string{"Times count from when you set out."}}
		for _, s := range r.stops {
			whole.notes = append(whole.notes, words.Elapsed(s.Arrive)+" "+s.label())
		}
		whole.notes = append(whole.notes, r.notes()...)
		return []event{whole}
	}
	if first := r.stops[0]; r.tourist.Origin != nil {
		events = append(events, event{
			"origin", "Set out for " + first.name(), r.plan.Start, r.plan.Start + first.Leg, *r.tourist.Origin,
			[]string{"Travel: " + legText(r.plan.Start, first.Leg, first.LegMeters, first.LegEstimated, first.Parts()) + "."},
		})
	}
	for i, s := range r.stops {
		events = append(events, rideEvents(s.POI, s.Parts())...)
		visit := event{"stop " + s.POI, s.label(), s.Arrive, s.Depart, s.place.Location, []string{guide.Hours(s.place, s.Stop, *r.tourist)}}
		if note := s.HoursNote(); note != "" {
			visit.title += " – " + note
		}
		if s.StayAssumed {
			visit.notes = append(visit.notes, "The length of the stay is assumed.")
		}
		onward := ""
		if i+1 < len(r.stops) {
			next := r.stops[i+1]
			onward = "Then " + legText(next.Arrive-next.Wait-next.Leg, next.Leg, next.LegMeters, next.LegEstimated, next.Parts()) + " to " + next.name() + "."
		}
		if events = append(events, visit); s.pause != nil {
			events = append(events, event{"break", "Break", s.pause.Start, s.pause.End, s.place.Location, nil})
		}
		last := &events[len(events)-1]
		last.notes = append(last.notes, onward)
	}
	if end := r.plan.Start + r.plan.Duration; r.tourist.Destination != nil {
		events = append(events, event{
			"destination", "To the destination", end - r.plan.FinalLeg, end, *r.tourist.Destination,
			[]string{"Travel: " + legText(end-r.plan.FinalLeg, r.plan.FinalLeg, r.plan.FinalLegMeters, r.plan.FinalLegEstimated, r.plan.FinalLegParts) + "."},
		})
	}
	events[0].notes = append(append(events[0].notes, r.plan.Cautions...), guide.Fare(*r.plan))
	return append(events, rideEvents("", r.plan.FinalLegParts)...)
}

// rideEvents has one for each ride on the way to a POI, at the stop where it is boarded.
func rideEvents(poi string, parts []transit.Part) (events []event) {
	for _, ride := range parts {
		if ride.Mode != transit.Walk {
			events = append(events, event{fmt.Sprint("ride ", len(events), poi), "Take " + guide.RideText(ride), ride.Depart, ride.Arrive, ride.From, []string{guide.Ride(ride)}})
		}
	}
	return events
}

// legText counts minutes as the events' times do, so that the two agree.
func legText(from, seconds int, meters *int, estimated bool, parts []transit.Part) string {
	if seconds >= 60 {
		seconds = ((from+seconds)/60 - from/60) * 60
	}
	text := words.Duration(seconds)
	if estimated {
		text = "about " + text
	}
	if meters != nil && parts != nil {
		text += " (" + words.Plural(len(guide.Rides(parts)), "ride") + ", and " + words.Distance(*meters) + " on foot)"
	} else if meters != nil {
		text += " (" + words.Distance(*meters) + ")"
	}
	return text
}

func (c *calendar) addEvent(r route, date time.Time, e event) {
	id := sha256.Sum256(fmt.Appendf(nil, "%q %s %q", r.owner(), r.plan.Date, e.key))
	c.add("BEGIN", "VEVENT")
	c.add("UID", fmt.Sprintf("%x@tourkit", id[:16]))
	c.add("DTSTAMP", c.stamp.UTC().Format(floatingTime+"Z"))
	if r.tourist.Start == nil {
		c.add("DTSTART;VALUE=DATE", date.Format("20060102"))
	} else {
		from, to := c.moment(date, e.from), c.moment(date, e.to)
		if c.add("DTSTART", from); to > from { // an end must be later; without one the event is an instant
			c.add("DTEND", to)
		}
	}
	c.addText("SUMMARY", e.title)
	c.addText("DESCRIPTION", append(e.notes, c.credit)...)
	c.addText("LOCATION", degrees(e.at.Lat)+","+degrees(e.at.Lon)) // which a calendar can find, as it may not a name
	c.add("GEO", degrees(e.at.Lat)+";"+degrees(e.at.Lon))
	c.add("URL", guide.MapLink(e.at).URL)
	c.add("END", "VEVENT")
}

const floatingTime = "20060102T150405"

// moment is to the minute, as the timetable is. With a zone it is in UTC, which needs no VTIMEZONE.
func (c *calendar) moment(date time.Time, seconds int) string {
	in := func(zone *time.Location) string {
		return time.Date(date.Year(), date.Month(), date.Day(), 0, seconds/60, 0, 0, zone).UTC().Format(floatingTime)
	}
	if c.zone == nil {
		return in(time.UTC)
	}
	return in(c.zone) + "Z"
}

var escapeICS = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`).Replace

// addText leaves out empty lines, and the property if it has no others.
func (c *calendar) addText(name string, lines ...string) {
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	for i, line := range lines {
		lines[i] = escapeICS(words.Clean(line))
	}
	if len(lines) > 0 {
		c.add(name, strings.Join(lines, `\n`))
	}
}

// add folds a property into lines of at most 75 bytes, between characters.
func (c *calendar) add(name, value string) {
	const longest = 75
	line := name + ":" + value
	for len(line) > longest {
		cut := longest
		for !utf8.RuneStart(line[cut]) {
			cut--
		}
		c.WriteString(line[:cut] + "\r\n")
		line = " " + line[cut:]
	}
	c.WriteString(line + "\r\n")
}
