package hours

import "testing"

func TestDoubt(t *testing.T) {
	const night, brief = "open only at night", "never open by day for a quarter of an hour"
	for text, want := range map[string]string{
		"Tu 03:00-05:15": night, "23:30-04:00": night, "Jun-Aug 01:00-05:00": night, "Mo-Fr 10:00-10:05": brief,
		"": "", "off": "", "24/7": "", "ask the verger": "", "20:00-04:00": "", "Dec 24 10:00-12:00": "",
		"Tu 03:00-05:15; Su 10:00-11:00": "", "2024 Jan 01 02:00-03:00; 2026 10:00-18:00": "",
	} {
		if got := Doubt(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
