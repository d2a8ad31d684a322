package units

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"
)

// check holds parse to cases whose want is the printed value, or "!" and a part of the error.
func check[Value any](t *testing.T, parse func(string) (Value, error), cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		value, err := parse(text)
		if part, fails := strings.CutPrefix(want, "!"); fails {
			if err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("%q: got %v, %v; want an error with %q", text, value, err, part)
			}
		} else if got := fmt.Sprint(value); err != nil || got != want {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestParseBudget(t *testing.T) {
	check(t, ParseBudget, map[string]string{
		"16507s": "16507", "90m": "5400", "4h": "14400", "1h30m": "5400", "1h30": "5400", " 1 H 30 Min ": "5400",
		"1.5h": "5400", "1,5 hours": "5400", "16,507s": "16507", "1:30": "5400", "01:30:15": "5415", "0": "0", "４ｈ": "14400",
		"48h": "172800", "48h1s": "!limit of 48h", "90": "!no unit", "-4h": "!negative", "": "!not a length", "30m1h": "!not a length",
		"4 weeks": "!not a length", "1,500h": "!not a length", "NaN": "!not a length", "99999999999999999999h": "!too long",
	})
}

func TestParseClock(t *testing.T) {
	check(t, ParseClock, map[string]string{
		"09:30": "34200", "9.30": "34200", "9h30": "34200", "9:30:05": "34205", "2:15 PM": "51300", "12am": "0", "12 p.m.": "43200",
		"24:00": "!time of day", "9:60": "!time of day", "13pm": "!time of day", "9": "!time of day", "9.5": "!time of day",
	})
}

func TestParseDate(t *testing.T) {
	check(t, ParseDate, map[string]string{
		"2024-02-01": "2024-02-01", "1 Feb 2024": "2024-02-01", "31/01/2024": "2024-01-31", "2024-02-01 00:00:00": "2024-02-01",
		"01/02/2024": "!as 1 February or as 2 January", "2023-02-29": "!not a date", "2024-02-01 10:00": "!not a date", "soon": "!not a date",
	})
}

func TestParseTime(t *testing.T) {
	const want = "2013-07-16 21:51:25"
	cases := map[string]string{
		"16-Jul-13 21:51": "2013-07-16 21:51:00", "2013-07-16": "2013-07-16 00:00:00", "1863-01-01 00:00:00": "1863-01-01 00:00:00",
		"05/05/2013 12:05 AM": "2013-05-05 00:05:00", "2013:07:16": "2013-07-16 00:00:00",
		"0000-00-00 00:00:00": "!not a real", "2013-00-01 00:00:00": "!not a real", "2013-02-30 10:00:00": "!not a real",
		"2013-07-16 25:00:00": "!not a real", "2013-07-16 21:51:25 CEST": "!offset", "07/06/2013 10:00": "!two ways",
		"13-07-16 21:51:25": "!not a date", "July 2013": "!not a date", "2013-07-16 21": "!not a date", "21:51:25": "!not a date",
	}
	for _, text := range []string{
		want, "2013-07-16T21:51:25Z", "2013-07-16 21:51:25.0", "2013-07-16T23:51:25+02:00", "2013-07-16T16:21:25.999-0530",
		"2013-07-16 23:51:25+02", "2013-07-16 21:51:25 UTC", "2013-07-16 21:51:25 +0000 UTC", "2013:07:16 21:51:25", "2013/7/16 21:51:25",
		"16/07/2013 21:51:25", "7/16/2013 9:51:25 PM", "7/16/13, 9:51:25\u202fPM", "16.07.2013 21:51:25", "16 Jul 2013 21:51:25",
		"July 16th, 2013 at 9:51:25 pm", "Tue, 16 Jul 2013 21:51:25 GMT", "Tue Jul 16 21:51:25 +0000 2013", "20130716T215125Z",
		"Tue Jul 16 2013 23:51:25 GMT+0200 (CEST)", "20130716215125", "2013年7月16日 21:51:25",
	} {
		cases[text] = want
	}
	check(t, func(text string) (string, error) {
		seconds, _, err := ParseTime(text, "")
		return time.Unix(seconds, 0).UTC().Format(time.DateTime), err
	}, cases)
}

func TestParseNumberSaysWhatItsSpellingProves(t *testing.T) {
	check(t, func(text string) (string, error) {
		value, proves, err := ParseNumber(text, "")
		return strings.TrimSpace(fmt.Sprint(value, " ", proves)), err
	}, map[string]string{
		"12": "12", "12.5": "12.5 point", "12,5": "12.5 comma", "0,125": "0.125 comma", "1234.567": "1234.567 point", "1.5E+03": "1500 point",
		"1,234.5": "1234.5 point", "1.234,5": "1234.5 comma", "1 234": "1234", "1\u00a0234,5": "1234.5 comma", "1'234": "1234",
		"−3": "-3", "(3)": "-3", "3-": "-3", "1,234": "!two ways", "1.234": "!two ways", "1 2": "!not a number", "1,23,4": "!not a number",
		"NaN": "!not a number", "Inf": "!not a number", "1e999": "!not a number", "0x10": "!not a number", "1_0": "!not a number",
	})
	for mark, want := range map[DecimalMark]float64{DecimalPoint: 1234, DecimalComma: 1.234} {
		if got, _, err := ParseNumber("1,234", mark); got != want || err != nil {
			t.Errorf("1,234 with a decimal %s: got %v, %v", mark, got, err)
		}
	}
}

func TestParsePoint(t *testing.T) {
	const want = "{51.5 -0.125}"
	check(t, ParsePoint, map[string]string{
		"51.5,-0.125": want, "(51.5, -0.125)": want, "51,5; -0,125": want, "51,5 -0,125": want, "51,5, -0,125": want,
		`51°30'N 0°7'30"W`: want, "51.5 N, 0.125 W": want, "51.5": "!not a place", "51,5,-0,125": "!not a place", "0,0": "!0,0",
		"151.2,-33.8": "!swapped", "0.125W,51.5N": "!swapped", "51,200": "!-180..180", "NaN,1": "!not a number", "-5S,1": "!two signs",
	})
}

func TestLists(t *testing.T) {
	check(t, ParseInterests, map[string]string{
		"Museum=1;Park=0.5": "map[Museum:1 Park:0.5]", "City parks = 0,5 ; Zoo;": "map[City parks:0.5 Zoo:1]", "": "map[]",
		"Museum=lots": "!a weight", "Museum=1,Park=2": "!a weight", "Museum=-1": "!negative", "Park=1;park=2": "!twice", "=1": "!a weight",
	})
	check(t, ParseApps, map[string]string{"MAR+MVS": "[MAR MVS]", "mar, mvs": "[mar mvs]", "None": "[]", "": "[]", "MAR+mar": "!twice"})
	if got := fmt.Sprintf("%q", SplitList(" Yorkville, Toronto ;3;")); got != `["Yorkville, Toronto" "3"]` {
		t.Errorf("got %s", got)
	}
}

func FuzzParsers(f *testing.F) {
	for _, seed := range []string{
		"1h30m", "9:30 pm", "2013-07-16T23:51:25.5+02:00", "Tue Jul 16 21:51:25 +0000 2013", "1/2/13 3:04", "1.234,5", `51°30'N 0°7'30"W`, "Museum=1;Park",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if seconds, err := ParseBudget(text); err == nil && (seconds < 0 || seconds > 48*3600) {
			t.Errorf("budget %d", seconds)
		}
		if seconds, err := ParseClock(text); err == nil && (seconds < 0 || seconds >= 86400) {
			t.Errorf("clock %d", seconds)
		}
		if point, err := ParsePoint(text); err == nil && !point.Valid() {
			t.Errorf("point %v", point)
		}
		if value, _, err := ParseNumber(text, DecimalComma); errors.Is(err, ErrAmbiguous) || math.IsNaN(value) || math.IsInf(value, 0) {
			t.Errorf("number %v, %v", value, err)
		}
		interests, _ := ParseInterests(text)
		for category, weight := range interests {
			if category == "" || !(weight >= 0) {
				t.Errorf("interest %q=%v", category, weight)
			}
		}
		// A leading space sends the text past the quick reader to the general one.
		quick, _, quickErr := ParseTime(text, DayFirst)
		general, _, generalErr := ParseTime(" "+text, DayFirst)
		if quick != general || (quickErr == nil) != (generalErr == nil) {
			t.Errorf("time %d, %v; with a space %d, %v", quick, quickErr, general, generalErr)
		}
	})
}
