package ngbound

import (
	"math"
	"slices"

	"tourkit/internal/parallel"
	"tourkit/solve/internal/stage1/graph"
	"tourkit/solve/internal/stage1/problem"
	"tourkit/solve/internal/stage1/search"
)

const (
	// A round takes fewestSteps, and then steps until they have cost stepsPerFull runs of the labelling.
	fewestSteps, stepsPerFull = 6, 6
	// A run of the labelling is taken to cost at least roughPerFull rough searches.
	roughPerFull = 20
	// Memories grow only in the first growingShare of a round, so that the penalties can settle.
	growingShare = 0.6
	// The centre moves where a step gains enoughGain of what the model promised, and the reach grows where it gains goodGain.
	enoughGain, goodGain = 0.1, 0.5
	further, nearer      = 1.2, 0.9
	// A round stalls once the model promises less than leastPromise of the way to the target. The last is that after mostStalls.
	leastPromise, mostStalls = 0.02, 2
	// Cycles are forbidden on the routes with more than leastWeight in the mixture.
	leastWeight = 0.05
)

// descent lowers a relaxation's bound for some corners, in rounds. Each takes the steps of a [bundle],
// which rough searches feed, and ends with the labelling, which alone gives a bound.
type descent struct {
	*bundle
	corners []search.Corner
	// bound is that of the present labels and penalties, less the corners' prizes, or +Inf.
	bound float64
	// No round starts that would take the work past maxWork, and the labelling gives up at mostWork.
	maxWork, mostWork int
	// roundWork is what the last round cost, fullWork its labelling, and roughWork the last rough search.
	roundWork, fullWork, roughWork int
	steps, stalls                  int
}

func (t *relaxation) newDescent(corners []search.Corner, maxWork int) *descent {
	return &descent{bundle: newBundle(t), corners: corners, maxWork: maxWork, mostWork: 2*maxWork - t.work()}
}

// descend starts with the bound from the present penalties.
func (t *relaxation) descend(corners []search.Corner, maxWork int) *descent {
	d := t.newDescent(corners, maxWork)
	d.evaluate(maxWork)
	d.roundWork = 2 * d.fullWork
	return d
}

// approach starts a descent for the whole budget, with a guess from some good routes. Only for a
// small day is the guess worth labelling before a first round.
func (t *relaxation) approach(routes [][]int, target float64, maxWork int) *descent {
	t.guess(routes)
	d := t.newDescent([]search.Corner{{Time: t.Budget}}, maxWork)
	for _, route := range routes {
		d.lend(route, -1)
	}
	if t.N > graph.Small || len(t.Days) > 1 {
		for day := range d.distinct {
			d.sample(day)
		}
		if !slices.ContainsFunc(d.days, func(day dayColumns) bool { return len(day.columns) == 0 }) {
			d.round(target)
			return d
		}
	}
	d.evaluate(maxWork)
	return d
}

// tighten takes another round towards target. It reports false where it has no work left for that, or no need.
func (d *descent) tighten(target float64) bool {
	if math.IsInf(d.bound, 0) || d.bound <= target || d.stalls > mostStalls || d.work()+2*d.fullWork > d.maxWork || d.effort.Stop() {
		return false
	}
	d.round(target)
	return !math.IsInf(d.bound, 1)
}

// round labels under a mean of its later centres, since any one may owe its place to what a rough search missed.
func (d *descent) round(target float64) {
	const recency = 4
	before, mean := d.work(), slices.Clone(d.centre)
	for step, more := 0, true; more && !d.effort.Stop(); step++ {
		full := max(d.fullWork, roughPerFull*len(d.distinct)*d.roughWork)
		until := before + stepsPerFull*full
		if last := d.maxWork - full; until+3*full > last { // too little would be left for another round
			until = last
		}
		grew := float64(d.work()-before) < growingShare*float64(until-before) && d.growMemories()
		more = d.advance(target, grew) && (step < fewestSteps || d.work() < until) && d.work() < d.maxWork
		for rule, price := range d.centre {
			mean[rule] += (price - mean[rule]) * recency / float64(recency+step)
		}
	}
	copy(d.centre, mean)
	d.apply(d.centre)
	d.evaluate(d.mostWork)
	d.roundWork = d.work() - before
}

// advance takes one step and searches one day, and reports whether another is worth taking in this round.
func (d *descent) advance(target float64, grew bool) bool {
	d.step(max(0, d.model(d.centre)-target+d.Unit) * leastPromise / 4)
	promised := d.model(d.trial)
	d.apply(d.trial)
	d.steps++
	d.sample(d.steps % len(d.distinct))
	here, there := d.model(d.centre), d.model(d.trial)
	if gain := here - there; gain <= 0 || gain < enoughGain*(here-promised) {
		d.reach *= nearer
	} else if copy(d.centre, d.trial); gain >= goodGain*(here-promised) {
		d.reach = min(d.reach*further, longestReach*d.MeanProfit)
	}
	if !grew && here-promised < leastPromise*(here-target) {
		d.stalls++
		return false
	}
	return min(here, there) > target
}

// sample adds the routes of a rough search of one day.
func (d *descent) sample(day int) {
	g, before, rate := d.distinct[day].Graph, d.work(), 0.0
	corners := d.cornersOf(g)
	if best := d.price(d.days[day].columns, d.trial); best != nil {
		rate = max(0, best.net+best.corner) / float64(1+corners[len(corners)-1].Time)
	}
	d.collect(day, d.rough.run(g, corners, rate, d.MeanProfit))
	d.roughWork = d.work() - before
}

// evaluate labels each day for the bound, which is +Inf if one of them passes its share of the work up to maxWork.
func (d *descent) evaluate(maxWork int) {
	before, labelled := d.work(), make([]bool, len(d.distinct))
	parallel.Each(d.effort.Workers, len(d.distinct), func(i int) {
		routes := d.distinct[i]
		labelled[i] = routes.label(d.cornersOf(routes.Graph), &d.penalties, routes.work+(maxWork-before)/len(d.distinct), d.effort.Stop)
	})
	if d.bound = math.Inf(1); slices.Contains(labelled, false) {
		return
	}
	d.bound = d.penalties.visits() + d.Roundoff()
	for i, routes := range d.distinct {
		found, value := routes.bestRoutes(&d.penalties)
		d.collect(i, found)
		for day := range d.routes {
			if d.routes[day] == routes {
				d.dayBounds[day] = value + d.penalties.allowance(d.Graph)
				d.bound += d.dayBounds[day]
			}
		}
	}
	d.fullWork = d.work() - before
}

// cornersOf gives each day of a trip, which has no front, its own budget.
func (d *descent) cornersOf(day *graph.Graph) []search.Corner {
	if len(d.Days) > 1 {
		return []search.Corner{{Time: day.Budget}}
	}
	return d.corners
}

// collect adds a day's routes, the best first, to the bundle.
func (d *descent) collect(day int, found []ngRoute) {
	for i, route := range found {
		if d.add(day, route.nodes, route.corner); i == 0 {
			d.seen = append(d.seen, route.nodes)
		}
		d.lend(route.nodes, day)
	}
}

// lend gives a route to each day whose rules it keeps, but one.
func (d *descent) lend(nodes []int, but int) {
	for day, routes := range d.distinct {
		if day != but && routes.Duration(nodes) < problem.Never {
			d.add(day, nodes, 0)
		}
	}
}

// growMemories forbids the cycles of the mixture's routes, and takes the repeats out of the columns that then break a memory.
func (d *descent) growMemories() (grew bool) {
	for _, day := range d.days {
		for _, c := range day.columns {
			grew = c.weight > leastWeight && d.forbidCycles(c.nodes) || grew
		}
	}
	for i := 0; grew && i < len(d.days); i++ {
		columns := d.days[i].columns
		d.days[i].columns = nil
		for _, c := range columns {
			if d.spent += 4 * len(c.nodes); d.allows(c.nodes) {
				d.days[i].columns = append(d.days[i].columns, c)
			} else {
				d.add(i, firstVisits(c.nodes), c.corner)
			}
		}
	}
	return grew
}

func firstVisits(route []int) (once []int) {
	for _, node := range route {
		if !slices.Contains(once, node) {
			once = append(once, node)
		}
	}
	return once
}
