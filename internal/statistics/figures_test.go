package statistics

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"tourkit"
)

func TestFiguresKeepTheirOrderAndFallBehindNoOtherPOI(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 4))
		pois, totals, figured := make([]tourkit.POI, 12), map[string]Total{}, Figured{}
		for i := range pois {
			id := strconv.Itoa(i)
			pois[i].ID, totals[id] = id, Total{Visits: 1 + random.IntN(1000)}
			if i > 0 && random.IntN(2) == 0 {
				pois[i].Popularity, figured[id] = new(float64(1+random.IntN(TopPopularity))), nil
			}
		}
		given := slices.Clone(pois)
		figured.Rescale(pois, totals, Defaults{Observed: true})
		for i, a := range pois {
			for j, b := range pois {
				switch visits := totals[b.ID].Visits; {
				case a.Popularity == nil:
				case b.Popularity == nil && totals[a.ID].Visits > visits && *a.Popularity <= float64(visits):
					t.Fatalf("seed %d: POI %s fell to %v, behind the %d visits of POI %s", seed, a.ID, *a.Popularity, visits, b.ID)
				case b.Popularity != nil && *given[i].Popularity > *given[j].Popularity && *a.Popularity < *b.Popularity:
					t.Fatalf("seed %d: POI %s has the higher figure, and is behind POI %s", seed, a.ID, b.ID)
				}
			}
		}
	}
}
