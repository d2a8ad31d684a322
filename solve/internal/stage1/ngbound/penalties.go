package ngbound

import (
	"slices"

	"tourkit/solve/internal/stage1/graph"
)

// penalties are Lagrange multipliers for the rules that an ng-route may break: that no node is
// visited twice, on one day or on two, and the limits on travel and stops. For any that are not
// negative, the prize of a trip or day is at most
//
//	Σ visit(j) + Σ over the days of (travel·MaxTravel + stop·MaxStops + the best ng-route's net prize)
//
// A negative price of a stop goes with MinStops in place of MaxStops.
type penalties struct {
	visit        []float64
	travel, stop float64
}

func (p *penalties) net(g *graph.Graph, node int) float64 {
	return g.Prize[node] - p.visit[node] - p.stop
}

// allowance is what one day is given back for its limits.
func (p *penalties) allowance(g *graph.Graph) float64 {
	allowance := p.stop * float64(g.MaxStops)
	if p.stop < 0 {
		allowance = p.stop * float64(g.MinStops)
	}
	if g.MaxTravel != nil {
		allowance += p.travel * float64(*g.MaxTravel)
	}
	return allowance
}

func (p *penalties) visits() (total float64) {
	for _, penalty := range p.visit {
		total += penalty
	}
	return total
}

func (p *penalties) clone() penalties { return penalties{slices.Clone(p.visit), p.travel, p.stop} }
