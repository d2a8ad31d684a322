package units

import "testing"

func TestLimitsByCategory(t *testing.T) {
	for text, want := range map[string]string{"Religious=2; Museum = 3.0": "Museum=3;Religious=2", "2": "2", "Zoo=0;*=1": "1;Zoo=0", "": "", "None": ""} {
		if got, err := ParseMaxPerCategory(text); err != nil || SpellMaxPerCategory(got) != want {
			t.Errorf("%q gave %v and %v, want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"Museum", "=2", "Museum=", "Museum=1.5", "-1", "Park=1;park=2", "1;2", "Park=1,Zoo=2"} {
		if got, err := ParseMaxPerCategory(text); err == nil {
			t.Errorf("%q gave %v, want an error", text, got)
		}
	}
}
