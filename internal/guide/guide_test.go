package guide

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

const monday, noon = "2027-05-17", 12 * 3600

func TestStatedHoursAreThoseOfTheDayOrElseQuoted(t *testing.T) {
	for _, c := range []struct {
		text, date string
		at         int
		want       string
	}{
		{"", monday, noon, ""},
		{"24/7", "", noon, "Open all day"},
		{"Mo 10:00-13:00,14:00-18:00; Tu off", monday, noon, "Open 10:00–13:00 and 14:00–18:00"},
		{"Tu-Su 10:00-18:00", monday, 0, "Closed on this day"},
		{"Tu-Su 10:00-18:00", monday, day + noon, "Open 10:00–18:00"},
		{"10:00-18:00; PH 11:00-13:00", "2027-05-18", noon, "Open 11:00–13:00"},
		{"11:00-02:00", monday, noon, "Open 11:00–02:00"},
		{"11:00-02:00", monday, day + 60, "Open 00:00–02:00 and 11:00–02:00"},
		{"Mo 10:00-24:00; Tu 00:00-24:00", monday, noon, "Open 10:00–24:00"},
		{"Tu-Su 10:00-18:00", "", noon, "Hours: Tu-Su 10:00-18:00"},
		{"sunrise-sunset", monday, noon, "Hours: sunrise-sunset"},
		{"when it rains", monday, noon, "Hours: when it rains"},
		{"10:00+", monday, noon, "Hours: 10:00+"},
		{`10:00-18:00 "ring first"`, monday, noon, `Hours: 10:00-18:00 "ring first"`},
	} {
		got := Hours(tourkit.POI{OpeningHours: c.text}, solve.Stop{Arrive: c.at}, tourkit.Tourist{Date: c.date, Holidays: []string{"2027-05-18"}})
		if got != c.want {
			t.Errorf("%q on %q at %d is %q, want %q", c.text, c.date, c.at, got, c.want)
		}
	}
}

func TestAssumedHoursSaySo(t *testing.T) {
	for _, c := range []struct {
		stop       solve.Stop
		date, want string
	}{
		{solve.Stop{HoursAssumed: true}, "2027-05-18", "Hours not known, assumed open 11:00–16:00"},
		{solve.Stop{HoursAssumed: true}, "", "Hours not known, assumed open Tu-Su 11:00-16:00"},
		{solve.Stop{OutsideAssumedHours: true}, monday, "May be closed: hours not known, assumed closed on this day"},
		{solve.Stop{}, monday, "Hours not known"},
	} {
		if got := Hours(tourkit.POI{AssumedOpeningHours: "Tu-Su 11:00-16:00"}, c.stop, tourkit.Tourist{Date: c.date}); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestOnlyWebAddressesBecomeLinks(t *testing.T) {
	for address, name := range map[string]string{
		"https://www.museum.example/a?b": "museum.example", "HTTP://de.wikipedia.org/wiki/Dom": "Wikipedia", "https://notwikipedia.org": "notwikipedia.org",
		"javascript:alert(1)": "", "data:text/html,x": "", "mailto:a@b.example": "", "www.museum.example": "", "//museum.example": "", "https:///x": "",
		"https://wikipedia.org@other.example": "", `https://other.example\.wikipedia.org`: "",
	} {
		want := Link{name, address}
		if name == "" {
			want = Link{Text: address}
		}
		if got := linkTo(address); got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestPlacesThatAreOpenForTheWholeBreakComeFirst(t *testing.T) {
	place := func(name string, meters float64, hours string) tourkit.Eatery {
		return tourkit.Eatery{Name: name, Kind: "cafe", Cuisine: "ice_cream", Location: geo.Point{Lat: (meters + 0.5) / 111_195}, OpeningHours: hours}
	}
	var got []string
	for _, e := range EateriesNear([]tourkit.Eatery{
		place("Shut", 1, "Tu-Su 10:00-20:00"), place("Closing", 2, "08:00-12:30"), place("Evening", 3, "18:00+"), place("Far", 401, "24/7"),
		place("Unknown", 5, ""), place("Also unknown", 6, ""), place("Chain", 200, "24/7"), place("Chain", 100, "24/7"), place("Open", 300, "Mo 12:00-15:00"),
	}, geo.Point{}, solve.Pause{Start: noon, End: noon + 2700}, tourkit.Tourist{Date: monday}) {
		got = append(got, fmt.Sprint(e.Name, "; ", e.Description(), "; ", e.Meters, "; ", e.Hours))
	}
	want := []string{"Chain; Café (Ice cream); 100; Open all day", "Open; Café (Ice cream); 300; Open 12:00–15:00", "Unknown; Café (Ice cream); 5; Hours not known"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
