package places

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
	"tourkit/internal/sources"
)

// KeepListed makes POIs of the best of some places that needed no search, just as a crawl would.
// Types that were added do not make it another search, so the next one without them removes their POIs.
func (r Request) KeepListed(tx *citydb.Tx, found []sources.Candidate, added []string) (Result, error) {
	c := &Crawl{Request: r, search: crawlstate.Search{Source: r.Name, Types: strings.Join(r.types(), ",")}}
	c.Types = slices.Concat(r.Types, added)
	if err := c.beginLoad(tx, false); err != nil {
		return Result{}, err
	}
	var usable []sources.Candidate
	for _, candidate := range found {
		if candidate.Name = strings.TrimSpace(candidate.Name); fault(candidate) == "" {
			usable = append(usable, candidate)
		}
	}
	slices.SortFunc(usable, func(a, b sources.Candidate) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.ID, b.ID))
	})
	return c.keepBest(tx, usable)
}

func (c *Crawl) beginLoad(tx *citydb.Tx, crawled bool) error {
	load, err := tx.BeginLoad(citydb.LoadInfo{
		Kind: tourkit.KindPOIs, Source: c.Name, Origin: c.Origin, Crawled: crawled,
		Settings: map[string]string{"bbox": c.Box.String(), "types": c.search.Types, "limit": strconv.Itoa(c.Limit)},
	})
	if err == nil {
		c.load = load.ID
	}
	return err
}
