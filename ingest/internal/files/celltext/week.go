package celltext

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// Lengths in minutes.
const (
	dayMinutes  = 24 * 60
	weekMinutes = 7 * dayMinutes
)

var dayNames = strings.Fields("Monday Tuesday Wednesday Thursday Friday Saturday Sunday")

// DayOf counts an English day's name, whole or of three letters, from 0 for Monday. Any other word gives -1.
func DayOf(name string) int {
	return slices.IndexFunc(dayNames, func(whole string) bool { return strings.EqualFold(name, whole) || strings.EqualFold(name, whole[:3]) })
}

// Week puts the days or periods of one place into OpenStreetMap's syntax. A day that it is told nothing of is closed.
type Week struct {
	open [weekMinutes]bool
	// unread holds each day's text that is not hours, and told is true once any day was given.
	unread [7]string
	told   bool
}

// add opens the place between two minutes of the week, going round its end if need be.
func (w *Week) add(from, to int) {
	w.told = true
	for minute := range (to-from+weekMinutes-1)%weekMinutes + 1 {
		w.open[(from+minute)%weekMinutes] = true
	}
}

// addOnDay takes an end that is not after the start to be on the next day, so 0:0-0:0 is all day.
func (w *Week) addOnDay(weekday, from, to int) {
	if to <= from {
		to += dayMinutes
	}
	w.add(weekday*dayMinutes+from, weekday*dayMinutes+to)
}

var (
	between = regexp.MustCompile(`\s*(?:[-–—]|\bto\b)\s*`)
	// bareClock matches 9:0, 09:00 and 0900.
	bareClock = regexp.MustCompile(`^(?:(\d\d?):(\d\d?)|\+?(\d\d)(\d\d))$`)
	spaces    = strings.NewReplacer("\u202f", " ", "\u2009", " ", "\u00a0", " ")
)

// AddDay takes a day's text, such as 9:30-16:0, and reports whether it is understood.
func (w *Week) AddDay(weekday int, text string) bool {
	w.told = true
	switch suggest.Key(text) {
	case "", "closed", "off":
		return true
	case "open24hours", "24hours", "24h":
		w.addOnDay(weekday, 0, dayMinutes)
		return true
	}
	var spans [][2]int
	for span := range strings.SplitSeq(strings.ReplaceAll(spaces.Replace(text), ";", ","), ",") {
		from, to, ok := readSpan(strings.ToLower(strings.TrimSpace(span)))
		if !ok {
			w.unread[weekday] = text
			return false
		}
		spans = append(spans, [2]int{from, to})
	}
	for _, span := range spans {
		w.addOnDay(weekday, span[0], span[1])
	}
	return true
}

func readSpan(text string) (from, to int, ok bool) {
	ends := between.Split(text, 3)
	if len(ends) != 2 {
		return 0, 0, false
	}
	from, fromOK := readClock(ends[0])
	to, toOK := readClock(ends[1])
	// In 1:00-5:00 pm, the start shares the end's half of the day.
	if strings.HasSuffix(ends[1], "pm") && !strings.HasSuffix(ends[0], "m") && from+dayMinutes/2 < to {
		from += dayMinutes / 2
	}
	return from, to, fromOK && toOK && from < dayMinutes
}

func readClock(text string) (minutes int, ok bool) {
	if parts := bareClock.FindStringSubmatch(text); parts != nil {
		text = fmt.Sprintf("%02s:%02s", parts[1]+parts[3], parts[2]+parts[4])
	}
	if text == "24:00" {
		return dayMinutes, true
	}
	seconds, err := units.ParseClock(text)
	return seconds / 60, err == nil
}

// String gives the hours, or nothing if none were given. A night is cut at midnight, since
// the next day's rule would replace its small hours. Text that was not understood is kept.
func (w *Week) String() string {
	var days [7]string
	for i := range days {
		days[i] = w.spans(i)
	}
	var rules []string
	var last int
	for first := 0; first < len(days); first = last + 1 {
		for last = first; last+1 < len(days) && days[last+1] == days[first]; {
			last++
		}
		names := dayNames[first][:2]
		if last > first {
			names += "-" + dayNames[last][:2]
		}
		if days[first] != "" {
			rules = append(rules, names+" "+days[first])
		}
	}
	switch text := strings.Join(rules, "; "); {
	case text == "Mo-Su 00:00-24:00":
		return "24/7"
	case text == "" && w.told:
		return "off"
	default:
		return text
	}
}

func (w *Week) spans(weekday int) string {
	if text := w.unread[weekday]; text != "" {
		return text
	}
	var spans []string
	open := w.open[weekday*dayMinutes:][:dayMinutes]
	for from := 0; from < dayMinutes; from++ {
		if open[from] {
			to := from
			for to < dayMinutes && open[to] {
				to++
			}
			spans, from = append(spans, fmt.Sprintf("%02d:%02d-%02d:%02d", from/60, from%60, to/60, to%60)), to
		}
	}
	return strings.Join(spans, ",")
}
