package files

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/citydbtest"
)

var london = newCity([]tourkit.POI{
	{ID: "1", Name: "London Eye", Location: geo.Point{Lat: 51.5033, Lon: -0.1195}},
	{ID: "2", Name: "British Museum", Location: geo.Point{Lat: 51.5194, Lon: -0.1270}},
	{ID: "3", Name: "Tower Bridge", Location: geo.Point{Lat: 51.5055, Lon: -0.0754}},
})

func source(content string) Source { return Source{Path: "f", Content: strings.NewReader(content)} }

// transcript tells what a read gave, a line each: values, then "bad PLACE: reason",
// "skipped", "warning" and "refused".
func transcript[Value any](t testing.TB, k kind[Value], from Source, options Options, show func(Value) string) string {
	t.Helper()
	var lines []string
	found, err := stream(t.Context(), k, []Source{from}, options, func(row *outcome[Value]) error {
		if row.reject != nil {
			lines = append(lines, "bad "+placeText(row.from)+": "+row.reject.Reason)
		} else {
			lines = append(lines, show(row.value))
		}
		return nil
	})
	if err != nil {
		return refused(t, err)
	}
	if len(found.skipped) > 0 {
		lines = append(lines, fmt.Sprint("skipped ", found.skipped))
	}
	found.warnings.tell(func(message string) { lines = append(lines, "warning "+message) })
	return strings.Join(lines, "\n")
}

func refused(t testing.TB, err error) string {
	t.Helper()
	if !errors.As(err, new(*tourkit.InputError)) {
		t.Errorf("%v is not an input error", err)
	}
	return "refused " + err.Error()
}

// expect compares line by line. A wanted line may hold "…" for any text.
func expect(t *testing.T, got string, want ...string) {
	t.Helper()
	lines := strings.Split(got, "\n")
	same := len(lines) == len(want)
	for i := 0; same && i < len(want); i++ {
		parts := strings.Split(want[i], "…")
		rest, found := strings.CutPrefix(lines[i], parts[0])
		for _, part := range parts[1:] {
			at := strings.Index(rest, part)
			found = found && at >= 0
			rest = rest[max(at, 0):]
		}
		same = found && (len(parts) > 1 || rest == "")
	}
	if !same {
		t.Errorf("got:\n%s\nwant:\n%s", got, strings.Join(want, "\n"))
	}
}

func TestColumnsGoByTheirUsualNames(t *testing.T) {
	for _, header := range []string{
		"id,user_id,taken_at,lat,lon", " ID , User ID , Taken At , LATITUDE , Longitude ", "photoID,owner,datetaken,lat,lng",
		"Photo id,ownername,Date taken (UTC),Latitude (WGS 84),Long [°]", "id,owner,timestamp,y,x",
	} {
		expect(t, photos(t, header+"\n7,ann,2013-07-16 21:51:25,51.5,-0.1", Options{}), plainPhoto)
	}
	// The best spelling wins, wherever it stands.
	expect(t, photos(t, "lon,lat,location,date_uploaded,date_taken,ownername,owner,photo_id,_id,id\n-0.1,51.5,London,1,2013-07-16 21:51:25,Ann A,ann,99,x,7", Options{}), plainPhoto)
}

func TestColumnOptionNamesTheRest(t *testing.T) {
	const content = "Nr,id,Wer,Wann,Breite,Länge,accuracy\n7,x,ann,2013-07-16 21:51:25,51.5,-0.1,25"
	columns := map[string]string{"id": "nr", "user": "Wer", "taken_at": "Wann", "Latitude": "Breite", "lon": "Länge", "accuracy": ""}
	expect(t, photos(t, content, Options{Columns: columns}), plainPhoto)
	expect(t, photos(t, content, Options{}), `refused f:1: there is no column for user_id, nor for taken_at, nor for lat and lon, or poi_id among ["Nr", …columns.user_id = …HEADER…`)
	columns["accuracy"] = "acuracy"
	expect(t, photos(t, content, Options{Columns: columns}), `refused f: there is no column "acuracy" to read accuracy from; did you mean "accuracy"?`)
	if err := (Options{Columns: map[string]string{"lattitude": "x"}}).Check(tourkit.KindPOIs); err == nil {
		t.Error("an unknown field was accepted")
	}
}

func TestTwoColumnsOfOneNameAreRefused(t *testing.T) {
	expect(t, photos(t, "id,user,date,lat,lon,Lat\n7,ann,2013-07-16,1,2,3", Options{}), `refused f: two columns are called "lat"…`)
}

func TestRowsThatDoNotFitTheHeader(t *testing.T) {
	const start = "id,user_id,taken_at,lat,lon,accuracy\n7,ann,2013-07-16 21:51:25,"
	expect(t, photos(t, start+"51,5,-0,1,16\n", Options{}), "bad f:2: the row has 8 cells but the header has 6…")
	expect(t, photos(t, start+"51.5,-0.1,,,\n", Options{}), plainPhoto)
	expect(t, photos(t, start+"51.5,-0.1\n", Options{}), plainPhoto, "warning f:2: the row has 5 cells…")
	expect(t, photos(t, start+"51.5,-0.1", Options{}), "bad f:2: …cut short…")
	expect(t, photos(t, start+"51.5,-0.1,\nTotal,,,51.5,-0.1,", Options{}), plainPhoto, "bad f:3: this is a row of totals…")
	expect(t, photos(t, "id,user_id,taken_at,lat,lon\n6,\"bob,1,2,3\n5,bob,1,2,3\n7,ann\",2013-07-16 21:51:25,51.5,-0.1", Options{}), "bad f:2: …stray quote…")
	expect(t, photos(t, "id,user_id,taken_at,lat,lon\n", Options{}), "refused f: it holds no photos…")
}

func TestCodePages(t *testing.T) {
	row := func(user string) string {
		return "id,user_id,taken_at,lat,lon\n7," + user + ",2013-07-16 21:51:25,51.5,-0.1"
	}
	expect(t, photos(t, row("Zo\xeb"), Options{}), "7 Zoë …", `warning f:2: …Windows-1252: "Zoë"…`)
	expect(t, photos(t, row("\u00a0Zoe\u0308\u00a0B\u200b"), Options{}), "7 Zoë B 2013…")
	expect(t, photos(t, row("\xc8\xe2\xe0\xed"), Options{}), "refused f:2: …encoding…")
	expect(t, photos(t, row("\xc8\xe2\xe0\xed"), Options{Encoding: "cp1251"}), "7 Иван …")
}

func TestIDsThatASpreadsheetHasTouched(t *testing.T) {
	for id, want := range map[string]string{
		"007": "007 …", "12e45": "12e45 …", "1.10": "1.10 …", "node/2": "node/2 …", "12.0": "12 …", `"12,110"`: "12110 …", "１２": "12 …",
		`"=""007"""`: "007 …", "7.941504100E+09": "7941504100 …", "1E+00": "1 …",
		"7.94E+09": "bad …rounded by a spreadsheet…", `"7,94E+09"`: "bad …rounded…", "1e+10": "bad …rounded…", "#N/A": "bad …spreadsheet error…",
		"": "p-… ann …", "NaN": "p-… ann …", "null": "p-… ann …", strings.Repeat("7", maxCell+1): "bad …limit of 16 KiB…",
	} {
		expect(t, photos(t, "id,user_id,taken_at,lat,lon\n"+id+",ann,2013-07-16 21:51:25,51.5,-0.1", Options{}), want)
	}
}

func TestCancellingDoesNotWaitForStdin(t *testing.T) {
	stdin, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(time.Millisecond, cancel)
	if _, err := ReadCohort(ctx, Source{Path: "stdin", Content: stdin}, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func inTransaction(t testing.TB, work func(tx *citydb.Tx)) {
	t.Helper()
	undo := errors.New("undo")
	if err := citydbtest.New(t).Write(t.Context(), func(tx *citydb.Tx) error { work(tx); return undo }); !errors.Is(err, undo) {
		t.Error(err)
	}
}

// imported is the transcript of an import: its counts, bad rows and warnings.
func imported(t testing.TB, tx *citydb.Tx, kind tourkit.Kind, content string, options Options) string {
	t.Helper()
	result, err := Import(t.Context(), tx, kind, []Source{source(content)}, options)
	if err != nil {
		return refused(t, err)
	}
	lines := []string{fmt.Sprintf("%+v", result.Counts)}
	for _, reject := range result.Rejects {
		lines = append(lines, "bad "+reject)
	}
	for _, warning := range result.Warnings {
		lines = append(lines, "warning "+warning)
	}
	return strings.Join(lines, "\n")
}

const londonCSV = "id,name,lat,lon\n1,London Eye,51.5033,-0.1195\n2,British Museum,51.5194,-0.1270\n3,Tower Bridge,51.5055,-0.0754\n"

// FuzzRows reads any text as each kind of file. Whatever is accepted must be sound.
func FuzzRows(f *testing.F) {
	for _, seed := range []string{
		"id;name;lat;lon;popularity;visit\n;;°;°;-;min\n1;Caf%C3%A9;51°30'N;0,1W;1.234;1:30",
		"id,owner,date,time,wkt,poi\n7.0,a,01/02/2024,9:30,POINT(0 51),\n8,b,41471.5,,,1\n9,b,13/1/24,,,2",
		"min,1,2\n1,0,\"1,500\"\n2,5 km,", "from;to;cost;distance\n1;2;1 234,5;2km",
		`{"id":1,"date_taken":"2013:07:16 21:51:25","geo":[{"latitude":"51500000","longitude":"-100000"}]}`,
		`[{"id":"t","budget_s":90,"interests":{"a":1},"apps":["x"],"origin":{"lat":1,"lon":2},"start":0.4,"date":45000,"avoid":[1]}]`,
		yfccRow(25, "-0.1", "51.5", "0"),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		sound := func(ok bool) string {
			if !ok {
				t.Error("an unsound row was accepted")
			}
			return ""
		}
		transcript(t, poiKind(nil), source(content), Options{}, func(p tourkit.POI) string {
			return sound(p.ID != "" && p.Location.Valid() && p.Location != geo.Point{} && (p.Popularity == nil || *p.Popularity >= 0) && (p.VisitMinutes == nil || *p.VisitMinutes >= 0))
		})
		transcript(t, photoKind(london, Options{}), source(content), Options{}, func(p tourkit.Photo) string {
			return sound(p.ID != "" && p.UserID != "" && p.Location.Valid() && (p.Located || london.byID[p.POI] != nil) && p.Accuracy >= 0 && p.Accuracy <= 16)
		})
		transcript(t, travelKind(london, ""), source(content), Options{}, func(trip citydb.Trip) string {
			return sound(trip.From != trip.To && london.byID[trip.From] != nil && london.byID[trip.To] != nil && trip.Seconds >= 0 && trip.Seconds <= maxTrip)
		})
		cohort, _ := ReadCohort(t.Context(), source(content), Options{})
		for _, tourist := range cohort.Tourists {
			sound(tourist.ID != "" && tourist.Budget >= 0 && tourist.Budget <= tourkit.MaxBudget && (tourist.Start == nil || (*tourist.Start >= 0 && *tourist.Start < day)))
		}
	})
}
