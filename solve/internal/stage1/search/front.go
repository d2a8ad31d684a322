package search

import (
	"fmt"

	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
)

// Front is a tourist's Pareto front, in order of rising duration and profit. It
// is empty where no itinerary was found.
type Front struct {
	Itineraries []problem.Itinerary
	// Complete is true where it is proven that no itinerary is missing.
	Complete bool
	// ProfitBound is a proven upper bound on any itinerary's profit.
	ProfitBound float64
}

// FrontOf turns the routes that visit every must-visit node into itineraries.
func FrontOf(g *graph.Graph, known *Archive, proven Proof) Front {
	front, best := Front{Complete: proven.Complete}, 0.0
	for i, r := range known.Routes {
		if known.Prizes[i] <= g.Floor {
			continue
		}
		pois := g.POIsOf(r.Nodes)
		profit := g.ProfitOf(pois)
		// Where profits are huge, rounding can part two prizes whose profits are equal.
		if count := len(front.Itineraries); count == 0 || profit > front.Itineraries[count-1].Profit {
			front.Itineraries = append(front.Itineraries, problem.Itinerary{POIs: pois, Duration: known.Durations[i], Profit: profit})
		}
		best = max(best, profit)
	}
	proven.PrizeBound = g.RoundDown(proven.PrizeBound)
	front.ProfitBound = proven.ProfitBound(best, g.Floor)
	return front
}

// ArchiveOf turns a front back into an archive, so that a search can go on from it.
func ArchiveOf(g *graph.Graph, front Front) *Archive {
	known := NewArchive(g.Budget)
	for _, it := range front.Itineraries {
		known.TryAdd(g, g.NodesOf(it.POIs))
	}
	return known
}

// CheckBound refuses a bound that the front itself disproves.
func (f Front) CheckBound() error {
	for _, it := range f.Itineraries {
		if it.Profit > f.ProfitBound {
			return fmt.Errorf("stage 1's bound of %v is below an itinerary's profit of %v, which is a bug in tourkit", f.ProfitBound, it.Profit)
		}
	}
	return nil
}
