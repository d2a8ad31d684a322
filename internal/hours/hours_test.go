package hours_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/internal/hours"
)

const (
	allDay = "00:00-24:00"
	closed = "closed"

	monday   = "2027-05-10"
	friday   = "2027-05-14"
	saturday = "2027-05-15"
	sunday   = "2027-05-16"
	holiday  = "2027-05-17" // a Monday
)

func openOn(schedule hours.Schedule, date string, holidays ...string) string {
	var periods []string
	for _, p := range schedule.Periods(hours.NewStart(date, 0, holidays), 0) {
		periods = append(periods, fmt.Sprintf("%02d:%02d-%02d:%02d", p.Open/3600, p.Open/60%60, p.Close/3600, p.Close/60%60))
	}
	return cmp.Or(strings.Join(periods, " "), closed)
}

func summary(text string) string { return hours.Summary([]tourkit.POI{{ID: "1", OpeningHours: text}}) }

// on gives the open times by date.
type on map[string]string

var understood = map[string]on{
	"":                  {monday: allDay},
	"24/7":              {monday: allDay},
	"Mo-Su 00:00-24:00": {monday: allDay},
	"off":               {monday: closed},
	"Mo off":            {monday: closed, friday: allDay},
	"Sa,Su":             {monday: closed, sunday: allDay},
	"Sa-Tu 08:00-09:00": {monday: "08:00-09:00", friday: closed},

	// How rules combine.
	"Mo-Fr 09:00-12:00; Fr 15:00-16:00":     {friday: "15:00-16:00", saturday: closed},
	"Mo-Fr 09:00-12:00, Fr 12:00-16:00":     {friday: "09:00-16:00"},
	"Tu-Su 10:00-18:00, Su closed":          {sunday: closed},
	"09:00-18:00; Fr 12:00-13:00 off":       {friday: "09:00-12:00 13:00-18:00"},
	"Mo 09:00-12:00; 14:00-16:00":           {monday: "09:00-12:00 14:00-16:00", friday: "14:00-16:00"},
	"Mo 09:00-12:00 || 10:00-11:00":         {monday: "09:00-12:00", friday: "10:00-11:00"},
	"Mo 09:00-12:00 || off":                 {monday: "09:00-12:00"},
	`Mo 09:00-12:00 || "by appointment"`:    {monday: "09:00-12:00", friday: closed},
	`Mo 09:00-12:00 "ring; then wait"`:      {monday: "09:00-12:00"},
	`10:00-12:00; 24/7 off "for the works"`: {monday: closed},

	// Midnight and open ends.
	"20:00-02:00":                    {monday: "00:00-02:00 20:00-24:00"},
	"Fr-Sa 22:00-27:00":              {sunday: "00:00-03:00"},
	"Fr 20:00-02:00; Sa 10:00-12:00": {saturday: "10:00-12:00"},
	"Fr 20:00-02:00, Sa 10:00-12:00": {saturday: "00:00-02:00 10:00-12:00"},
	"20:00-02:00; Fr off":            {friday: closed, saturday: "20:00-24:00"},
	"Fr 10:00+":                      {friday: "10:00-24:00", saturday: closed},
	"Fr 22:00+":                      {saturday: "00:00-02:00"},
	"10:00-18:00+":                   {friday: "10:00-18:00"},
	"10:00-16:00/01:30":              {friday: "10:00-16:00"},

	// Holidays.
	"10:00-17:00; PH off":         {monday: "10:00-17:00", holiday: closed},
	"Sa,PH 10:00-12:00":           {monday: closed, saturday: "10:00-12:00", holiday: "10:00-12:00"},
	"24/7; PH Mo off":             {monday: allDay, holiday: closed},
	"24/7; PH Tu off":             {holiday: allDay},
	"24/7; PH -1 day 09:00-12:00": {sunday: "09:00-12:00", holiday: allDay},

	// The calendar.
	"Nov-Mar":                   {"2027-03-31": allDay, "2027-04-01": closed, "2027-11-01": allDay},
	"Dec 24-26,31,Jan 01 off":   {"2027-12-26": closed, "2027-12-27": allDay, "2027-12-31": closed, "2027-01-01": closed},
	"Dec 24-02":                 {"2027-01-02": allDay, "2027-01-03": closed},
	"Feb 29":                    {"2028-02-29": allDay, "2027-02-28": closed, "2027-03-01": closed},
	"Nov 01-Feb 30":             {"2027-02-28": allDay, "2027-03-01": closed},
	"2026 Aug 27-2027 May 14":   {friday: allDay, saturday: closed, "2026-05-14": closed},
	"2026 Nov 01-Feb 01":        {"2027-01-10": allDay, "2028-01-10": closed},
	"2027 May 15+":              {friday: closed, "2031-01-01": allDay},
	"2025-2029/2 Mo":            {monday: allDay, "2026-05-11": closed},
	"easter":                    {"2027-03-28": allDay, "2026-04-05": allDay, "2038-04-25": allDay, "2049-04-18": allDay, "2027-03-29": closed},
	"easter -2 days-Oct Su[-1]": {"2027-03-25": closed, "2027-03-26": allDay, "2027-10-31": allDay, "2026-10-26": closed},
	"Dec 24 -Su -21 days":       {"2027-11-28": allDay, "2027-12-24": closed},
	"Nov Th[4],Dec 25 off":      {"2027-11-25": closed, "2027-11-18": allDay, "2027-12-25": closed},
	"Apr-Oct Su[1]":             {"2027-05-02": allDay, sunday: closed},
	"Sa[1-2,-1]":                {"2027-05-08": allDay, saturday: closed, "2027-05-29": allDay},
	"Sa[-1] +2 days":            {"2027-08-02": allDay, "2027-07-31": closed},
	"week 01-53/2 Mo":           {monday: allDay, holiday: closed},
	"week 50-02,20":             {"2027-01-01": allDay, monday: closed, holiday: allDay},

	// Slips.
	"W–M 10:00–20:00, Tu 10:00–16:00":   {monday: "10:00-20:00", "2027-05-11": "10:00-16:00", sunday: "10:00-20:00"},
	"M-F 9AM-5PM, Sa 1-5PM":             {friday: "09:00-17:00", saturday: "13:00-17:00", sunday: closed},
	"Fr 8-02; Su 24h":                   {saturday: "00:00-02:00", sunday: allDay},
	"Mo 16:00-, Fr 14-24h":              {monday: "16:00-24:00", friday: "14:00-24:00"},
	" 9:30 – 17:00; ":                   {monday: "09:30-17:00"},
	"Monday-Fri: 10.00 to 17h30":        {monday: "10:00-17:30", sunday: closed},
	"mo-fr 0900-1800":                   {monday: "09:00-18:00"},
	"daily 9 a.m. - 12pm & 2-5:30PM":    {sunday: "09:00-12:00 14:00-17:30"},
	"open weekdays 9-5":                 {monday: "09:00-17:00", sunday: closed},
	"Di.-So. 10-18 Uhr":                 {monday: closed, sunday: "10:00-18:00"},
	"de miércoles a sábado 10:00-15:00": {saturday: "10:00-15:00", sunday: closed},
	"Ｍｏ １０：００～１８：００":                    {monday: "10:00-18:00"},
	"Mo-Fr 10:00-18:00 Sa 10:00-14:00":  {friday: "10:00-18:00", saturday: "10:00-14:00"},
	"Mo 10:00-18:00\nSa 10:00-14:00":    {monday: "10:00-18:00", saturday: "10:00-14:00"},
	"10:00-14:00/16:00-20:00 Mo-Fr":     {friday: "10:00-14:00 16:00-20:00", saturday: closed},
	"10:00-18:00 closed on Mondays":     {monday: closed, friday: "10:00-18:00"},
	"Mo-Fr, 10:00-18:00":                {monday: "10:00-18:00", sunday: closed},
	"Apr-Oct, Sa 10:00-18:00":           {saturday: "10:00-18:00", monday: closed, "2027-01-02": closed},
	"10:00-18:00; Mo, May 14 off":       {monday: closed, friday: closed, saturday: "10:00-18:00"},
	"1 Apr - 14th May: 10:00-18:00":     {friday: "10:00-18:00", saturday: closed},
	"May 14:10:00-18:00":                {friday: "10:00-18:00", saturday: closed},
}

// doubtful values get a warning.
var doubtful = map[string]on{
	`"by appointment"`:                            {monday: allDay},
	"closed for lunch":                            {monday: allDay},
	"25:00-26:00":                                 {monday: allDay},
	"10:00-49:00":                                 {monday: allDay},
	"10:61-12:00":                                 {monday: allDay},
	"01.04.-31.10.":                               {monday: allDay},
	"10:00-18:00; closed Mo, May 14":              {monday: closed, friday: "10:00-18:00"},
	"whenever; Mo off":                            {monday: closed, friday: allDay},
	"Mo 10:00-12:00; Fr late; Sa 9:00-10:00":      {monday: "10:00-12:00", friday: allDay, saturday: "09:00-10:00", sunday: closed},
	"Mo 10:00-12:00, Fr late, Sa 9:00-10:00":      {monday: "10:00-12:00", friday: allDay, saturday: "09:00-10:00", sunday: closed},
	"Mo 10:00-18:00 (last entry 17:30)":           {monday: "10:00-18:00", friday: closed},
	`Mo 10:00-18:00; Sa "by appointment"`:         {monday: "10:00-18:00", saturday: allDay, sunday: closed},
	"Ma-Pe 10:00-18:00, Sa 10:00-14:00, Su 11-12": {friday: allDay, saturday: "10:00-14:00", sunday: "11:00-12:00"},
	"Mo 10-12; Di-Zo 10-17":                       {monday: "10:00-12:00", sunday: allDay},
	"Mo-Fr 10-18; Fr-Sa late":                     {friday: "10:00-18:00", saturday: allDay, sunday: closed},
	"Mo 10-18; ring the bell":                     {friday: closed},
	"Mo 10-18 (cafe 12-14)":                       {friday: closed},
	"Mo 10-18; Sa mostly closed":                  {saturday: closed},
	"8am-12m":                                     {friday: "08:00-12:00"},
	"sunrise-sunset":                              {monday: "06:00-18:00"},
	"(sunrise+01:00)-dusk":                        {monday: "07:00-18:30"},
	"sunset-sunrise":                              {monday: "00:00-06:00 18:00-24:00"},
	"19:00-sunset":                                {monday: closed},
	"09:00-17:00; SH Mo-Fr 10:00-12:00":           {monday: "09:00-17:00"},
	"SH 10:00-12:00":                              {monday: allDay},
}

func TestOpenTimes(t *testing.T) {
	for warned, cases := range map[bool]map[string]on{false: understood, true: doubtful} {
		for text, answers := range cases {
			if line := summary(text); (line != "") != warned {
				t.Errorf("%q has the warning %q", text, line)
			}
			schedule, _ := hours.Parse(text)
			for date, want := range answers {
				if got := openOn(schedule, date, holiday); got != want {
					t.Errorf("%q on %s: got %s, want %s", text, date, got, want)
				}
			}
		}
	}
}

func TestPeriodsCountFromTheStartAndJoinOverMidnight(t *testing.T) {
	schedule, _ := hours.Parse("Fr 20:00-02:00; Su 09:00-10:00; PH 09:00-11:00")
	got := schedule.Periods(hours.NewStart(friday, 21*3600, []string{sunday}), 48*3600)
	if want := []hours.Period{{-3600, 5 * 3600}, {36 * 3600, 38 * 3600}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyHoursThatVaryNeedADate(t *testing.T) {
	for text, want := range map[string]bool{
		"24/7": false, "Mo-Su 20:00-02:00": false, "Jan-Dec 10:00-18:00": false, "sunrise-sunset": false, "10:00-18:00; PH off": false,
		"Mo off": true, "Feb 29 off": true, "Dec 25 Su off": true, "Su[5] off": true, "2021 off": true, "week 53 off": true,
	} {
		if schedule, _ := hours.Parse(text); schedule.NeedsDate(false) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
	if schedule, _ := hours.Parse("10:00-18:00; PH off"); !schedule.NeedsDate(true) {
		t.Error("a holiday rule needs a date where there are holidays")
	}
}

func TestSummaryIsOneLine(t *testing.T) {
	var pois []tourkit.POI
	for i, text := range []string{"24/7", "ask", "call\nus", "knock", "ring", "Mo 10:00-12:00; Fr late"} {
		pois = append(pois, tourkit.POI{Name: string(rune('A' + i)), OpeningHours: text})
	}
	const want = "the opening hours of 4 POIs are not understood, so they count as always open: B (ask), C (call us), D (knock) and 1 more; " +
		"part of the opening hours of F (Fr late) is not understood, so days that only that part may name count as open"
	if got := hours.Summary(pois); got != want {
		t.Errorf("got %q", got)
	}
}

func FuzzParse(f *testing.F) {
	for _, cases := range []map[string]on{understood, doubtful} {
		for text := range cases {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		schedule, _ := hours.Parse(text)
		end := -1
		for _, p := range schedule.Periods(hours.NewStart(sunday, 0, []string{holiday}), 48*3600) {
			if p.Open <= end || p.Close <= p.Open || p.Close > 72*3600 {
				t.Fatalf("%q gives the period %v after %d", text, p, end)
			}
			end = p.Close
		}
		if strings.Contains(summary(text), "\n") {
			t.Errorf("the summary of %q is not one line", text)
		}
		if ended, _ := hours.Parse(text + "; Su off"); openOn(ended, sunday) != closed {
			t.Errorf("%q discards the rule after it", text)
		}
	})
}
