// Package room keeps count of what planned stops hold of each POI's places and bandwidth and of each
// host's cores, slot by slot, and says when there is enough left for one more.
package room

import (
	"cmp"
	"math"
	"slices"

	"tourkit/internal/hours"
	"tourkit/internal/timeline"
	"tourkit/solve/internal/stage2"
)

// Amounts has one of each of stage 2's resources.
type Amounts [stage2.Resources]stage2.Amount

// Visit is a time at a POI, in seconds on a date's clock. Those with no date share a timeline of their own.
type Visit struct {
	Date                string
	POI, Arrive, Depart int
	// Host serves its cores, or is [stage2.NoHost].
	Host int
}

// Elsewhere is the POI of a visit to one that cannot be planned. Only its cores count.
const Elsewhere = -1

// Room is not safe for concurrent use.
type Room struct {
	// capacity is by host for cores, and by POI for the rest. It is nil for places where there is no limit.
	capacity    [stage2.Resources][]stage2.Amount
	slotSeconds int
	pages       map[pageKey]*[pageSlots]load
	midnights   map[string]int
}

// load is what the visits of one slot have of a resource. Only held is theirs for certain, and they could use wanted on top of it.
type load struct{ held, wanted stage2.Amount }

// Dates may lie years apart, so slots are stored in pages.
const pageSlots = 128

type pageKey struct {
	resource, site, page int
	dated                bool
}

// New is an empty room.
func New(capacity [stage2.Resources][]stage2.Amount, slotSeconds int) *Room {
	return &Room{capacity, slotSeconds, map[pageKey]*[pageSlots]load{}, map[string]int{"": 0}}
}

const (
	bandwidth = int(stage2.Bandwidth)
	cores     = int(stage2.Cores)
	places    = int(stage2.Places)
)

// each visits the slots that a visit touches, with their spans on its clock and their loads of a resource.
// A load that may be changed is asked for with write.
func (r *Room) each(v Visit, resource int, write bool, visit func(l *load, from, to int)) {
	midnight, known := r.midnights[v.Date]
	if !known {
		midnight = timeline.Between("0000-01-01", v.Date)
		r.midnights[v.Date] = midnight
	}
	slots, key := timeline.SlotsOn(v.Date, r.slotSeconds), pageKey{resource, r.site(v, resource), -1, v.Date != ""}
	var page *[pageSlots]load
	var none load
	for slot, end := slots.Held(midnight+v.Arrive, midnight+v.Depart); slot < end; slot++ {
		if key.page != slot/pageSlots {
			key.page = slot / pageSlots
			if page = r.pages[key]; page == nil && write {
				page = new([pageSlots]load)
				r.pages[key] = page
			}
		}
		if write {
			visit(&page[slot%pageSlots], 0, 0)
			continue
		}
		l := &none
		if page != nil {
			l = &page[slot%pageSlots]
		}
		visit(l, slots.Start(slot)-midnight, slots.Start(slot+1)-midnight)
	}
}

func (r *Room) site(v Visit, resource int) int {
	if resource == cores {
		return v.Host
	}
	return v.POI
}

// limit is 0 for cores where there is no host.
func (r *Room) limit(v Visit, resource int) stage2.Amount {
	switch site := r.site(v, resource); {
	case site < 0:
		return 0
	case r.capacity[resource] == nil:
		return stage2.Unlimited
	default:
		return r.capacity[resource][site]
	}
}

func (r *Room) add(v Visit, amounts Amounts, change func(*load, stage2.Amount)) {
	for resource, amount := range amounts {
		if amount != 0 && r.site(v, resource) >= 0 && r.limit(v, resource) != stage2.Unlimited {
			r.each(v, resource, true, func(l *load, _, _ int) { change(l, amount) })
		}
	}
}

// Hold sets aside what a visit must have.
func (r *Room) Hold(v Visit, least Amounts) {
	r.add(v, least, func(l *load, amount stage2.Amount) { l.held += amount })
}

// Release undoes [Room.Hold].
func (r *Room) Release(v Visit, least Amounts) {
	r.add(v, least, func(l *load, amount stage2.Amount) { l.held -= amount })
}

// Want notes what a visit could use beyond what it holds.
func (r *Room) Want(v Visit, extra Amounts) {
	r.add(v, extra, func(l *load, amount stage2.Amount) { l.wanted += amount })
}

// Grant is the part of what a visit wants that it gets. Each slot shares what it has to spare in
// proportion to the wants, and the visit has the least of its slots' shares.
func (r *Room) Grant(v Visit, wanted Amounts) (granted Amounts) {
	for resource, amount := range wanted {
		if amount == 0 {
			continue
		}
		part, limit := 1.0, r.limit(v, resource)
		r.each(v, resource, false, func(l *load, _, _ int) {
			part = min(part, float64(max(0, limit-l.held))/float64(max(l.wanted, amount)))
		})
		granted[resource] = stage2.Amount(part * float64(amount))
	}
	return granted
}

// Lack finds the first moment of a visit at which there is less than some amount of a resource left.
func (r *Room) Lack(v Visit, resource int, amount stage2.Amount) (at int, lacks bool) {
	most := r.limit(v, resource) - amount
	r.each(v, resource, false, func(l *load, from, _ int) {
		if amount > 0 && !lacks && l.held > most {
			at, lacks = max(from, v.Arrive), true
		}
	})
	return at, lacks
}

// Host is the one with the most to spare, of those that have so many cores left for a visit, or [stage2.NoHost].
func (r *Room) Host(v Visit, least stage2.Amount) int {
	best, most := stage2.NoHost, stage2.Amount(math.MinInt64)
	for host, limit := range r.capacity[cores] {
		v.Host = host
		free, spare := limit, limit
		r.each(v, cores, false, func(l *load, _, _ int) {
			free, spare = min(free, limit-l.held), min(spare, limit-l.held-l.wanted)
		})
		if free >= least && spare > most {
			best, most = host, spare
		}
	}
	return best
}

// Narrow cuts each POI's open periods down to the times with enough left of everything. The periods
// count from start on a date's clock, and with none given each POI is open for the whole length.
func (r *Room) Narrow(open [][]hours.Period, date string, start, length int, least Amounts) [][]hours.Period {
	day := Visit{Date: date, Arrive: start, Depart: start + length}
	onSomeHost := []hours.Period{{Close: length}}
	if least[cores] > 0 {
		onSomeHost = nil
		for day.Host = range r.capacity[cores] {
			onSomeHost = append(onSomeHost, r.free(day, cores, least[cores])...)
		}
		onSomeHost = outermost(onSomeHost)
	}
	narrowed := make([][]hours.Period, len(r.capacity[bandwidth]))
	for day.POI = range narrowed {
		periods := overlap(r.free(day, places, least[places]), r.free(day, bandwidth, least[bandwidth]))
		if open != nil {
			periods = overlap(periods, open[day.POI])
		}
		narrowed[day.POI] = overlap(periods, onSomeHost)
	}
	return narrowed
}

// free lists the periods, counted from a visit's start, in which some amount of a resource is left.
func (r *Room) free(v Visit, resource int, amount stage2.Amount) (periods []hours.Period) {
	limit := r.limit(v, resource)
	if amount == 0 || limit == stage2.Unlimited {
		return []hours.Period{{Close: v.Depart - v.Arrive}}
	}
	r.each(v, resource, false, func(l *load, from, to int) {
		from, to = max(from, v.Arrive)-v.Arrive, min(to, v.Depart)-v.Arrive
		switch last := len(periods) - 1; {
		case l.held > limit-amount:
		case last >= 0 && periods[last].Close == from:
			periods[last].Close = to
		default:
			periods = append(periods, hours.Period{Open: from, Close: to})
		}
	})
	return periods
}

func overlap(a, b []hours.Period) (both []hours.Period) {
	for _, p := range a {
		for _, q := range b {
			if shared := (hours.Period{Open: max(p.Open, q.Open), Close: min(p.Close, q.Close)}); shared.Open < shared.Close {
				both = append(both, shared)
			}
		}
	}
	return outermost(both)
}

// outermost orders periods, and drops those that lie inside another. The rest may still overlap, and
// are not joined, since a visit stays on one host.
func outermost(periods []hours.Period) (kept []hours.Period) {
	slices.SortFunc(periods, func(a, b hours.Period) int { return cmp.Or(a.Open-b.Open, b.Close-a.Close) })
	for _, p := range periods {
		if len(kept) == 0 || p.Close > kept[len(kept)-1].Close {
			kept = append(kept, p)
		}
	}
	return kept
}
