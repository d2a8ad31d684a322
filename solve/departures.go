package solve

import (
	"context"
	"slices"

	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// This file is stage 2 for tourists who have a latest start. A candidate does not record its start:
// that is the earliest from which its itinerary holds its slots.

// chooser turns one tourist's itineraries into candidates, from any of their starts.
type chooser struct {
	fronts   *Fronts
	search   *search
	group    *group
	scenario Scenario
	// slotters is in step with the search's departures, and filled as they are needed.
	slotters []*slotter
}

func (f *Fronts) chooser(s *search, g *group, scenario Scenario) *chooser {
	return &chooser{f, s, g, scenario, make([]*slotter, len(s.departures))}
}

// from is the slotter of the departure at some index.
func (c *chooser) from(index int) *slotter {
	if c.slotters[index] != nil {
		return c.slotters[index]
	}
	d := c.search.departures[index]
	var s slotter
	if made := slices.IndexFunc(c.slotters, func(other *slotter) bool { return other != nil && other.search == d.search }); made >= 0 {
		s = *c.slotters[made]
		s.setOut += d.at - c.search.departures[made].at
	} else {
		s = *c.fronts.slotter(d.search, c.group, c.scenario)
		s.setOut, s.best = s.setOut+d.at-d.start(), c.search.bestProfit()
	}
	c.slotters[index] = &s
	return &s
}

// departureOf gives the index of a candidate's start.
func (c *chooser) departureOf(candidate *stage2.Candidate) int {
	var tried stage2.Candidate
	pois := candidate.POIs()
	for i := range c.slotters {
		if c.from(i).fill(pois, &tried) && tried.Equals(candidate) {
			return i
		}
	}
	panic("a candidate is from none of its tourist's starts")
}

// mostFromOtherStarts is about how many candidates a group is offered from starts other than each tourist's best.
const mostFromOtherStarts = 20_000

// offeredEach is how many itineraries each such start offers.
func (f *Fronts) offeredEach(g *group) int {
	starts := 1
	for _, i := range g.members {
		starts += len(f.searches[i].departures)
	}
	return max(2, mostFromOtherStarts/starts)
}

// fromOtherStarts lists about so many candidates of each start but the front's own. They are its best, and
// others from all along its front, which differ from one start to the next.
func (c *chooser) fromOtherStarts(most int) (candidates []*stage2.Candidate) {
	for i, d := range c.search.departures {
		if d.at == c.search.start() {
			continue
		}
		front := d.Itineraries
		for len(front) > 1 && front[0].Profit < c.group.minShare*c.search.bestProfit()-stage1.Tolerance {
			front = front[1:]
		}
		best := (most + 1) / 2
		stride := max(1, (len(front)-best+most/2-1)/(most/2))
		for rank := range front {
			if rank >= best && (rank+i)%stride != 0 {
				continue
			}
			if candidate := new(stage2.Candidate); c.from(i).fill(front[len(front)-1-rank].POIs, candidate) {
				candidates = append(candidates, candidate)
			}
		}
	}
	return candidates
}

// Neighbours offers the same itinerary from each other start, and each that is one move away from the same start.
func (c *chooser) Neighbours(from *stage2.Candidate, leastShare func() float64, offer func(*stage2.Candidate)) {
	var candidate stage2.Candidate
	own, pois := c.departureOf(from), from.POIs()
	for i := range c.slotters {
		if i != own && c.from(i).fill(pois, &candidate) {
			offer(&candidate)
		}
	}
	c.from(own).Neighbours(from, leastShare, offer)
}

// All shares the steps among the starts.
func (c *chooser) All(steps int) (candidates []*stage2.Candidate, complete bool) {
	for i := range c.slotters {
		more, complete := c.from(i).All(steps / len(c.slotters))
		if !complete {
			return nil, false
		}
		candidates = append(candidates, more...)
	}
	return candidates, true
}

// startEarly moves tourists to earlier starts for as long as that costs nobody anything. It then
// admits those who were turned away and now have room.
func (f *Fronts) startEarly(ctx context.Context, g *group, scenario Scenario) {
	if !slices.ContainsFunc(g.members, func(i int) bool { return len(f.searches[i].departures) > 1 }) {
		return
	}
	for {
		use := stage2.NewUsage(g.problem, g.solution.Plan)
		for moved := true; moved; {
			moved = false
			for t, i := range g.members {
				if f.poll.Check(); len(f.tourists) >= smallestTimedCrowd && ctx.Err() != nil {
					break
				}
				if choice := &g.solution.Choices[t]; len(f.searches[i].departures) > 1 && choice.Candidate != stage2.Nowhere {
					use.Add(t, *choice, -1)
					moved = f.chooser(f.searches[i], g, scenario).advance(t, choice, use) || moved
					use.Add(t, *choice, 1)
				}
			}
		}
		admitted := stage2.Admit(g.problem, g.solution.Plan)
		if admitted == g.solution.Plan {
			return
		}
		// The bound is on plans among the candidates, which a tourist who was moved may have left.
		g.solution.Plan, g.solution.Bound = admitted, max(g.solution.Bound, admitted.Objective)
		g.solution.MayPlanMore = admitted.TurnedAway > 0
	}
}

// advance gives a choice the earliest start at which there is room for its grants. The itinerary
// is its own, or else that start's best, if that has the same profit and as many stops.
func (c *chooser) advance(t int, choice *stage2.Choice, use *stage2.Usage) (moved bool) {
	own := choice.Candidate.POIs()
	for i, d := range c.search.departures[:c.departureOf(choice.Candidate)] {
		for _, pois := range [][]int{own, d.Itineraries[len(d.Itineraries)-1].POIs} {
			earlier := stage2.Choice{Candidate: new(stage2.Candidate), Grants: choice.Grants}
			if len(pois) != len(own) || !c.from(i).fill(pois, earlier.Candidate) {
				continue
			}
			if lost := choice.Candidate.Share - earlier.Candidate.Share; max(lost, -lost) <= stage1.Tolerance && use.HasRoom(t, earlier) {
				*choice = earlier
				return true
			}
		}
	}
	return false
}
