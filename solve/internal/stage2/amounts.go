package stage2

import (
	"cmp"
	"context"
	"math"
	"slices"

	"tourkit/internal/parallel"
)

// crowdStop is one stop of a crowd's plan, on its way to a grant.
type crowdStop struct {
	Stop
	tourist *Tourist
	weight  float64
	held    heldStop
	grant   *Grant
}

func (s *crowdStop) minimum(r Resource) Amount {
	if s.held.waived {
		return 0
	}
	return s.tourist.Demand[r].Min
}

// grantAmounts turns holdings into a plan. It puts each stop on a host, and then finds each POI's and
// each host's best amounts by itself. If ctx ends, the remaining amounts are greedy ones.
func grantAmounts(ctx context.Context, p *Problem, holdings []holding, workers int) *Plan {
	plan := &Plan{Choices: make([]Choice, len(holdings))}
	var stops []*crowdStop
	for t, h := range holdings {
		plan.Choices[t] = Choice{h.Candidate, slices.Repeat([]Grant{{Host: NoHost}}, len(h.Stops))}
		for i, stop := range h.Stops {
			stops = append(stops, &crowdStop{stop, &p.Tourists[t], h.weight, h.stops[i], &plan.Choices[t].Grants[i]})
		}
	}
	dealToHosts(p.Capacity[Cores], stops)
	hosts := len(p.Capacity[Cores])
	bySite := make([][]*crowdStop, hosts+len(p.Capacity[Bandwidth]))
	for _, s := range stops {
		if s.grant.Host != NoHost {
			bySite[s.grant.Host] = append(bySite[s.grant.Host], s)
		}
		if s.tourist.Demand[Bandwidth].Max > 0 {
			bySite[hosts+int(s.POI)] = append(bySite[hosts+int(s.POI)], s)
		}
	}
	rows := NewRows(p.fixedTo(plan.candidates()))
	rateUnit := rateUnitFor(p)
	parallel.Each(workers, len(bySite), func(i int) {
		if i < hosts {
			for j, c := range shareOut(ctx, Cores, &rows[Cores][0], p.Capacity[Cores][i], bySite[i], rateUnit) {
				bySite[i][j].grant.Cores = c.amount
			}
			return
		}
		for j, c := range shareOut(ctx, Bandwidth, &rows[Bandwidth][i-hosts], p.Capacity[Bandwidth][i-hosts], bySite[i], rateUnit) {
			bySite[i][j].grant.Bandwidth = c.amount
		}
	})
	plan.addUp(p)
	return plan
}

// shareOut gives the best amounts of one capacity to some stops, whose minimums fit it unless they are waived.
func shareOut(ctx context.Context, r Resource, timeline *Timeline, capacity Amount, stops []*crowdStop, rateUnit float64) []claim {
	f := newResourceFlow(len(timeline.Slots), capacity, &flowState{rateUnit: rateUnit})
	claims, order, promise := make([]claim, len(stops)), make([]int, len(stops)), make([]float64, len(stops))
	for i, s := range stops {
		c := &claims[i]
		*c = claim{Span: timeline.Span(s.Stop), Demand: s.tourist.Demand[r]}
		c.rate = int64(math.Round(s.weight / float64(c.Max) / rateUnit))
		c.Min, c.amount = s.minimum(r), s.minimum(r)
		for row := c.From; row < c.To; row++ {
			f.slack[row] -= c.Min
		}
		order[i], promise[i] = i, s.held.amounts[r]/Units(c.Max)
	}
	// In this order, few claims have to be taken back.
	slices.SortFunc(order, func(i, j int) int {
		a, b := &claims[i], &claims[j]
		return cmp.Or(cmp.Compare(promise[j], promise[i]), cmp.Compare(float64(b.rate)*float64(a.To-a.From), float64(a.rate)*float64(b.To-b.From)), i-j)
	})
	for _, i := range order {
		c := &claims[i]
		more := min(c.Max-c.amount, f.leastSlack(c.Span))
		c.amount += more
		if f.shift(f.slack[c.From:c.To], -more); !c.Empty() && ctx.Err() == nil {
			f.outbid(c)
			f.link(c)
		}
		f.truncate(savepoint{})
	}
	return claims
}
