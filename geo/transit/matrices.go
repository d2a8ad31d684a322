package transit

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync"
)

// Matrices sum up the ways between places over a span of departures, by origin and then destination. Times are seconds
// with the waits, or [Never], and none is above the walk's.
type Matrices struct {
	// Typical is the median of the quicker of walking and riding, over departures spread through the span.
	// Riding counts where it gains more than [Options.Saving].
	Typical [][]int32
	// Meters is how far that typical journey walks, or -1 where it is the walk all the way.
	Meters [][]int32
	// Least is the least time of any departure in the span. No [Router.Journey] that leaves in it is quicker.
	Least [][]int32
}

// samples is how many departures a median is taken over.
const samples = 41

// Matrices works out every journey among some places that leaves between two times. onFoot gives the seconds of
// walking from each to each, or [Never]. A pair with 0 there costs nothing.
func (r *Router) Matrices(ctx context.Context, places []*Place, onFoot [][]int32, from, until int) (*Matrices, error) {
	n := len(places)
	switch {
	case slices.ContainsFunc(places, func(p *Place) bool { return !r.owns(p) }):
		return nil, errors.New("a place is nil, or another router's")
	case len(onFoot) != n || slices.ContainsFunc(onFoot, func(row []int32) bool { return len(row) != n || slices.Min(row) < 0 || slices.Max(row) > Never }):
		return nil, errors.New("the walking times need a row and a column for each place, with values from 0 to Never")
	case !r.covers(from) || !r.covers(until) || until < from:
		return nil, errors.New("the span of departures must lie between the router's two times")
	}
	p := &profiler{
		Router: r, places: places, onFoot: onFoot, from: int32(from), until: int32(until), exits: make([][]exit, len(r.nodes)), before: r.leastSteps(),
		Matrices: &Matrices{Typical: make([][]int32, n), Meters: make([][]int32, n), Least: make([][]int32, n)},
	}
	for i, place := range places {
		for _, l := range place.in {
			p.exits[l.node] = append(p.exits[l.node], exit{int32(i), l.walk.seconds, l.walk.meters})
		}
	}
	var group sync.WaitGroup
	workers := runtime.GOMAXPROCS(0)
	for worker := range workers {
		group.Go(func() {
			for origin := worker; origin < n && ctx.Err() == nil; origin += workers {
				p.fillRow(origin)
			}
		})
	}
	if group.Wait(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return p.Matrices, nil
}

// profiler is what the rows of a matrix share.
type profiler struct {
	*Router
	*Matrices
	places      []*Place
	onFoot      [][]int32
	from, until int32
	// exits lists the walks from each node to the places.
	exits  [][]exit
	before [][]step
}

type exit struct{ place, seconds, meters int32 }

// outcome is an arrival or a duration, with the length of the walks.
type outcome struct{ seconds, meters int32 }

// departure is a moment to set out along one link, or with link -1 to take a sample.
type departure struct{ time, link int32 }

// fillRow takes every departure that just catches a vehicle, from the last to the first, in one search.
func (p *profiler) fillRow(origin int) {
	if row := p.onFoot[origin]; slices.Max(row) == 0 {
		p.Typical[origin], p.Least[origin], p.Meters[origin] = slices.Clone(row), slices.Clone(row), slices.Repeat([]int32{-1}, len(row))
		return
	}
	s, out, onFoot := p.newSearch(), p.places[origin].out, p.onFoot[origin]
	defer p.searches.Put(s)
	p.fillLeeway(s.leeway, onFoot)
	least, earliest := slices.Clone(onFoot), slices.Repeat([]outcome{{Never, 0}}, len(onFoot))
	leave := func(links []link, time int32) {
		s.rides = s.rides[:0]
		for s.leave(links, time); s.round(time); {
			for _, node := range s.alighted.list {
				at := &s.arrived[node]
				for _, e := range p.exits[node] {
					if arrive := at.time + e.seconds; arrive < earliest[e.place].seconds && int(arrive) <= p.options.Until {
						earliest[e.place], least[e.place] = outcome{arrive, at.meters + e.meters}, min(least[e.place], arrive-time)
					}
				}
			}
		}
	}
	leave(out, p.until)
	taken, sample := make([]outcome, samples*len(onFoot)), 0
	for _, d := range p.departures(out, s.leeway) {
		if d.link >= 0 {
			leave(out[d.link:d.link+1], d.time)
			continue
		}
		for to, best := range earliest {
			if taken[to*samples+sample] = (outcome{onFoot[to], -1}); best.seconds < Never && best.seconds-d.time+int32(p.options.Saving) < onFoot[to] {
				taken[to*samples+sample] = outcome{best.seconds - d.time, best.meters}
			}
		}
		sample++
	}
	p.Least[origin] = least
	for outcomes := range slices.Chunk(taken, samples) {
		slices.SortFunc(outcomes, func(a, b outcome) int {
			return cmp.Or(cmp.Compare(a.seconds, b.seconds), cmp.Compare(a.meters, b.meters))
		})
		p.Typical[origin], p.Meters[origin] = append(p.Typical[origin], outcomes[samples/2].seconds), append(p.Meters[origin], outcomes[samples/2].meters)
	}
}

// departures are in falling order of time, with a sample after the others of its moment.
func (p *profiler) departures(out []link, leeway []int32) (all []departure) {
	for i := range samples {
		// Each lies at another point of its share of the span, so that no headway keeps step with them.
		_, jitter := math.Modf(float64(i) * math.Phi)
		all = append(all, departure{p.from + int32((float64(i)+jitter)/samples*float64(p.until-p.from)), -1})
	}
	for i, l := range out {
		ahead := l.walk.seconds + p.slack
		if ahead >= leeway[l.node] {
			continue
		}
		for _, at := range p.boardings[l.node] {
			for _, time := range p.halts[at].departures {
				if time -= ahead; time >= p.from && time < p.until {
					all = append(all, departure{time, int32(i)})
				}
			}
		}
	}
	slices.SortFunc(all, func(a, b departure) int { return int(cmp.Or(b.time-a.time, b.link-a.link)) })
	return all
}

// step leads to a node from another, in no less than so many seconds.
type step struct{ from, seconds int32 }

// leastSteps lists the hops and changes that lead to each node, as if nobody ever waited.
func (r *Router) leastSteps() [][]step {
	before := make([][]step, len(r.nodes))
	for from, changes := range r.changes {
		for _, c := range changes {
			before[c.to] = append(before[c.to], step{int32(from), c.seconds})
		}
	}
	for i := range r.patterns {
		p := &r.patterns[i]
		for at := p.first; at < p.last; at++ {
			hop, to := step{r.halts[at].node, Never}, r.halts[at+1].node
			for run, depart := range r.halts[at].departures {
				hop.seconds = min(hop.seconds, p.arrivalsOf(int32(run))[at+1-p.first]-depart)
			}
			before[to] = append(before[to], hop)
		}
	}
	return before
}

// fillLeeway finds, for each node, how long after setting out one can be there and still beat the walk to some place.
// That keeps the search near the places, however far the feed reaches.
func (p *profiler) fillLeeway(leeway, onFoot []int32) {
	queue, queued := make([]int32, 0, len(leeway)), make([]bool, len(leeway))
	raise := func(node, seconds int32) {
		if seconds > leeway[node] {
			if leeway[node] = seconds; !queued[node] {
				queue, queued[node] = append(queue, node), true
			}
		}
	}
	for node, exits := range p.exits {
		for _, e := range exits {
			raise(int32(node), onFoot[e.place]-e.seconds)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		queued[node] = false
		for _, s := range p.before[node] {
			raise(s.from, leeway[node]-s.seconds)
		}
	}
}
