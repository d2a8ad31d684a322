package sequences

import (
	"database/sql"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/citydbtest"
)

const hour = 3600

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// city is a database under test, with an analyst's connection to it.
type city struct {
	*testing.T
	db      *citydb.DB
	analyst *sql.DB
}

// Three POIs, a kilometre apart.
var threePOIs = []tourkit.POI{
	{ID: "A", Category: "Museum", Location: geo.Point{Lat: 50, Lon: 10}},
	{ID: "B", Category: "Museum", Location: geo.Point{Lat: 50.01, Lon: 10}},
	{ID: "C", Category: "Park", Location: geo.Point{Lat: 50.02, Lon: 10}},
}

func newCity(t *testing.T, pois ...tourkit.POI) city {
	db := citydbtest.New(t)
	analyst, err := sql.Open("sqlite3", db.Path())
	check(t, err)
	t.Cleanup(func() { _ = analyst.Close() })
	c := city{t, db, analyst}
	add(c, tourkit.KindPOIs, (*citydb.Load).AddPOI, pois)
	return c
}

func add[Row any](c city, kind tourkit.Kind, addRow func(*citydb.Load, Row, citydb.Place) error, rows []Row) {
	check(c.T, c.db.Write(c.Context(), func(tx *citydb.Tx) error {
		load, err := tx.BeginLoad(citydb.LoadInfo{Kind: kind, Source: "file"})
		check(c.T, err)
		for _, row := range rows {
			check(c.T, addRow(load, row, citydb.Place{}))
		}
		return nil
	}))
}

func (c city) addPhotos(photos ...tourkit.Photo) {
	add(c, tourkit.KindPhotos, (*citydb.Load).AddPhoto, photos)
}

// addOuting reads photos such as "A0 A60 B900": a POI and a time each.
func (c city) addOuting(user, sequence, photos string) {
	var all []tourkit.Photo
	for i, word := range strings.Fields(photos) {
		takenAt, err := strconv.ParseInt(word[1:], 10, 64)
		check(c.T, err)
		// Ids fall, so that the file's order and the ids' differ.
		all = append(all, tourkit.Photo{ID: fmt.Sprint(user, sequence, "-", 99-i), UserID: user, TakenAt: takenAt, POI: word[:1], SequenceID: sequence})
	}
	c.addPhotos(all...)
}

// build uses the defaults, except that no POI is rare.
func (c city) build(changes ...func(*tourkit.BuildSettings)) *Result {
	c.Helper()
	settings := Defaults()
	settings.MinVisits = 0
	for _, change := range changes {
		change(&settings)
	}
	result, err := Build(c.Context(), c.db, settings, Options{})
	check(c.T, err)
	c.want(`PRAGMA foreign_key_check`, "")
	return result
}

// rows puts spaces between a query's columns and " | " between its rows.
func (c city) rows(query string) string {
	c.Helper()
	rows, err := c.analyst.Query(query)
	check(c.T, err)
	defer rows.Close()
	columns, _ := rows.Columns()
	var lines []string
	for rows.Next() {
		values, targets := make([]any, len(columns)), make([]any, len(columns))
		for i := range values {
			targets[i] = &values[i]
		}
		check(c.T, rows.Scan(targets...))
		lines = append(lines, strings.TrimSpace(fmt.Sprintln(values...)))
	}
	check(c.T, rows.Err())
	return strings.Join(lines, " | ")
}

func (c city) want(query, want string) {
	c.Helper()
	if got := c.rows(query); got != want {
		c.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}
