package places

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/citydb/facts"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
)

// Result is what a finished crawl did.
type Result struct {
	// Found counts distinct places, once Merged duplicates are taken away.
	Found  int
	Merged int
	// Kept counts the best of them. Known of these are POIs of another source, to which they add their facts.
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
func (c *Crawl) keepBest(tx *citydb.Tx, candidates []sources.Candidate) (result Result, err error) {
	distinct := merge(candidates)
	best := distinct[:min(len(distinct), c.Limit)]
	result = Result{Found: len(distinct), Merged: len(candidates) - len(distinct), Kept: len(best), Categories: map[string]int{}}
	if len(best) > 0 {
		result.Unmatched = c.unmatched(candidates)
	}
	if err := c.save(tx, best, &result); err != nil {
		return result, err
	}
	result.Known = len(best) - len(result.POIs)
	for _, poi := range result.POIs {
		result.Categories[poi.Category]++
		if poi.AssumedPopularity > 0 && (poi.Popularity == nil || poi.VisitMinutes == nil) {
			result.Assumed++
		}
	}
	result.Incomplete, err = crawlstate.Tiles(tx, c.search.ID, crawlstate.Incomplete)
	return result, err
}

// found gives what the source says of each of the best.
func (c *Crawl) found(best []sources.Candidate, fetchedAt map[string]int64) []citydb.Found {
	assumed := map[string]*citydb.Assumption{}
	for _, assumption := range c.assumptions(best) {
		assumed[assumption.POI] = &assumption
	}
	rules := slices.Concat(c.Categories, c.Source.Categories())
	found := make([]citydb.Found, len(best))
	for i, candidate := range best {
		found[i] = citydb.Found{
			ID: candidate.ID, Name: candidate.Name, Category: Categorize(candidate.Types, rules), Location: candidate.Location,
			Assumed: assumed[candidate.ID], Details: candidate.Details, OtherIDs: candidate.OtherIDs, FetchedAt: fetchedAt[candidate.ID],
		}
		if candidate.OpeningHours != "" || c.Source.GivesHours() {
			found[i].OpeningHours = &candidate.OpeningHours
		}
	}
	return found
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
			if !found && geo.Distance(distinct[i].Location, candidate.Location) < facts.SameSpot {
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
