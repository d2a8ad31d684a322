package places

import (
	"cmp"
	"math"

	"tourkit/internal/citydb"
	"tourkit/internal/sources"
	"tourkit/internal/statistics"
)

// Assumer is a [Source] whose places are given an assumed popularity and stay.
type Assumer interface {
	// VisitMinutes is the usual stay at a place of these types.
	VisitMinutes(types []string) float64
}

// halfRank is how many places must outrank one for it to be half as popular as the first.
const halfRank = 7

// assumedPopularity falls from 100 towards 1. It falls steeply, since a plan is worth the sum of its
// stops: on a gentler scale, a run of statues would be worth more than the palace.
func assumedPopularity(outrankedBy int) float64 {
	behind := float64(outrankedBy) / halfRank
	return math.Round(100*(1+(statistics.TopPopularity-1)/(1+behind*behind))) / 100
}

// assumptions are for the best places, in order. Those of equal score are equally popular.
func (r Request) assumptions(best []sources.Candidate) (all []citydb.Assumption) {
	assumer, assumes := r.Source.(Assumer)
	if !assumes {
		return nil
	}
	outrankedBy := 0
	for i, candidate := range best {
		if candidate.Score < best[outrankedBy].Score {
			outrankedBy = i
		}
		popularity := assumedPopularity(outrankedBy)
		if candidate.Surplus {
			popularity = 1
		}
		all = append(all, citydb.Assumption{
			POI: candidate.ID, Wikidata: candidate.Wikidata, Popularity: popularity,
			VisitMinutes: cmp.Or(candidate.VisitMinutes, assumer.VisitMinutes(candidate.Types)), OpeningHours: candidate.AssumedOpeningHours,
		})
	}
	return all
}
