package places

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/store"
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
	Found  int `json:"found"`
	Merged int `json:"merged"`
	// Kept counts the best of them. Known of these were left as another source has them.
	Kept  int `json:"kept"`
	Known int `json:"from_other_sources"`
	store.Counts
	// Removed counts the POIs of an earlier crawl that are no longer among the best.
	Removed    int            `json:"removed"`
	Categories map[string]int `json:"categories"`
	// Incomplete lists the tiles that stayed capped.
	Incomplete []store.Tile `json:"-"`
}

// keepBest makes POIs of the best that the search found.
func (c *Crawl) keepBest(tx *store.Tx) (Result, error) {
	candidates, err := tx.Candidates(c.search.ID)
	if err != nil {
		return Result{}, err
	}
	before, err := tx.POIs()
	if err != nil {
		return Result{}, err
	}
	distinct := merge(candidates)
	best := distinct[:min(len(distinct), c.Limit)]
	pois := c.newPOIs(best, before)
	result := Result{Found: len(distinct), Merged: len(candidates) - len(distinct), Kept: len(best), Known: len(best) - len(pois), Categories: map[string]int{}}
	for _, poi := range pois {
		result.Categories[poi.Category]++
	}
	// A search that finds nothing is more likely at fault than the city is empty.
	if len(best) > 0 {
		if result.Removed, err = c.retire(tx, before, pois); err != nil {
			return result, err
		}
	}
	if result.Counts, err = c.save(tx, pois); err != nil {
		return result, err
	}
	result.Incomplete, err = tx.Tiles(c.search.ID, store.Incomplete)
	return result, err
}

// merge folds each place into a better-ranked one that is the same sight: it has
// the same Wikidata item, or the same name close by.
func merge(ranked []store.Candidate) []store.Candidate {
	var distinct []store.Candidate
	byName, byItem := map[string][]int{}, map[string]int{}
	for _, place := range ranked {
		name := nameKey(place.Name)
		twin, found := byItem[place.Wikidata]
		for _, i := range byName[name] {
			if !found && geo.Distance(distinct[i].Location, place.Location) < sameSpot {
				twin, found = i, true
			}
		}
		if found {
			distinct[twin].OpeningHours = cmp.Or(distinct[twin].OpeningHours, place.OpeningHours)
			distinct[twin].Types = append(distinct[twin].Types, place.Types...)
			continue
		}
		byName[name] = append(byName[name], len(distinct))
		if place.Wikidata != "" {
			byItem[place.Wikidata] = len(distinct)
		}
		distinct = append(distinct, place)
	}
	return distinct
}

func nameKey(name string) string { return cmp.Or(suggest.Key(name), name) }

// newPOIs leaves out the places that the city has from another source, since two
// POIs for one sight would share out its photos.
func (c *Crawl) newPOIs(best []store.Candidate, before []tourkit.POI) []tourkit.POI {
	taken, spots := map[string]bool{}, map[string][]geo.Point{}
	for _, poi := range before {
		if poi.Source != c.Name {
			taken[poi.ID] = true
			spots[nameKey(poi.Name)] = append(spots[nameKey(poi.Name)], poi.Location)
		}
	}
	rules := slices.Concat(c.Categories, c.Source.Categories())
	var pois []tourkit.POI
	for _, place := range best {
		near := func(spot geo.Point) bool { return geo.Distance(spot, place.Location) < sameSpot }
		if !taken[place.ID] && !slices.ContainsFunc(spots[nameKey(place.Name)], near) {
			pois = append(pois, tourkit.POI{
				ID: place.ID, Name: place.Name, Category: categorize(place.Types, rules), Location: place.Location, OpeningHours: place.OpeningHours,
			})
		}
	}
	return pois
}

// retire removes the POIs in the box that a like search kept and this one does
// not, and forgets the travel times of those that have moved.
func (c *Crawl) retire(tx *store.Tx, before, kept []tourkit.POI) (removed int, err error) {
	ours, err := tx.POIsOfSearches(c.search)
	if err != nil {
		return 0, err
	}
	now := map[string]geo.Point{}
	for _, poi := range kept {
		now[poi.ID] = poi.Location
	}
	var gone, shifted []string
	for _, poi := range before {
		switch location, stays := now[poi.ID]; {
		case stays && geo.Distance(location, poi.Location) > moved:
			shifted = append(shifted, poi.ID)
		case !stays && c.Box.Contains(poi.Location) && slices.Contains(ours, poi.ID):
			gone = append(gone, poi.ID)
		}
	}
	if err := tx.ForgetCrawledTrips(shifted); err != nil {
		return 0, err
	}
	return len(gone), tx.RemovePOIs(gone)
}

func (c *Crawl) save(tx *store.Tx, pois []tourkit.POI) (store.Counts, error) {
	load, err := tx.ContinueLoad(c.load)
	if err != nil {
		return store.Counts{}, err
	}
	for _, poi := range pois {
		if err := load.AddPOI(poi, store.Place{Name: c.Name}); err != nil {
			return store.Counts{}, err
		}
	}
	counts, err := load.Finish()
	if err != nil {
		return counts, err
	}
	return counts, tx.DatePOIs(c.search)
}
