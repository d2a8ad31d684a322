// Package filestest reads text as a file and describes the outcome, for tests.
package filestest

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/photos"
	"tourkit/ingest/internal/files/pois"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/travel"
	"tourkit/internal/citydb"
)

// London has the POIs of [LondonCSV].
var London = city.NewIndex([]tourkit.POI{
	{ID: "1", Name: "London Eye", Location: geo.Point{Lat: 51.5033, Lon: -0.1195}},
	{ID: "2", Name: "British Museum", Location: geo.Point{Lat: 51.5194, Lon: -0.1270}},
	{ID: "3", Name: "Tower Bridge", Location: geo.Point{Lat: 51.5055, Lon: -0.0754}},
})

// PlainPhoto is how [ShowPhoto] shows the photo that most tests read.
const PlainPhoto = "7 ann 2013-07-16 21:51:25 51.5,-0.1"

// ShowPhoto gives the id, user, time and position, and then any other fields.
func ShowPhoto(p tourkit.Photo) string {
	text := fmt.Sprint(p.ID, " ", p.UserID, " ", time.Unix(p.TakenAt, 0).UTC().Format(time.DateTime))
	if p.Located {
		text += fmt.Sprint(" ", p.Location.Lat, ",", p.Location.Lon)
	}
	if p.Accuracy > 0 || p.POI != "" || p.SequenceID != "" {
		text += fmt.Sprintf(" accuracy=%d poi=%s sequence=%s", p.Accuracy, p.POI, p.SequenceID)
	}
	return text
}

// Photos is the transcript of photos taken in [London].
func Photos(t *testing.T, content string, options reader.Options) string {
	t.Helper()
	return Transcript(t, photos.Kind(London, options), Source(content), options, ShowPhoto)
}

// Times reads a photo for each time, and shows only the times.
func Times(t *testing.T, options reader.Options, cells ...string) string {
	t.Helper()
	content := "id;user;poi;date\n7;ann;1;" + strings.Join(cells, "\n7;ann;1;")
	return Transcript(t, photos.Kind(London, options), Source(content), options, func(p tourkit.Photo) string {
		return time.Unix(p.TakenAt, 0).UTC().Format(time.DateTime)
	})
}

// YFCCRow is a line of YFCC100M, in 23 or 25 columns.
func YFCCRow(columns int, lon, lat, video string) string {
	cells := []string{"7", "ann", "Ann", "2013-07-16 21:51:25.0", "1374025885", "", `"a+title`, "", "a,b", "", lon, lat, "16", "", "", "", "", "", "", "", "", "jpg", video}
	if columns == 25 {
		cells = append([]string{"0", cells[0], "hash"}, cells[1:]...)
	}
	return strings.Join(cells, "\t") + "\n"
}

// ShowOptional gives - for nil.
func ShowOptional(value *float64) string {
	if value == nil {
		return "-"
	}
	return fmt.Sprint(*value)
}

// ShowPOI gives id|name|category|lat,lon|popularity visit bandwidth.
func ShowPOI(p tourkit.POI) string {
	return fmt.Sprintf("%s|%s|%s|%v,%v|%s %s %s", p.ID, p.Name, p.Category, p.Location.Lat, p.Location.Lon,
		ShowOptional(p.Popularity), ShowOptional(p.VisitMinutes), ShowOptional(p.BandwidthMbps))
}

// POIs is the transcript of a file of POIs.
func POIs(t *testing.T, content string) string {
	t.Helper()
	return Transcript(t, pois.Kind(nil), Source(content), reader.Options{}, ShowPOI)
}

// Source is a file called f.
func Source(content string) reader.Source {
	return reader.Source{Path: "f", Content: strings.NewReader(content)}
}

// Transcript tells what a read gave, a line each: values, then "bad PLACE: reason",
// "skipped", "warning" and "refused".
func Transcript[Value any](t testing.TB, k reader.Kind[Value], from reader.Source, options reader.Options, show func(Value) string) string {
	t.Helper()
	var lines []string
	found, err := reader.Stream(t.Context(), k, []reader.Source{from}, options, func(row *reader.Outcome[Value]) error {
		if row.Reject != nil {
			lines = append(lines, "bad "+report.PlaceText(row.From)+": "+row.Reject.Reason)
		} else {
			lines = append(lines, show(row.Value))
		}
		return nil
	})
	if err != nil {
		return Refused(t, err)
	}
	if len(found.Skipped) > 0 {
		lines = append(lines, fmt.Sprint("skipped ", found.Skipped))
	}
	found.Warnings.Tell(func(message string) { lines = append(lines, "warning "+message) })
	return strings.Join(lines, "\n")
}

// Refused is a transcript's line for err, which must be an input error.
func Refused(t testing.TB, err error) string {
	t.Helper()
	if !errors.As(err, new(*tourkit.InputError)) {
		t.Errorf("%v is not an input error", err)
	}
	return "refused " + err.Error()
}

// Expect compares line by line. A wanted line may hold "…" for any text.
func Expect(t *testing.T, got string, want ...string) {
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

// Hamlet is so small that no time is too short.
var Hamlet = city.NewIndex([]tourkit.POI{{ID: "1", Name: "London Eye"}, {ID: "2", Name: "British Museum"}, {ID: "3"}})

// Trips is the transcript of a file of travel times.
func Trips(t *testing.T, content string, options reader.Options) string {
	t.Helper()
	return Transcript(t, travel.Kind(Hamlet, ""), Source(content), options, ShowTrip)
}

// ShowTrip gives from>to, the time and the metres.
func ShowTrip(trip citydb.Trip) string {
	switch {
	case trip.NoRoute:
		return trip.From + ">" + trip.To + " no route"
	case trip.Estimated:
		return fmt.Sprintf("%s>%s about %ds %s", trip.From, trip.To, trip.Seconds, ShowOptional(trip.Meters))
	default:
		return fmt.Sprintf("%s>%s %ds %s", trip.From, trip.To, trip.Seconds, ShowOptional(trip.Meters))
	}
}
