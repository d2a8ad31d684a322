package celltext

import (
	"encoding/json"
	"strings"
)

// pythonToJSON mends the objects that a data frame writes into a cell.
var pythonToJSON = strings.NewReplacer("'", `"`, "True", "true", "False", "false", "None", "null")

// WeekInCell reads a cell that holds a week as JSON: an object of days, or the
// periods of Google, Foursquare or Yelp. It reports false for any other text.
func WeekInCell(text string) (hours string, ok bool) {
	if text == "" || (text[0] != '{' && text[0] != '[') {
		return "", false
	}
	if !json.Valid([]byte(text)) {
		text = pythonToJSON.Replace(text)
	}
	for _, read := range []func(*Week, []byte) bool{readDays, readGoogle, readFoursquare, readYelp} {
		if w := new(Week); read(w, []byte(text)) {
			return w.String(), true
		}
	}
	return "", text == "[]"
}

func readDays(w *Week, text []byte) bool {
	var days map[string]*string
	if json.Unmarshal(text, &days) != nil {
		return false
	}
	for name, hours := range days {
		if DayOf(name) < 0 {
			return false
		} else if hours != nil {
			w.AddDay(DayOf(name), *hours)
		}
	}
	return true
}

// googleTime has days from 0 for Sunday. The older API writes Time, as 0930, and the newer leaves out a zero.
type googleTime struct {
	Day, Hour, Minute int
	Time              string
}

func (t googleTime) minute() (ofWeek int, ok bool) {
	clock, ok := t.Hour*60+t.Minute, true
	if t.Time != "" {
		clock, ok = readClock(t.Time)
	}
	return (t.Day+6)%7*dayMinutes + clock, ok && t.Day >= 0 && t.Day < 7 && clock >= 0 && clock <= dayMinutes
}

func readGoogle(w *Week, text []byte) bool {
	var hours struct {
		Periods []struct{ Open, Close *googleTime }
	}
	if json.Unmarshal(text, &hours.Periods) != nil && json.Unmarshal(text, &hours) != nil {
		return false
	}
	for _, period := range hours.Periods {
		if period.Close == nil && len(hours.Periods) == 1 { // The place never closes.
			period.Close = period.Open
		}
		if period.Open == nil || period.Close == nil {
			return false
		}
		from, fromOK := period.Open.minute()
		to, toOK := period.Close.minute()
		if !fromOK || !toOK {
			return false
		}
		w.add(from%weekMinutes, to%weekMinutes)
	}
	return w.told
}

// addSpan takes clocks such as 0930, and reports whether they and the day are sound.
func (w *Week) addSpan(weekday int, from, to string) bool {
	return weekday >= 0 && weekday < 7 && w.AddDay(weekday, from+"-"+to)
}

// readFoursquare has days from 1 for Monday.
func readFoursquare(w *Week, text []byte) bool {
	var periods []struct {
		Day         int
		Open, Close string
	}
	ok := json.Unmarshal(text, &periods) == nil
	for _, period := range periods {
		ok = ok && w.addSpan(period.Day-1, period.Open, period.Close)
	}
	return ok && w.told
}

// readYelp has days from 0 for Monday, and the regular hours first.
func readYelp(w *Week, text []byte) bool {
	var kinds []struct {
		Open []struct {
			Day        int
			Start, End string
		}
	}
	if json.Unmarshal(text, &kinds) != nil || len(kinds) == 0 {
		return false
	}
	for _, period := range kinds[0].Open {
		if !w.addSpan(period.Day, period.Start, period.End) {
			return false
		}
	}
	return w.told
}
