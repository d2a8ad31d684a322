package crowd

import (
	"cmp"
	"context"
	"math"
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage2/flow"
	"tourkit/solve/internal/stage2/problem"
)

// crowdStop is one stop of a crowd's plan, on its way to a grant.
type crowdStop struct {
	problem.Stop
	tourist *problem.Tourist
	weight  float64
	held    selectedStop
	grant   *problem.Grant
}

func (s *crowdStop) minimum(r problem.Resource) problem.Amount {
	if s.held.waived {
		return 0
	}
	return s.tourist.Demand[r].Min
}

// grantAmounts turns selections into a plan. It puts each stop on a host, and then finds each POI's and
// each host's best amounts by itself. If ctx ends, the remaining amounts are greedy ones.
func grantAmounts(ctx context.Context, p *problem.Problem, selections []selection, workers int) *problem.Plan {
	plan := &problem.Plan{Choices: make([]problem.Choice, len(selections))}
	var stops []*crowdStop
	for t, h := range selections {
		p.Poll.Check()
		plan.Choices[t] = problem.Unserved(h.Candidate)
		for i, stop := range h.Stops {
			stops = append(stops, &crowdStop{stop, &p.Tourists[t], h.StopWeight, h.stops[i], &plan.Choices[t].Grants[i]})
		}
	}
	assignHosts(p.Capacity[problem.Cores], stops, p.Poll)
	hosts := len(p.Capacity[problem.Cores])
	bySite := make([][]*crowdStop, hosts+len(p.Capacity[problem.Bandwidth]))
	for _, s := range stops {
		if s.grant.Host != problem.NoHost {
			bySite[s.grant.Host] = append(bySite[s.grant.Host], s)
		}
		if s.tourist.Demand[problem.Bandwidth].Max > 0 {
			bySite[hosts+int(s.POI)] = append(bySite[hosts+int(s.POI)], s)
		}
	}
	rows := problem.NewRows(p.FixedTo(plan.Candidates()))
	rateUnit := flow.RateUnitFor(p)
	parallel.Each(workers, len(bySite), func(i int) {
		if i < hosts {
			for j, req := range shareOut(ctx, p.Poll, problem.Cores, &rows[problem.Cores][0], p.Capacity[problem.Cores][i], bySite[i], rateUnit) {
				bySite[i][j].grant.Cores = req.Amount
			}
			return
		}
		for j, req := range shareOut(ctx, p.Poll, problem.Bandwidth, &rows[problem.Bandwidth][i-hosts], p.Capacity[problem.Bandwidth][i-hosts], bySite[i], rateUnit) {
			bySite[i][j].grant.Bandwidth = req.Amount
		}
	})
	plan.AddUp(p)
	return plan
}

// shareOut gives the best amounts of one capacity to some stops, whose minimums fit it unless they are waived.
func shareOut(ctx context.Context, poll parallel.Poll, r problem.Resource, timeline *problem.Timeline, capacity problem.Amount, stops []*crowdStop, rateUnit float64) []flow.Request {
	requests, order, promise := make([]flow.Request, len(stops)), make([]int, len(stops)), make([]float64, len(stops))
	for i, s := range stops {
		req := &requests[i]
		*req = flow.Request{Span: timeline.Span(s.Stop), Demand: s.tourist.Demand[r]}
		req.Rate = int64(math.Round(s.weight / float64(req.Max) / rateUnit))
		req.Min = s.minimum(r)
		order[i], promise[i] = i, s.held.amounts[r]/problem.Units(req.Max)
	}
	// In this order, few requests have to be taken back.
	slices.SortFunc(order, func(i, j int) int {
		poll.Check()
		a, b := &requests[i], &requests[j]
		return cmp.Or(cmp.Compare(promise[j], promise[i]), cmp.Compare(float64(b.Rate)*float64(a.To-a.From), float64(a.Rate)*float64(b.To-b.From)), i-j)
	})
	flow.ShareOut(ctx, len(timeline.Slots), capacity, requests, order, rateUnit)
	return requests
}
