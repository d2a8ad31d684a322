package sequences

import "testing"

func TestATieInTimeMakesNoFalseCycle(t *testing.T) {
	for photos, want := range map[string]string{
		"A0 A60 B60 B120": "AB", "A0 B60 A60 B120": "AB",
		"A0 B0 A60": "BA", "B0 A0 A60": "BA",
		"A0 B60 C60 B60 A60 B120": "ACB", "A0 B0 B60 C60": "ABC", "B0 A0 C60 B60": "ABC",
		"A0 A60 B60 A120": "ABA", "A0 B60 A120": "ABA",
	} {
		c := newCity(t, threePOIs...)
		c.addOuting("ann", "", photos)
		c.build()
		c.want(`SELECT group_concat(poi_id, '' ORDER BY position) FROM visits -- `+photos, want)
	}
}
