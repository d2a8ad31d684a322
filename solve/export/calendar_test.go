package export

import (
	"bytes"
	"encoding/xml"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

var longName = "A;b,c\\d\r\nEND:VEVENT " + strings.Repeat("я€", 40)

// lateTrip has a day that passes midnight with a break, a day with no start time, and a tourist with no date.
func lateTrip() *solve.Run {
	hotel := &geo.Point{Lat: 1, Lon: 2}
	return &solve.Run{
		CreatedAt: time.Date(2027, 1, 2, 3, 4, 5, 0, time.UTC),
		POIs:      []tourkit.POI{{ID: "1", Name: longName}, {ID: "2", Name: "Tower", Location: geo.Point{Lat: 1.5, Lon: -0.00000005}, OpeningHours: "20:00-02:00"}},
		Tourists: []tourkit.Tourist{
			{ID: "ann-day1", Date: "2027-12-31", Start: new(23 * 3600), Origin: hotel, Destination: hotel}, {ID: "ann-day2", Date: "2028-01-01"}, {ID: "bo"},
		},
		Result: &solve.Result{Tourists: []solve.Plan{
			{
				ID: "ann-day1", Trip: "ann", Day: 1, Date: "2027-12-31", Start: 82800, Duration: 7230, FinalLeg: 30,
				Break: &solve.Pause{AfterStop: 1, Start: 85200, End: 87000},
				Stops: []solve.Stop{{POI: "1", Leg: 600, Arrive: 83400, Depart: 85200}, {POI: "2", Leg: 340, LegMeters: new(400), Arrive: 87340, Depart: 90000}},
			},
			{ID: "ann-day2", Trip: "ann", Day: 2, Date: "2028-01-01", Duration: 600, Stops: []solve.Stop{{POI: "2", Depart: 600}}},
			{ID: "bo", Duration: 600, Stops: []solve.Stop{{POI: "2", Depart: 600}}},
		}},
	}
}

// calendarLines checks how a calendar is folded, and gives those of its lines that match.
func calendarLines(t *testing.T, run *solve.Run, zone *time.Location, pattern string) []string {
	t.Helper()
	var out bytes.Buffer
	if summary, err := Write(&out, run, Options{Format: ICS, Zone: zone}); err != nil || summary != (Summary{Written: 2, Undated: 1}) {
		t.Fatal(summary, err)
	}
	for line := range strings.Lines(out.String()) {
		if text, ended := strings.CutSuffix(line, "\r\n"); !ended || len(text) > 75 || !utf8.ValidString(text) {
			t.Errorf("a line is %q", line)
		}
	}
	lines := strings.Split(strings.ReplaceAll(out.String(), "\r\n ", ""), "\r\n")
	return slices.DeleteFunc(lines, func(line string) bool { return !regexp.MustCompile("^(" + pattern + ")").MatchString(line) })
}

func TestCalendarHasTheDaysEventsInOrder(t *testing.T) {
	name := `A\;b\,c\\d  END:VEVENT ` + strings.Repeat("я€", 40)
	want := []string{
		"DTSTART:20271231T230000", "DTEND:20271231T231000", "SUMMARY:Set out for " + name, "DESCRIPTION:Travel: 10m.",
		"DTSTART:20271231T231000", "DTEND:20271231T234000", "SUMMARY:" + name,
		"DTSTART:20271231T234000", "DTEND:20280101T001000", "SUMMARY:Break", "DESCRIPTION:Then 5m (400 m) to Tower.",
		"DTSTART:20280101T001500", "DTEND:20280101T010000", "SUMMARY:Tower", "DESCRIPTION:Open 00:00–02:00 and 20:00–02:00",
		"DTSTART:20280101T010000", "SUMMARY:To the destination", "DESCRIPTION:Travel: 30s.",
		"DTSTART;VALUE=DATE:20280101", "SUMMARY:1 stop in 10m", `DESCRIPTION:Times count from when you set out.\n+0:00 Tower`,
	}
	if diff := cmp.Diff(want, calendarLines(t, lateTrip(), nil, "DTSTART|DTEND|SUMMARY|DESCRIPTION")); diff != "" {
		t.Error(diff)
	}
	if _, err := Write(new(bytes.Buffer), lateTrip(), Options{Format: ICS, Tourists: []string{"bo"}}); !errors.Is(err, ErrNoDate) {
		t.Errorf("with no date: %v", err)
	}
}

func TestCalendarKeepsTheClockOnTheDayThatSummerTimeBegins(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	run := lateTrip()
	run.Result.Tourists[0].Date = "2027-03-28"
	if got := calendarLines(t, run, berlin, "DTSTA")[:2]; !slices.Equal(got, []string{"DTSTAMP:20270102T030405Z", "DTSTART:20270328T210000Z"}) {
		t.Errorf("got %q", got)
	}
}

func TestEventsKeepTheirIDsWhenADayIsPlannedAgain(t *testing.T) {
	ids, again := calendarLines(t, lateTrip(), nil, "UID"), lateTrip()
	again.ID, again.CreatedAt, again.Result.Tourists[0].Stops[1].Arrive = 9, time.Time{}, 87900
	if diff := cmp.Diff(ids, calendarLines(t, again, nil, "UID")); diff != "" {
		t.Error(diff)
	}
	again.Result.Tourists[0].Date, again.Result.Tourists[1].Date = "2028-02-01", "2028-02-02"
	if all := slices.Compact(slices.Sorted(slices.Values(append(ids, calendarLines(t, again, nil, "UID")...)))); len(all) != 12 {
		t.Errorf("six events on each of two trips have %d ids", len(all))
	}
}

func TestKMLHasAFolderADayAndKeepsTextOutOfItsHTML(t *testing.T) {
	run, out := lateTrip(), new(bytes.Buffer)
	run.POIs[0].Name, run.POIs[0].Category = hostileName, "<img>"
	var got kmlFile
	if _, err := Write(out, run, Options{Format: KML}); err != nil || xml.Unmarshal(out.Bytes(), &got) != nil || len(got.Days) != 3 {
		t.Fatal(err, out)
	}
	at := func(coordinates string) *kmlGeometry { return &kmlGeometry{Coordinates: coordinates} }
	want := kmlFolder{"ann, day 1, 2027-12-31", "2 stops in 2h01m", []kmlPlacemark{
		{Name: "Origin", Description: "23:00", Point: at("2,1")},
		{Name: "1. " + hostileName, Description: "23:10 to 23:40<br>&lt;img&gt;<br>Then a break from 23:40 to 24:10", Point: at("0,0")},
		{Name: "2. Tower", Description: "24:15 to 25:00<br>Open 00:00–02:00 and 20:00–02:00", Point: at("-0.00000005,1.5")},
		{Name: "Destination", Description: "25:00", Point: at("2,1")},
		{Name: "Route", Style: "#route", Line: &kmlGeometry{1, "2,1 0,0 -0.00000005,1.5 2,1"}},
	}}
	if diff := cmp.Diff(want, got.Days[0]); diff != "" {
		t.Error(diff)
	}
	if alone := got.Days[2].Placemarks; len(alone) != 1 {
		t.Errorf("a single stop has a line: %+v", alone)
	}
}
