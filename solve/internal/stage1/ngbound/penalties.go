package ngbound

import (
	"tourkit/solve/internal/stage1/graph"
)

// penalties are Lagrange multipliers for the rules that an ng-route may break: that no node is
// visited twice, on one day or on two, and the limits on travel, stops and kinds. For any that are not
// negative, the prize of a trip or day is at most
//
//	Σ visit(j) + Σ over the days of (travel·MaxTravel + stop·MaxStops + quota·Most + the best ng-route's net prize)
//
// A negative price of a stop goes with MinStops in place of MaxStops.
type penalties struct {
	visit        []float64
	travel, stop float64
	quota        graph.QuotaPrices
}

func newPenalties(g *graph.Graph) penalties {
	return penalties{visit: make([]float64, g.N), quota: make([]float64, len(g.Most))}
}

func (p *penalties) net(g *graph.Graph, node int) float64 {
	return g.Prize[node] - p.visit[node] - p.stop - p.quota.Of(g.NodeKind(node))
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
	return allowance + p.quota.Worth(g.Most)
}

func (p *penalties) visits() (total float64) {
	for _, penalty := range p.visit {
		total += penalty
	}
	return total
}
