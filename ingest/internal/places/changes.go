package places

import (
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
)

// Changes is what a crawl took from the city as it was.
type Changes struct {
	// Removed names the POIs of an earlier crawl that are no longer among the
	// best, and Moved those whose crawled travel times no longer hold.
	Removed, Moved []string
	// TripsRemoved counts the travel times that went with either.
	TripsRemoved int
	BuildCleared bool
	// Replaced counts the POIs that have a new value, by field.
	Replaced map[string]int
}

// replace puts the POIs that are kept in the place of those before.
func (c *Crawl) replace(tx *citydb.Tx, before, kept []tourkit.POI, result *Result) error {
	trips, built, err := crawlstate.Dependents(tx)
	// A search that finds nothing is more likely at fault than the city is empty.
	if err == nil && result.Kept > 0 {
		result.Changes, err = c.retire(tx, before, kept)
	}
	if err == nil {
		result.Counts, err = c.save(tx, kept)
	}
	if err != nil {
		return err
	}
	tripsLeft, stillBuilt, err := crawlstate.Dependents(tx)
	result.TripsRemoved, result.BuildCleared = trips-tripsLeft, built && !stillBuilt
	return err
}

// retire removes the POIs in the box that a like search kept and this one does
// not, and forgets the travel times of those that have moved.
func (c *Crawl) retire(tx *citydb.Tx, before, kept []tourkit.POI) (Changes, error) {
	ours, err := crawlstate.POIsOfSearches(tx, c.search)
	if err != nil {
		return Changes{}, err
	}
	now := map[string]tourkit.POI{}
	for _, poi := range kept {
		now[poi.ID] = poi
	}
	changes := Changes{Replaced: map[string]int{}}
	var gone, shifted []string
	for _, old := range before {
		poi, stays := now[old.ID]
		if stays {
			changes.compare(old, poi)
		}
		switch {
		case stays && geo.Distance(poi.Location, old.Location) > moved:
			shifted, changes.Moved = append(shifted, old.ID), append(changes.Moved, old.Label())
		case !stays && c.Box.Contains(old.Location) && slices.Contains(ours, old.ID):
			gone, changes.Removed = append(gone, old.ID), append(changes.Removed, old.Label())
		}
	}
	if err := crawlstate.ForgetCrawledTrips(tx, shifted); err != nil {
		return changes, err
	}
	return changes, crawlstate.RemovePOIs(tx, gone)
}

func (c *Changes) compare(old, poi tourkit.POI) {
	for field, differs := range map[string]bool{
		"name": old.Name != poi.Name, "category": old.Category != poi.Category,
		"position": old.Location != poi.Location, "opening_hours": old.OpeningHours != poi.OpeningHours,
	} {
		if differs {
			c.Replaced[field]++
		}
	}
}
