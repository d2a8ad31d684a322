package report

import (
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/timetable"
	"tourkit/geo"
	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

// dayRow is a line of the timetable. Only a visit has a Number.
type dayRow struct {
	timetable.Row
	Time, Number, Length, Detail, Hours string
	// Lang is that of a visit's name, where it is not the local one.
	Lang  string
	Links []guide.Link
	// Colour is that of a ride's line, and Stops says where to get on and off.
	Colour, Stops string
	// Eating introduces a break's Eateries, or says that there are none.
	Eating   string
	Eateries []eateryRow

	location geo.Point
}

type eateryRow struct {
	Link   guide.Link
	Detail string
}

func newDayRow(row timetable.Row, t tourkit.Tourist) dayRow {
	shown := dayRow{Row: row, Time: words.TimesFor(t.Start)(row.From)}
	if row.Kind != timetable.End {
		shown.Length = duration(row.Seconds())
	} else if t.Destination != nil {
		shown.Links = []guide.Link{guide.MapLink(*t.Destination)}
	}
	if row.Kind == timetable.Ride {
		shown.Colour, shown.Stops = guide.Colour(*row.Part), "From "+row.Part.FromStop+". Get off at "+row.Part.ToStop+"."
	}
	return shown
}

func (r *dayRow) describeVisit(number int, poi tourkit.POI, t tourkit.Tourist) {
	r.Number, r.Text, r.location = strconv.Itoa(number), r.Stop.Name, poi.Location
	r.Detail, r.Hours, r.Links = dotted(append([]string{poi.Category}, guide.Facts(poi)...)...), guide.Hours(poi, r.Stop, t), guide.Links(poi)
	if r.Stop.LocalName != "" {
		r.Lang = t.Lang
	}
}

// offerEateries says nothing in a city that knows of none.
func (r *dayRow) offerEateries(all []tourkit.Eatery, at geo.Point, pause solve.Pause, t tourkit.Tourist) {
	for _, e := range guide.EateriesNear(all, at, pause, t) {
		r.Eateries = append(r.Eateries, eateryRow{
			guide.Link{Text: e.Name, URL: guide.MapLink(e.Location).URL}, dotted(e.Description(), unbroken(words.Distance(e.Meters))+" away", e.Hours),
		})
	}
	if len(r.Eateries) > 0 {
		r.Eating = "To eat nearby:"
	} else if len(all) > 0 {
		r.Eating = "The map has no open place to eat within " + unbroken(words.Distance(guide.EatingReach)) + "."
	}
}

// dotted joins the parts that are not empty.
func dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}
