package units

import "testing"

func TestParseDistance(t *testing.T) {
	for text, want := range map[string]int{"6km": 6000, "2.5 KM": 2500, "2,5km": 2500, "800m": 800, "1,200 m": 1200, "1mi": 1609, "0": 0, SpellDistance(4321): 4321} {
		if got, err := ParseDistance(text); got != want || err != nil {
			t.Errorf("%q gives %d and %v, not %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "6", "km", "-1km", "6h", "1,500km", "9999999km", "NaN"} {
		if got, err := ParseDistance(text); err == nil {
			t.Errorf("%q gives %d, not an error", text, got)
		}
	}
}
