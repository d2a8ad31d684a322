package cities

import (
	"context"
	"errors"
	"sync"
	"time"

	"tourkit"
	"tourkit/cmd/tourkit/internal/report"
	"tourkit/geo"
	"tourkit/geo/basemap"
	"tourkit/internal/credit"
	"tourkit/solve"
	"tourkit/store"
)

// City is a file as it was at one moment. It never changes, so a request that holds one sees no refresh.
type City struct {
	*store.City
	// ID is the file's name without .db.
	ID, Title string
	ReadAt    time.Time
	Prepared  *solve.Prepared
	Scenario  solve.Scenario
	Credits   credit.List
	// Basemap is nil for a city with no streets.
	Basemap  *basemap.Map
	Eateries []tourkit.Eatery
	// Map is drawn on first use.
	Map func() report.CityMap

	pois map[string]*tourkit.POI
}

// POI is the one with this id, which a plan of this city has named.
func (c *City) POI(id string) tourkit.POI { return *c.pois[id] }

// read also gives the id of the last purge, where it got that far. It holds the file open no longer than
// it must, so that a writer can empty the log, and it migrates none.
func read(ctx context.Context, path, scenario string) (_ *City, lastPurge int64, err error) {
	db, err := store.Open(ctx, path, store.Options{ReadOnly: true, KeepFormat: true, Program: "tourkit serve"})
	if err != nil {
		return nil, 0, err
	}
	c := &City{ID: idOf(path), Title: report.CityName(path), ReadAt: time.Now(), pois: map[string]*tourkit.POI{}}
	unbuilt := false
	err = db.Read(ctx, func(snapshot *store.Snapshot) (err error) {
		if c.City, err = snapshot.City(); err != nil {
			return err
		}
		lastPurge = c.LastPurge
		if unbuilt, err = snapshot.NeedsBuild(); err != nil {
			return err
		}
		if c.Basemap, err = snapshot.Basemap(); err != nil {
			return err
		}
		c.Eateries, err = snapshot.Eateries()
		return err
	})
	if err == nil && unbuilt {
		_, err = db.City(ctx) // which says what is missing
		err = orChanged(err)
	}
	if err = errors.Join(err, db.Close()); err == nil {
		err = c.prepare(ctx, scenario)
	}
	if err != nil {
		return nil, lastPurge, err
	}
	return c, lastPurge, nil
}

func orChanged(err error) error {
	if err == nil {
		return errors.New("the city was built while it was being read; try again")
	}
	return err
}

func (c *City) prepare(ctx context.Context, scenario string) (err error) {
	if c.Scenario, err = solve.LoadScenario(scenario, c.City.City); err != nil {
		return err
	}
	if c.Prepared, err = solve.Prepare(ctx, c.City.City); err != nil {
		return err
	}
	places := make([]geo.Point, len(c.POIs))
	for i := range c.POIs {
		c.pois[c.POIs[i].ID], places[i] = &c.POIs[i], c.POIs[i].Location
	}
	c.Credits = credit.ForPOIs(c.POIs, c.Sources)
	c.Map = sync.OnceValue(func() report.CityMap { return report.NewCityMap(c.Basemap, places) })
	return nil
}
