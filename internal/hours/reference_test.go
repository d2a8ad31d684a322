package hours_test

import (
	"encoding/csv"
	"os"
	"testing"

	"tourkit"
	"tourkit/internal/hours"
	"tourkit/internal/shareddata"
)

// The reference holds real values, with the answers of opening_hours.js on ten dates.
func TestRealValuesAgreeWithTheReference(t *testing.T) {
	file, err := os.Open(shareddata.Path(t, "hours", "reference.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	dates, values, agreeing := rows[0][2:], rows[1:], 0
	for _, row := range values {
		date, got, want := firstDifference(row[1], dates, row[2:])
		if date == "" {
			agreeing++
		} else if hours.Summary([]tourkit.POI{{OpeningHours: row[1]}}) == "" {
			t.Errorf("%q on %s: got %q, want %q, and there is no warning", row[1], date, got, want)
		}
	}
	t.Logf("%d of %d values agree on every date", agreeing, len(values))
	if agreeing*100 < 98*len(values) {
		t.Error("that is under 98%")
	}
}

func firstDifference(text string, dates, answers []string) (date, got, want string) {
	schedule, _ := hours.Parse(text)
	for i, date := range dates {
		if got := openOn(schedule, date, "2026-12-25"); got != answers[i] && answers[i] != "?" {
			return date, got, answers[i]
		}
	}
	return "", "", ""
}
