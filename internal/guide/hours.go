// Package guide puts into words what a visitor wants to know of a stop: its hours that day, its
// links, and where to eat nearby. The day page and the exports share it.
package guide

import (
	"strings"
	"unicode/utf8"

	"tourkit"
	"tourkit/internal/hours"
	"tourkit/internal/words"
	"tourkit/solve"
)

const day = 24 * 60 * 60

// Hours says when a stop is open on the day of the visit, and whether that is assumed. It is empty
// for a place that has no hours of either kind.
func Hours(poi tourkit.POI, stop solve.Stop, t tourkit.Tourist) string {
	switch {
	case poi.OpeningHours == "":
		return assumedHours(poi, stop, t)
	case stop.HoursNote() != "": // what it states is not understood, but a visitor may make sense of it
		return assumedHours(poi, stop, t) + ". Listed as: " + poi.OpeningHours
	default:
		return statedHours(poi.OpeningHours, t, stop.Arrive)
	}
}

func assumedHours(poi tourkit.POI, stop solve.Stop, t tourkit.Tourist) string {
	if poi.AssumedOpeningHours == "" {
		return ""
	}
	if stop.HoursNote() == "" { // the plan took no account of them
		return "Hours not known"
	}
	assumed := "open " + poi.AssumedOpeningHours
	if open, plain := periodsOn(poi.AssumedOpeningHours, t, stop.Arrive); plain {
		assumed = inWords(open, stop.Arrive)
	}
	if stop.OutsideAssumedHours {
		return "May be closed: hours not known, assumed " + assumed
	}
	return "Hours not known, assumed " + assumed
}

// statedHours quotes the text where one day's periods would not tell all of it.
func statedHours(text string, t tourkit.Tourist, at int) string {
	open, plain := periodsOn(text, t, at)
	if !plain {
		return "Hours: " + text
	}
	return capitalised(inWords(open, at))
}

func capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// periodsOn lists, on the tourist's clock, the periods that touch the date of a moment. plain is false where
// they rest on a guess or lack a date, or the text has a comment or an open end.
func periodsOn(text string, t tourkit.Tourist, at int) (open []hours.Period, plain bool) {
	schedule, _ := hours.Parse(text) // Summary tells of any fault
	if hours.Summary([]tourkit.POI{{OpeningHours: text}}) != "" || strings.ContainsAny(text, `"+`) || strings.Contains(text, "unknown") ||
		t.Date == "" && schedule.NeedsDate(false) {
		return nil, false
	}
	midnight := at / day * day
	for _, p := range schedule.Periods(hours.NewStart(t.Date, 0, t.Holidays), midnight+day) {
		if p.Open < midnight+day && p.Close > midnight {
			open = append(open, p)
		}
	}
	return open, true
}

// inWords leaves out the end of the night before, unless the moment is in it.
func inWords(open []hours.Period, at int) string {
	const dawn = 6 * 60 * 60
	midnight := at / day * day
	var spans []string
	for _, p := range open {
		from, to := max(0, p.Open-midnight), p.Close-midnight
		switch {
		case from == 0 && to >= day:
			return "open all day"
		case from == 0 && to <= dawn && at >= p.Close && len(open) > 1:
			continue
		case to >= from+day:
			to = day
		case to > day:
			to -= day
		}
		spans = append(spans, words.Clock(from)+"–"+words.Clock(to))
	}
	if spans == nil {
		return "closed on this day"
	}
	return "open " + strings.Join(spans, " and ")
}
