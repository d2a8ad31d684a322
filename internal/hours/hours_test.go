package hours_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"tourkit/internal/hours"
)

var understood = []struct {
	text      string
	weekday   time.Weekday
	want      string // in hours, over two days
	needsDate bool
}{
	{"", time.Monday, "0-48", false},
	{"24/7", time.Monday, "0-48", false},
	{"Mo-Su 00:00-24:00", time.Monday, "0-48", false},
	{"09:00-17:00", time.Monday, "9-17 33-41", false},
	{" 9:30 – 17:00; ", time.Monday, "9.5-17 33.5-41", false},
	{"Mo-Fr 10:00-18:00; Sa,Su 10:00-13:00,14:00-20:00", time.Friday, "10-18 34-37 38-44", true},
	{"Mo-Fr 10:00-18:00", time.Saturday, "", true},
	{"Mo off", time.Monday, "24-48", true},
	{"off", time.Monday, "", false},
	{"10:00-18:00; Mo off", time.Sunday, "10-18", true},
	{"Tu-Su 10:00-18:00, Mo closed", time.Monday, "34-42", true},
	{"20:00-02:00", time.Monday, "0-2 20-26 44-48", false},
	{"Fr-Sa 22:00-27:00", time.Sunday, "0-3", true},
	{"Sa-Tu 08:00-09:00", time.Tuesday, "8-9", true},
	{"Mo-Fr 09:00-12:00; We 15:00-16:00", time.Wednesday, "15-16 33-36", true},
	{"Mo-Fr 09:00-12:00, We 15:00-16:00", time.Wednesday, "9-12 15-16 33-36", true},
	{"Mo-Su,PH 10:00-17:00; PH off", time.Monday, "10-17 34-41", false},
	{"09:00-17:00; SH Mo-Fr 10:00-12:00; PH,SH Sa,Su off", time.Friday, "9-17 33-41", false},
	{"PH, Mo 10:00-12:00", time.Monday, "10-12", true},
	{"Monday-Fri: 10:00-17:00", time.Sunday, "34-41", true},
	{"Sa,Su", time.Sunday, "0-24", true},
}

func TestCommonForms(t *testing.T) {
	for _, c := range understood {
		schedule, err := hours.Parse(c.text)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		var periods []string
		for _, p := range schedule.Periods(c.weekday, 2) {
			periods = append(periods, fmt.Sprintf("%g-%g", float64(p.Open)/3600, float64(p.Close)/3600))
		}
		if got := strings.Join(periods, " "); got != c.want || schedule.NeedsDate() != c.needsDate {
			t.Errorf("%q on %v: got %q, needs date %v; want %q, %v", c.text, c.weekday, got, schedule.NeedsDate(), c.want, c.needsDate)
		}
	}
}

func TestOtherFormsAreRefusedRatherThanGuessed(t *testing.T) {
	for _, text := range []string{
		"sunrise-sunset", "Apr-Oct 10:00-18:00", "10:00+", "Mo[1] 10:00-12:00", "25:00-26:00", "10:00-49:00",
		"10:61-12:00", "9-17", "Mo-Fr 10:00-18:00; Dec 25 off", "12:00-13:00 off", `"by appointment"`, ",",
	} {
		if _, err := hours.Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range understood {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		schedule, err := hours.Parse(text)
		if err != nil {
			return
		}
		end := -1
		for _, p := range schedule.Periods(time.Monday, 3) {
			if p.Open <= end || p.Close <= p.Open || p.Close > 72*3600 {
				t.Fatalf("%q gives the period %v after %d", text, p, end)
			}
			end = p.Close
		}
	})
}
