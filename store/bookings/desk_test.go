package bookings_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tourkit"
	"tourkit/ingest"
	"tourkit/internal/sources"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
)

// town has one POI, which holds one person.
type town struct {
	*testing.T
	db   *store.DB
	desk *bookings.Desk
}

func newTown(t *testing.T) town {
	c := town{T: t, db: must(store.Create(t.Context(), filepath.Join(t.TempDir(), "town.db"), store.Options{}))}
	c.list(sources.OSM, "node/7")
	c.desk = must(bookings.Open(t.Context(), c.db.Path(), store.Options{}))
	t.Cleanup(func() { _, _ = c.desk.Close(), c.db.Close() })
	return c
}

func (c town) list(source, id string) {
	file := ingest.File{Path: "pois.csv", Content: strings.NewReader("id,name,lat,lon,popularity,visit_minutes,visitors\n" + id + ",Tower,50,8,9,60,1\n")}
	must(ingest.ImportDataset(c.Context(), c.db, ingest.Dataset{Source: source, Files: map[tourkit.Kind]ingest.File{tourkit.KindPOIs: file}}, ingest.ImportOptions{}))
}

func (c town) request() bookings.Request {
	city := must(c.db.City(c.Context()))
	return bookings.Request{
		City: city, Prepared: must(solve.Prepare(c.Context(), city.City)), Scenario: must(solve.LoadScenario("high", city.City)), Options: solve.PlanOptions(),
		Tourist: tourkit.Tourist{Budget: 3600, Date: "2027-05-14", Start: new(9 * 3600)},
	}
}

func TestABookingFollowsItsPOIToANewID(t *testing.T) {
	c := newTown(t)
	first := must(c.desk.Book(t.Context(), c.request()))
	c.list(sources.File, "tower")
	if _, err := c.desk.Book(t.Context(), c.request()); !errors.As(err, new(*solve.NoRoomError)) {
		t.Errorf("the one place was booked again: %v", err)
	}
	if stop := must(c.desk.Get(t.Context(), first.ID, first.Token)).Run.Result.Tourists[0].Stops[0]; stop.POI != "tower" {
		t.Errorf("the stop is at %s", stop.POI)
	}
}

func TestNothingIsBookedOnPurgedDataOrInAReplacedFile(t *testing.T) {
	c := newTown(t)
	request := c.request()
	must(c.db.Purge(t.Context(), store.Purge{Source: sources.OSM}))
	if _, err := c.desk.Book(t.Context(), request); !errors.Is(err, bookings.ErrPurged) {
		t.Errorf("after a purge: %v", err)
	}
	c.list(sources.File, "tower")
	request = c.request()
	must(0, os.Rename(newTown(t).db.Path(), c.db.Path()))
	if _, err := c.desk.Book(t.Context(), request); err == nil || !strings.Contains(err.Error(), "replaced") {
		t.Errorf("in a replaced file: %v", err)
	}
}
