package units

import "testing"

func TestParseBreak(t *testing.T) {
	for text, want := range map[string]string{
		"45m@12:00-14:00": "45m@12:00-14:00", " 1h30 @ 12:30 – 2:30 pm": "1h30m@12:30-14:30", "0:45@12h to 14h": "45m@12:00-14:00",
		"30m@23:00-01:00": "30m@23:00-01:00", "1h@09:00-24:00": "1h@09:00-00:00", "1h@09:00-00:00": "1h@09:00-00:00", "1h@12:00-13:00": "1h@12:00-13:00",
		"45m": "", "45@12:00-14:00": "", "0@12:00-14:00": "", "45m@14:00-12:00": "", "2h@12:00-13:00": "", "45m@12:00-25:00": "", "45m@12:00": "",
	} {
		b, err := ParseBreak(text)
		if (err != nil) != (want == "") || err == nil && (SpellBreak(b) != want || b.To-b.From < b.Length) {
			t.Errorf("%q gives %+v, %v; want %q", text, b, err, want)
		}
	}
}

func TestParseDays(t *testing.T) {
	for text, want := range map[string]int{"3": 3, "3.0": 3, "3E+00": 3, "3,00": 3, " 2 Days": 2, "60": 60, "0": 0, "61": 0, "-1": 0, "2.5": 0, "3 weeks": 0, "1,000": 0, "": 0} {
		if got, err := ParseDays(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gives %d, %v; want %d", text, got, err, want)
		}
	}
}
