package problem

import "slices"

// Rows are the capacity constraints that can bind. A resource has a row only for
// a slot where demand could exceed capacity, and whose stops are not all in some
// other slot too. A stop then covers a run of one resource's rows.
//
// They are by resource and [Resource.Site]. The hosts' are cut for the smallest.
type Rows [Resources][]Timeline

// Span is the rows of a resource that a stop covers.
func (r *Rows) Span(resource Resource, stop Stop) Span {
	return r[resource][resource.Site(stop)].Span(stop)
}

// Timeline is one resource's rows.
type Timeline struct {
	// Slots is each row's slot, in order.
	Slots []int32
	// before counts the rows before each slot, up to the last row's.
	before []int32
}

// Span is rows From up to, not including, To.
type Span struct{ From, To int32 }

// Empty reports whether the span holds no row.
func (s Span) Empty() bool { return s.From == s.To }

// Span is the rows that a stop covers.
func (t *Timeline) Span(stop Stop) Span { return Span{t.RowsBefore(stop.From), t.RowsBefore(stop.To)} }

// RowsBefore counts the rows before a slot.
func (t *Timeline) RowsBefore(slot int32) int32 {
	if int(slot) < len(t.before) {
		return t.before[slot]
	}
	return int32(len(t.Slots))
}

// NewRows finds the rows for a problem's candidates.
func NewRows(p *Problem) *Rows {
	var rows Rows
	for r := range Resources {
		capacity, sites := p.Capacity[r], len(p.Capacity[Bandwidth])
		if r == Cores {
			if sites = 1; len(capacity) > 0 {
				capacity = []Amount{slices.Min(capacity)}
			}
		}
		if rows[r] = make([]Timeline, sites); len(capacity) > 0 {
			for site, peak := range p.peakDemands(r, sites) {
				rows[r][site] = peak.timeline(capacity[site])
			}
		}
	}
	return &rows
}

// peakDemands gives a resource's peak demand at each site.
func (p *Problem) peakDemands(r Resource, sites int) []peakDemand {
	peaks := make([]peakDemand, sites)
	for t, tourist := range p.Tourists {
		p.Poll.Check()
		most := tourist.Demand[r].Max
		for _, candidate := range tourist.Candidates {
			for i, stop := range candidate.Stops {
				peaks[r.Site(stop)].add(t, stop, most)
				// Short stops in a row can share a slot, and each takes its own cores.
				shared := 1
				for r == Cores && shared <= i && candidate.Stops[i-shared].To > stop.From {
					shared++
				}
				if shared > 1 {
					peaks[0].add(t, Stop{From: stop.From, To: stop.From + 1}, Amount(shared)*most)
				}
			}
		}
	}
	return peaks
}

// peakDemand is the most that tourists could ask of one resource, slot by slot.
type peakDemand []slotDemand

type slotDemand struct {
	// total includes own, the most that the latest tourist's candidates ask.
	total, own   Amount
	tourist      int32
	begins, ends bool
}

// add must see all of one tourist's stops before the next tourist's.
func (p *peakDemand) add(tourist int, stop Stop, demand Amount) {
	if demand == 0 {
		return
	}
	if missing := int(stop.To) - len(*p); missing > 0 {
		*p = append(*p, make(peakDemand, missing)...)
	}
	slots := (*p)[stop.From:stop.To]
	slots[0].begins, slots[len(slots)-1].ends = true, true
	for i := range slots {
		s := &slots[i]
		if s.tourist != int32(tourist) {
			s.tourist, s.own = int32(tourist), 0
		}
		if demand > s.own {
			s.total, s.own = s.total+demand-s.own, demand
		}
	}
}

// timeline puts a row at the first end after each beginning.
func (p peakDemand) timeline(capacity Amount) Timeline {
	var t Timeline
	begun := false
	for slot, s := range p {
		if begun = begun || s.begins; begun && s.ends {
			begun = false
			if s.total > capacity {
				for len(t.before) <= slot {
					t.before = append(t.before, int32(len(t.Slots)))
				}
				t.Slots = append(t.Slots, int32(slot))
			}
		}
	}
	return t
}
