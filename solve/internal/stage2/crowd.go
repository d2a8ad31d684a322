package stage2

import (
	"math"
	"slices"
)

// crowd is a plan being worked on. Whoever is seated, the allocation among them is optimal.
type crowd struct {
	*Problem
	workshop
	rows        *Rows
	pois, hosts []*line

	seats []*seat
	// shares is the part of the objective that needs no resource.
	shares   float64
	degraded int
	reseated []reseat
}

// seat is one tourist's itinerary and its claims.
type seat struct {
	candidate *Candidate
	berths    []berth
	degraded  int
}

// berth is one stop of a seat.
type berth struct {
	bandwidth, cores claim
	host             int
	degraded         bool
}

type reseat struct {
	tourist int
	old     *seat
}

// degradedCost outweighs any change in the objective that one move can make.
const degradedCost = 1000

func newCrowd(p *Problem) *crowd {
	c := &crowd{Problem: p, rows: NewRows(p), seats: make([]*seat, len(p.Tourists))}
	smallest := Amount(unit)
	for _, t := range p.Tourists {
		for _, most := range []Amount{t.Bandwidth.Max, t.Cores.Max} {
			if most > 0 {
				smallest = min(smallest, most)
			}
		}
	}
	c.tick = 0x1p-46 / float64(smallest)
	for poi, capacity := range p.Bandwidth {
		c.pois = append(c.pois, newLine(len(c.rows.POIs[poi].Slots), capacity, &c.workshop))
	}
	for _, capacity := range p.Hosts {
		c.hosts = append(c.hosts, newLine(len(c.rows.Edge.Slots), capacity, &c.workshop))
	}
	return c
}

// score is the objective, less a heavy cost for each degraded stop.
func (c *crowd) score() float64 { return c.shares + c.served - degradedCost*float64(c.degraded) }

// unconditional is what a candidate earns with no resource: its share, and half
// of AE for each resource that the tourist does not demand.
func (t *Tourist) unconditional(candidate *Candidate) float64 {
	value := candidate.Share
	if t.Bandwidth.Max == 0 {
		value += 0.5
	}
	if t.Cores.Max == 0 {
		value += 0.5
	}
	return value
}

// open gives an unseated tourist a seat whose stops are not yet served.
func (c *crowd) open(t int, candidate *Candidate) {
	tourist := &c.Tourists[t]
	s := &seat{candidate: candidate, berths: make([]berth, len(candidate.Stops))}
	for i, stop := range candidate.Stops {
		s.berths[i] = berth{
			bandwidth: c.newClaim(t, candidate, tourist.Bandwidth, c.rows.POIs[stop.POI].Span(stop)),
			cores:     c.newClaim(t, candidate, tourist.Cores, c.rows.Edge.Span(stop)),
			host:      NoHost,
		}
	}
	c.reseated = append(c.reseated, reseat{t, nil})
	c.seats[t] = s
	c.shares += tourist.unconditional(candidate)
}

func (c *crowd) newClaim(t int, candidate *Candidate, demand Demand, span Span) claim {
	if demand.Max == 0 {
		return claim{}
	}
	rate := math.Round(candidate.Weight() / float64(demand.Max) / c.tick)
	return claim{Span: span, Demand: demand, rate: int64(rate), tourist: t}
}

// serve adds one stop's claims, on a given host. It degrades the stop if told to,
// or if a minimum has no room.
func (c *crowd) serve(t, i, host int, degrade bool) {
	s := c.seats[t]
	b, poi := &s.berths[i], c.pois[s.candidate.Stops[i].POI]
	b.host = host
	if degrade || poi.shortage(b.bandwidth.Span, b.bandwidth.Min) >= 0 || !c.hostFits(host, &b.cores) {
		b.degraded, b.bandwidth.Min, b.cores.Min = true, 0, 0
		s.degraded++
		c.degraded++
	}
	poi.add(&b.bandwidth)
	if host != NoHost {
		c.hosts[host].add(&b.cores)
	}
}

func (c *crowd) hostFits(host int, cores *claim) bool {
	if host == NoHost {
		return cores.Min == 0
	}
	return c.hosts[host].shortage(cores.Span, cores.Min) < 0
}

// bestHost prefers room for the minimum, then a low price, then spare cores.
func (c *crowd) bestHost(cores *claim) int {
	if cores.Max == 0 || len(c.hosts) == 0 {
		return NoHost
	}
	best := 0
	for h := 1; h < len(c.hosts); h++ {
		a, b := c.hosts[h], c.hosts[best]
		if fits := c.hostFits(h, cores); fits != c.hostFits(best, cores) {
			if fits {
				best = h
			}
		} else if cheaper := b.price(cores.Span) - a.price(cores.Span); cheaper > 0 || cheaper == 0 && a.spare(cores.Span) > b.spare(cores.Span) {
			best = h
		}
	}
	return best
}

// seat gives an unseated tourist an itinerary.
func (c *crowd) seat(t int, candidate *Candidate) {
	c.open(t, candidate)
	for i := range candidate.Stops {
		c.serve(t, i, c.bestHost(&c.seats[t].berths[i].cores), false)
	}
}

func (c *crowd) unseat(t int) {
	s := c.seats[t]
	for i := range s.berths {
		b := &s.berths[i]
		c.pois[s.candidate.Stops[i].POI].remove(&b.bandwidth)
		if b.host != NoHost {
			c.hosts[b.host].remove(&b.cores)
		}
	}
	c.reseated = append(c.reseated, reseat{t, s})
	c.seats[t] = nil
	c.shares -= c.Tourists[t].unconditional(s.candidate)
	c.degraded -= s.degraded
}

// checkpoint is a state that the crowd can return to, until it is next told to keep.
type checkpoint struct {
	bookmark
	shares             float64
	degraded, reseated int
}

func (c *crowd) checkpoint() checkpoint {
	return checkpoint{c.bookmark(), c.shares, c.degraded, len(c.reseated)}
}

func (c *crowd) restore(to checkpoint) {
	c.rewind(to.bookmark)
	for _, r := range slices.Backward(c.reseated[to.reseated:]) {
		c.seats[r.tourist] = r.old
	}
	c.shares, c.degraded, c.reseated = to.shares, to.degraded, c.reseated[:to.reseated]
}

func (c *crowd) keep() {
	c.truncate(bookmark{served: c.served})
	c.reseated = c.reseated[:0]
}
