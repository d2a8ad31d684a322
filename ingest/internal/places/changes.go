package places

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/sources"
)

// Changes is what a crawl took from the city as it was.
type Changes struct {
	// Removed names the POIs of an earlier crawl that are no longer among the
	// best, and Moved those whose crawled travel times no longer hold.
	Removed, Moved []string
	// Unnamed gives the former names of those that stay only because another source gives their position.
	Unnamed []string
	// Renamed gives each change of id, as "old to new".
	Renamed []string
	// TripsRemoved counts the travel times that went with either.
	TripsRemoved int
	BuildCleared bool
	// Replaced counts the POIs that have a new value, by field.
	Replaced map[string]int
}

// save puts the best in the place of those that a like search kept before.
func (c *Crawl) save(tx *citydb.Tx, best []sources.Candidate, result *Result) error {
	before, err := tx.POIs()
	if err != nil {
		return err
	}
	fetchedAt, err := crawlstate.FetchTimes(tx, c.search.ID)
	if err != nil {
		return err
	}
	load, err := tx.ContinueLoad(c.load)
	if err != nil {
		return err
	}
	ids, outcome, err := load.SaveFound(c.found(best, fetchedAt), c.Box, c.search.Types)
	if err != nil {
		return err
	}
	if result.Counts, err = load.Finish(); err != nil {
		return err
	}
	after, err := tx.POIs()
	if err != nil {
		return err
	}
	now := map[string]tourkit.POI{}
	for _, poi := range after {
		now[poi.ID] = poi
	}
	for _, id := range ids {
		if now[id].Source == c.Name {
			result.POIs = append(result.POIs, now[id])
		}
	}
	result.Changes = describe(outcome, before, now)
	return nil
}

func describe(outcome *citydb.Outcome, before []tourkit.POI, now map[string]tourkit.POI) Changes {
	changes := Changes{TripsRemoved: outcome.TripsRemoved, BuildCleared: outcome.BuildCleared, Replaced: map[string]int{}}
	for _, old := range before {
		poi, stays := now[cmp.Or(outcome.Renamed[old.ID], old.ID)]
		if !stays {
			changes.Removed = append(changes.Removed, old.Label())
			continue
		}
		changes.compare(old, poi)
		if _, moved := slices.BinarySearch(outcome.Moved, old.ID); moved {
			changes.Moved = append(changes.Moved, old.Label())
		}
		if slices.Contains(outcome.Unnamed, old.ID) {
			changes.Unnamed = append(changes.Unnamed, old.Name)
		}
		if poi.ID != old.ID {
			changes.Renamed = append(changes.Renamed, old.ID+" to "+poi.ID)
		}
	}
	return changes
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
