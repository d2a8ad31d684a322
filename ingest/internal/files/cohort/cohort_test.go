package cohort_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/cohort"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
)

var fullTourist = tourkit.Tourist{
	ID: "t1", Budget: 5400, User: "1@N00", HoldOut: "12110", Interests: map[string]float64{"Museum": 1, "Park": 0.5}, Apps: []string{"MAR", "MVS"},
	Date: "2025-03-14", Start: new(34200), FirstPOI: "3", LastPOI: "Tower Bridge", MustVisit: []string{"1", "Yorkville, Toronto"}, Avoid: []string{"2"},
	Origin: &geo.Point{Lat: 51.5, Lon: -0.1}, Destination: &geo.Point{Lat: 51.6, Lon: -0.2},
}

func TestEveryCohortColumn(t *testing.T) {
	for _, content := range []string{
		"id,budget,user,hold_out,interests,apps,date,start,first_poi,last_poi,must_visit,avoid,origin,destination\n" +
			`t1,1h30m,1@N00,12110,Museum=1;Park=0.5,MAR+MVS,2025-03-14,09:30,3,Tower Bridge,"1;Yorkville, Toronto",2,"51.5,-0.1","51.6,-0.2"`,
		"Tourist;Budget (h);User;Hold out;Interests;Apps;Date;Start time;First POI;Last POI;Must visit;Avoid;Origin lat;Origin lon;Destination\n" +
			"t1;1,5;1@N00;12110.0;\"Museum=1; Park=0,5\";MAR, MVS;14.03.2025;9:30 AM;3.0;Tower\u00a0Bridge;\"1; Yorkville, Toronto\";2;51,5;-0,1;51,6 -0,2",
		"[\n" + `{"id":"t1","budget_s":5400,"user":"1@N00","hold_out":12110,"interests":{"Museum":1,"Park":0.5},"apps":["MAR","MVS"],"date":"2025-03-14","start_s":34200,` +
			`"first_poi":3,"last_poi":"Tower Bridge","must_visit":[1,"Yorkville, Toronto"],"avoid":[2],"origin":{"lat":51.5,"lon":-0.1},"destination":[51.6,-0.2]}]`,
	} {
		got, err := files.ReadCohort(t.Context(), filestest.Source(content), reader.Options{Warn: func(message string) { t.Error(message) }})
		want := cohort.Cohort{Tourists: []tourkit.Tourist{fullTourist}, Places: map[string]string{"t1": "f:2"}}
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("error %v, cohort (-want +got):\n%s", err, diff)
		}
	}
}

func TestACohortInAWorkbookHasItsDatesAndClocks(t *testing.T) {
	const daysTo1904 = 1_462
	for serial, epoch1904 := range map[int]bool{45730: false, 45730 - daysTo1904: true} {
		book := excelize.NewFile()
		clockStyle, _ := book.NewStyle(&excelize.Style{NumFmt: 20})
		var content bytes.Buffer
		for _, err := range []error{
			book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &epoch1904}),
			book.SetSheetRow("Sheet1", "A1", &[]string{"id", "date", "budget", "start"}),
			book.SetSheetRow("Sheet1", "A2", &[]float64{1, float64(serial), 1.5 / 24, 9.5 / 24}),
			book.SetCellStyle("Sheet1", "C2", "D2", clockStyle), book.Write(&content),
		} {
			if err != nil {
				t.Fatal(err)
			}
		}
		got, err := files.ReadCohort(t.Context(), filestest.Source(content.String()), reader.Options{})
		if diff := cmp.Diff([]tourkit.Tourist{{ID: "1", Date: "2025-03-14", Budget: 5400, Start: new(34200)}}, got.Tourists); diff != "" || err != nil {
			t.Errorf("error %v, tourists (-want +got):\n%s", err, diff)
		}
	}
}

func TestACohortWithABadRowIsRefusedWhole(t *testing.T) {
	read := func(rows string) string {
		_, err := files.ReadCohort(t.Context(), filestest.Source("id,budget,date,start,origin,interests\nt1,4h,,,,\n"+rows), reader.Options{})
		return filestest.Refused(t, err)
	}
	for row, want := range map[string]string{
		"t1,4h": `id "t1" is already used at f:2`, "t2,90": "has no unit", "t2,-4h": "negative", "t2,49h": "limit of 48h", "t2,": "budget is empty",
		"t2,4h,01/02/2025": "write the year first", "t2,4h,2025": "not a date", "t2,4h,,25:00": "not a time of day", `t2,4h,,,"0,0"`: "origin: ", "t2,4h,,,,Park=x": "a weight",
	} {
		filestest.Expect(t, read(row), "refused f:3: …"+want+"…")
	}
	filestest.Expect(t, read("t2,x\nt3,4h\nt4,y"), "refused the cohort has 2 bad rows:", "  f:3: …", "  f:5: …")
	var many strings.Builder
	for i := range tourkit.MaxTourists {
		fmt.Fprintf(&many, "%d,0\n", i)
	}
	filestest.Expect(t, read(many.String()), "refused f:100002: …limit of 100000 tourists…")
}

func TestAMisspeltConstraintIsNotDroppedInSilence(t *testing.T) {
	var warning string
	if _, err := files.ReadCohort(t.Context(), filestest.Source("id,budget,must_vist\nt1,4h,3"), reader.Options{Warn: func(message string) { warning = message }}); err != nil {
		t.Fatal(err)
	}
	filestest.Expect(t, warning, `f: column "must_vist" is not read; did you mean "must_visit"?`)
}

func TestACohortReadsWhatATouristWrites(t *testing.T) {
	lunch := &tourkit.Break{Length: 2700, From: 43200, To: 50400}
	want := fullTourist
	want.AssumeHours, want.Lang, want.MaxPerCategory, want.Break = new(false), "en", map[string]int{"*": 2, "Museum": 0}, lunch
	want.TripDays = []tourkit.TripDay{{}, {Date: "2025-03-16", Start: new(0), Budget: 60, Origin: want.Origin, Break: lunch}, {Budget: 90}}
	written, _ := json.Marshal(want)
	for _, content := range []string{string(written), strings.Replace(string(written), `"budget_s":90`, `"budget":"90s"`, 1)} {
		got, err := files.ReadCohort(t.Context(), filestest.Source(content), reader.Options{Warn: func(message string) { t.Error(message) }})
		if diff := cmp.Diff([]tourkit.Tourist{want}, got.Tourists); diff != "" || err != nil {
			t.Errorf("error %v, tourists (-want +got):\n%s", err, diff)
		}
	}
	got, err := files.ReadCohort(t.Context(), filestest.Source("id,budget,Assume hours,lang,max_per_category,trip_days\na,1h,No,de,2;Zoo=1,3"), reader.Options{})
	want = tourkit.Tourist{ID: "a", Budget: 3600, AssumeHours: new(false), Lang: "de", MaxPerCategory: map[string]int{"*": 2, "Zoo": 1}, Days: 3}
	if diff := cmp.Diff([]tourkit.Tourist{want}, got.Tourists); diff != "" || err != nil {
		t.Errorf("error %v, tourists (-want +got):\n%s", err, diff)
	}
}

func TestATripHasARowForEachDay(t *testing.T) {
	first := tourkit.TripDay{Date: "2025-03-14", Start: new(50400), Origin: &geo.Point{Lat: 51.5, Lon: -0.1}, Break: &tourkit.Break{Length: 1800, From: 54000, To: 57600}}
	for content, want := range map[string][]tourkit.TripDay{
		"date,start,budget,origin,break\n2025-03-14,14:00,,\"51.5,-0.1\",30m@15:00-16:00\n,,4h,,\n": {first, {Budget: 14400}},
		"budget\n1h\n2h\n":           {{Budget: 3600}, {Budget: 7200}},
		"Day;Budget (h)\n1;1\n3;0,5": {{Budget: 3600}, {}, {Budget: 1800}},
		"day\n2025-03-14":            {{Date: "2025-03-14"}},
		`[{},{"budget_s":60},{}]`:    {{}, {Budget: 60}, {}},
	} {
		got, err := files.ReadTrip(t.Context(), filestest.Source(content), reader.Options{Warn: func(message string) { t.Error(message) }})
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%s: error %v, days (-want +got):\n%s", content, err, diff)
		}
	}
	for content, want := range map[string]string{
		"day,budget\n2,1h\n1,1h": "f:3: day 1 comes after day 2…", "budget\n0h": "f:2: …no time…", "a,b\n1,2": "…no column for date, or start…",
		"budget" + strings.Repeat("\n1h", 61): "f:62: …limit of 60 days…",
	} {
		_, err := files.ReadTrip(t.Context(), filestest.Source(content), reader.Options{})
		filestest.Expect(t, filestest.Refused(t, err), "refused "+want)
	}
}
