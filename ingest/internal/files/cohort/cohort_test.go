// Package cohort_test
package cohort_test

import (
	"bytes"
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
