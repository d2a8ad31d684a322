package legs

import (
	"math"
	"slices"

	"tourkit"
	"tourkit/geo/streets"
)

// This file measures legs against a limit on walking, in centimetres. A walk counts its time at the pace of the streets,
// unless a stored distance says otherwise.

// Pace is in centimetres a second.
const Pace = int(100 * streets.Speed)

// offPace reports whether a stored distance differs from its time by more than their rounding.
func offPace(trip tourkit.Travel) bool {
	return trip.Meters != nil && !trip.Estimated && !trip.NoRoute && math.Abs(*trip.Meters-float64(trip.Seconds)*streets.Speed) > 1
}

// KeepsPace reports whether every walk's distance follows from its time. On foot, a limit on walking is then one on travel.
func (t *Table) KeepsPace() bool { return t.keepsPace() }

func (d *Day) walked(from, to int) int {
	if t := d.table; from != NoPOI && to != NoPOI && t.stored[from] != nil && t.stored[from][to] > 0 {
		if trip := t.travel[t.stored[from][to]-1]; offPace(trip) {
			return 100 * int(math.Round(min(*trip.Meters, Never)))
		}
	}
	return Pace * d.onFoot.at(from, to)
}

// LeastWalked is no more than any way between two POIs walks.
func (d *Day) LeastWalked(from, to int) int { return d.walkedWith(from, to, 0) }

// walkedWith is the lesser of the walk, and of those to the nearest stops with so many metres more.
func (d *Day) walkedWith(from, to, more int) int {
	if a, b := d.ends(from, to); a != nil && b != nil {
		return min(d.walked(from, to), 100*(a.meters()+b.meters()+more))
	}
	return d.walked(from, to)
}

// LeastWalks is the time that each leg walks at least, at some pace. None is above [Day.Least], and the pace is
// brisk enough for that to cut few of them.
func (d *Day) LeastWalks() (_ Set, pace int) {
	pace = d.table.briskPace()
	return d.Least.mapped(func(from, to, seconds int) int { return min(seconds, d.LeastWalked(from, to)/pace) }), pace
}

// briskPaceOf is [Pace], or the pace that only one in twenty of the stored trips beats if that is more.
func briskPaceOf(travel []tourkit.Travel) int {
	paces := []int{Pace}
	for _, trip := range travel {
		if offPace(trip) && trip.Seconds > 0 {
			paces = append(paces, int(min(math.Ceil(100**trip.Meters/float64(trip.Seconds)), Never)))
		}
	}
	slices.Sort(paces)
	return max(Pace, paces[len(paces)*19/20])
}

// LikelyWalks is the time that each leg is likely to walk, at [Pace], for one who rides wherever that walks less.
func (d *Day) LikelyWalks() Set {
	return d.Least.mapped(func(from, to, _ int) int { return min(Never, (d.walkedWith(from, to, nearMeters)+Pace-1)/Pace) })
}

// mapped changes each leg that has a route.
func (s *Set) mapped(change func(from, to, seconds int) int) Set {
	leg := func(from, to int) int {
		if seconds := s.at(from, to); seconds < Never {
			return change(from, to, seconds)
		}
		return Never
	}
	other := Set{FromStart: slices.Clone(s.FromStart), ToEnd: slices.Clone(s.ToEnd)}
	for from := range s.Between {
		row := make([]int32, len(s.Between))
		for to := range row {
			row[to] = int32(leg(from, to))
		}
		other.Between, other.FromStart[from], other.ToEnd[from] = append(other.Between, row), leg(NoPOI, from), leg(from, NoPOI)
	}
	return other
}
