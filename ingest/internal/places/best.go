package places

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// Distances are in metres.
const (
	// sameSpot is how near two places of one name must be to count as one.
	sameSpot = 200
	// moved is how far a POI must shift for its travel times to be asked again.
	moved = 50
)

// Result is what a finished crawl did.
type Result struct {
	// Found counts distinct places, once Merged duplicates are taken away.
	Found  int
	Merged int
	// Kept counts the best of them. Known of these were left as another source has them.
	Kept  int
	Known int
	// POIs lists the rest, and Assumed counts those of them that have an assumed figure and state none in its place.
	POIs    []tourkit.POI
	Assumed int
	tourkit.Counts
	Changes
	// Outside counts the places that this run was given from outside the box.
	Outside int
	// Unmatched says which of the request's types and categories no place has.
	Unmatched  []string
	Categories map[string]int
	// Incomplete lists the tiles that stayed capped.
	Incomplete []crawlstate.Tile
}

// keepBest makes POIs of the best that the search found, which come first.
func (c *Crawl) keepBest(tx *citydb.Tx, candidates []sources.Candidate) (Result, error) {
	before, err := tx.POIs()
	if err != nil {
		return Result{}, err
	}
	distinct := merge(candidates)
	best := distinct[:min(len(distinct), c.Limit)]
	pois := c.newPOIs(best, before)
	result := Result{Found: len(distinct), Merged: len(candidates) - len(distinct), Kept: len(best), Known: len(best) - len(pois), POIs: pois, Categories: map[string]int{}}
	for _, poi := range pois {
		result.Categories[poi.Category]++
	}
	if len(best) > 0 {
		result.Unmatched = c.unmatched(candidates)
	}
	if err := c.replace(tx, before, pois, &result); err != nil {
		return result, err
	}
	assumptions := c.assumptions(best)
	for _, poi := range pois {
		if assumptions != nil && (poi.Popularity == nil || poi.VisitMinutes == nil) {
			result.Assumed++
		}
	}
	if err := tx.Assume(assumptions); err != nil {
		return result, err
	}
	if err := tx.SaveDetails(detailsOf(best, pois)); err != nil {
		return result, err
	}
	result.Incomplete, err = crawlstate.Tiles(tx, c.search.ID, crawlstate.Incomplete)
	return result, err
}

// detailsOf gives the details of the places that became POIs.
func detailsOf(best []sources.Candidate, pois []tourkit.POI) map[string]*tourkit.Details {
	stored, details := map[string]bool{}, map[string]*tourkit.Details{}
	for _, poi := range pois {
		stored[poi.ID] = true
	}
	for _, candidate := range best {
		if stored[candidate.ID] && candidate.Details != nil {
			details[candidate.ID] = candidate.Details
		}
	}
	return details
}

// merge folds each place into a better-ranked one that is the same sight: it has
// the same Wikidata item, or the same name close by.
func merge(ranked []sources.Candidate) []sources.Candidate {
	var distinct []sources.Candidate
	byName, byItem := map[string][]int{}, map[string]int{}
	for _, candidate := range ranked {
		name := nameKey(candidate.Name)
		twin, found := byItem[candidate.Wikidata]
		for _, i := range byName[name] {
			if !found && geo.Distance(distinct[i].Location, candidate.Location) < sameSpot {
				twin, found = i, true
			}
		}
		if found {
			distinct[twin].OpeningHours = cmp.Or(distinct[twin].OpeningHours, candidate.OpeningHours)
			if distinct[twin].Wikidata == "" && candidate.Wikidata != "" {
				distinct[twin].Wikidata, byItem[candidate.Wikidata] = candidate.Wikidata, twin
			}
			distinct[twin].Types = append(distinct[twin].Types, candidate.Types...)
			continue
		}
		byName[name] = append(byName[name], len(distinct))
		if candidate.Wikidata != "" {
			byItem[candidate.Wikidata] = len(distinct)
		}
		distinct = append(distinct, candidate)
	}
	return distinct
}

func nameKey(name string) string { return cmp.Or(suggest.Key(name), name) }

// newPOIs leaves out the places that the city has from another source, since two
// POIs for one sight would share out its photos.
func (c *Crawl) newPOIs(best []sources.Candidate, before []tourkit.POI) []tourkit.POI {
	taken, spots := map[string]bool{}, map[string][]geo.Point{}
	stored := map[string]tourkit.POI{}
	for _, poi := range before {
		if stored[poi.ID] = poi; poi.Source != c.Name {
			taken[poi.ID] = true
			spots[nameKey(poi.Name)] = append(spots[nameKey(poi.Name)], poi.Location)
		}
	}
	rules := slices.Concat(c.Categories, c.Source.Categories())
	var pois []tourkit.POI
	for _, candidate := range best {
		near := func(spot geo.Point) bool { return geo.Distance(spot, candidate.Location) < sameSpot }
		if !taken[candidate.ID] && !slices.ContainsFunc(spots[nameKey(candidate.Name)], near) {
			// What no search gives, such as a stay that was set by hand, is left alone.
			poi := stored[candidate.ID]
			poi.ID, poi.Name, poi.Category, poi.Location = candidate.ID, candidate.Name, Categorize(candidate.Types, rules), candidate.Location
			if candidate.OpeningHours != "" || c.Source.GivesHours() {
				poi.OpeningHours = candidate.OpeningHours
			}
			pois = append(pois, poi)
		}
	}
	return pois
}

func (c *Crawl) save(tx *citydb.Tx, pois []tourkit.POI) (tourkit.Counts, error) {
	load, err := tx.ContinueLoad(c.load)
	if err != nil {
		return tourkit.Counts{}, err
	}
	for _, poi := range pois {
		if err := load.AddPOI(poi, citydb.Place{Name: c.Name}); err != nil {
			return tourkit.Counts{}, err
		}
	}
	counts, err := load.Finish()
	if err != nil {
		return counts, err
	}
	return counts, crawlstate.DatePOIs(tx, c.search)
}
