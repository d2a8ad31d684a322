package stage2

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// annealer improves a crowd by simulated annealing on its tourists' itineraries.
type annealer struct {
	*crowd
	random      *rand.Rand
	temperature float64
	// movable lists the tourists who have a choice, or may be degraded.
	movable []int
	offers  []offer
	rivals  []*claim
}

// offer is a candidate with its luck of the draw, and an upper bound on its value with that luck.
type offer struct {
	candidate  *Candidate
	luck, most float64
}

// cooling is a run whose temperature falls geometrically over an amount of work.
type cooling struct {
	// workEach is per tourist.
	workEach    int
	first, last float64
}

const (
	// pairOdds is how often a move displaces a rival.
	pairOdds = 0.5
	// patience is how many moves for each tourist may pass with no new best, in a small cohort.
	patience = 300
	// A small cohort gets the work of this many tourists.
	fewestCounted = 25
)

// anneal returns the best plan that it meets, and stops early at one that has no
// degraded stop and an objective of enough.
func anneal(ctx context.Context, c *crowd, plan cooling, seed uint64, enough float64) *Plan {
	a := &annealer{crowd: c, random: rand.New(rand.NewPCG(seed, 0))}
	for t, tourist := range c.Tourists {
		if len(tourist.Candidates) > 1 || c.degraded > 0 {
			a.movable = append(a.movable, t)
		}
	}
	best, bestScore := c.plan(), c.score()
	start, work, idle := c.work, plan.workEach*max(len(c.Tourists), fewestCounted), 0
	for len(a.movable) > 0 && c.work-start < work && (best.Degraded > 0 || bestScore < enough) && idle < patience*len(a.movable) && ctx.Err() == nil {
		a.temperature = plan.first * math.Pow(plan.last/plan.first, float64(c.work-start)/float64(work))
		for range 1 + len(a.movable)/4 {
			a.move(a.movable[a.random.IntN(len(a.movable))])
			idle++
		}
		if c.score() > bestScore+noise {
			best, bestScore, idle = c.plan(), c.score(), 0
		}
	}
	return best
}

func (a *annealer) move(t int) {
	a.work += 20
	switch {
	case a.seats[t].degraded > 0:
		a.displace(t, a.seats[t].candidate)
		a.redraw(t)
	case a.random.Float64() < pairOdds:
		candidates := a.Tourists[t].Candidates
		if candidate := candidates[int(float64(len(candidates))*a.random.Float64()*a.random.Float64())]; candidate != a.seats[t].candidate {
			a.displace(t, candidate)
		}
	default:
		a.redraw(t)
	}
	a.keep()
}

// luck is Gumbel noise: the best of values plus luck is a draw from the Boltzmann distribution.
func (a *annealer) luck() float64 { return -a.temperature * math.Log(a.random.ExpFloat64()) }

// redraw lets one tourist choose again.
func (a *annealer) redraw(t int) {
	start, toBeat, current := a.checkpoint(), a.score()+a.luck(), a.seats[t].candidate
	if a.seats[t].degraded > 0 {
		current = nil
	}
	a.unseat(t)
	if !a.seatBest(t, current, toBeat) {
		a.restore(start)
	}
}

// displace gives t a candidate, in place of a rival for one of its stops, who then chooses again.
func (a *annealer) displace(t int, candidate *Candidate) {
	start, toBeat := a.checkpoint(), a.score()+a.luck()
	a.unseat(t)
	rival, ok := a.rival(t, candidate)
	if ok {
		a.unseat(rival)
		a.seat(t, candidate)
	}
	if !ok || !a.seatBest(rival, nil, toBeat) {
		a.restore(start)
	}
}

// seatBest seats t with the best of their candidates but skip, if with luck that
// brings the score above toBeat. Most are ruled out by their bounds, untried.
func (a *annealer) seatBest(t int, skip *Candidate, toBeat float64) bool {
	a.offers = a.offers[:0]
	for _, candidate := range a.Tourists[t].Candidates {
		if candidate != skip {
			luck := a.luck()
			if most := a.score() + a.mostGain(t, candidate) + luck; most > toBeat {
				a.offers = append(a.offers, offer{candidate, luck, most})
			}
		}
	}
	slices.SortFunc(a.offers, func(x, y offer) int { return cmp.Compare(y.most, x.most) })
	var best *Candidate
	unseated := a.checkpoint()
	for i, o := range a.offers {
		if o.most <= toBeat {
			break
		}
		a.seat(t, o.candidate)
		if value := a.score() + o.luck; value > toBeat {
			if best, toBeat = o.candidate, value; i+1 == len(a.offers) || a.offers[i+1].most <= toBeat {
				return true
			}
		}
		a.restore(unseated)
	}
	if best != nil {
		a.seat(t, best)
	}
	return best != nil
}

// rival picks a tourist who is in the way of a candidate: one on a row with no
// room for its minimum, if there is such a row, or else one on a full row.
func (a *annealer) rival(t int, candidate *Candidate) (int, bool) {
	tourist := &a.Tourists[t]
	var crowded *line
	row, seen := int32(0), 0
	for _, stop := range candidate.Stops {
		poi, span := a.pois[stop.POI], a.rows.POIs[stop.POI].Span(stop)
		if short := poi.shortage(span, tourist.Bandwidth.Min); short >= 0 {
			crowded, row = poi, short
			break
		}
		cores := claim{Span: a.rows.Edge.Span(stop), Demand: tourist.Cores}
		if host := a.bestHost(&cores); host != NoHost && !a.hostFits(host, &cores) {
			crowded = a.hosts[a.random.IntN(len(a.hosts))]
			row = crowded.shortage(cores.Span, cores.Min)
			break
		}
		for r := span.From; r < span.To; r++ {
			if poi.slack[r] == 0 {
				if seen++; a.random.IntN(seen) == 0 {
					crowded, row = poi, r
				}
			}
		}
	}
	if crowded == nil {
		return 0, false
	}
	a.rivals = crowded.covering(row, a.rivals[:0])
	if a.degraded == 0 {
		a.rivals = slices.DeleteFunc(a.rivals, func(c *claim) bool { return len(a.Tourists[c.tourist].Candidates) == 1 })
	}
	if len(a.rivals) == 0 {
		return 0, false
	}
	return a.rivals[a.random.IntN(len(a.rivals))].tourist, true
}
