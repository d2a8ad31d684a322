package units

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestNamesZone(t *testing.T) {
	for text, want := range map[string]bool{
		"2013-07-16 21:51:25": false, "2013-07-16 21:51:25.5": false, "2013-07-16": false, "16-07-2013": false, "16-07-2013 21:51": false, "7/16/13 9:51 PM": false,
		"2013-07-16T21:51:25Z": true, "2013-07-16 21:51:25.5-05:30": true, "2013-07-16 21:51:25 UTC": true, "2013-07-16 21:51+01": true,
		"20130716T215125Z": true, "Tue Jul 16 21:51:25 +0000 2013": true, "7/16/13 9:51 PM GMT": true,
	} {
		if NamesZone(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func TestZonesThatAreNone(t *testing.T) {
	for _, text := range []string{"", "EST", "+15:00", "17", "123", "Europe/Nowhere", "../etc/passwd"} {
		if zone, err := ParseZone(text); err == nil {
			t.Errorf("%q is read as %v", text, zone)
		}
	}
}

func TestShortDecimalsAreRoundedAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		text := strconv.FormatFloat(360*random.Float64()-180, 'f', random.IntN(12), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := shortDecimal(text); !ok || got != want {
			t.Fatalf("%s is read as %v", text, got)
		}
	}
}
