package matrix

import (
	"slices"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/crawlstate"
)

// needs is the requests that would complete a city's matrix.
type needs struct {
	pois   []tourkit.POI
	blocks []block
}

func readNeeds(tx *citydb.Tx, mode Mode, limits Limits) (needs, error) {
	pois, err := tx.POIs()
	if err != nil {
		return needs{}, err
	}
	n, index := len(pois), map[string]int{}
	for i, poi := range pois {
		index[poi.ID] = i
	}
	known := make([]bool, n*n)
	err = crawlstate.EachKnownPair(tx, string(mode), func(from, to string) {
		// A POI that was deleted by hand can leave its times behind.
		i, hasFrom := index[from]
		if j, hasTo := index[to]; hasFrom && hasTo {
			known[i*n+j] = true
		}
	})
	return needs{pois, planBlocks(n, func(from, to int) bool { return known[from*n+to] }, limits)}, err
}

// Forecast is the size of a crawl. Elements are billed, and include the trips
// from a POI to itself that fall within blocks.
type Forecast struct {
	POIs, Pairs, Requests, Elements int
}

// ForecastCity sizes the crawl that would complete the city's matrix.
func ForecastCity(tx *citydb.Tx, mode Mode, limits Limits) (Forecast, error) {
	n, err := readNeeds(tx, mode, limits)
	return n.forecast(), err
}

// ForecastFull sizes the crawl of so many POIs with no time known.
func ForecastFull(pois int, limits Limits) Forecast {
	return needs{make([]tourkit.POI, pois), planBlocks(pois, func(int, int) bool { return false }, limits)}.forecast()
}

func (n needs) forecast() Forecast {
	f := Forecast{POIs: len(n.pois), Requests: len(n.blocks)}
	toItself := 0
	for _, b := range n.blocks {
		f.Elements += len(b.origins) * len(b.destinations)
		for _, origin := range b.origins {
			if slices.Contains(b.destinations, origin) {
				toItself++
			}
		}
	}
	f.Pairs = f.Elements - toItself
	return f
}
