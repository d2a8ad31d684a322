package problem

import "tourkit/internal/legs"

// Timetable is when each part of a day happens.
type Timetable struct {
	// Begins is when each visit begins.
	Begins   []int
	Duration int
	// BreakAfter is the index of the stop that the break follows, or −1 where there is none.
	BreakAfter, BreakBegin int
	// Ways has the way to each stop and then to the end, where the instance is [Timed].
	Ways []legs.Way
}

// Timetable times an itinerary, with the break wherever it ends the day soonest, and as late as
// that allows. ok is false where the itinerary breaks a rule other than Must.
func (in *Instance) Timetable(pois []int) (t Timetable, ok bool) {
	t = in.timetable(pois, make([]int, len(pois)))
	return t, t.Duration < Never
}

// Schedule is [Instance.Timetable] for inner loops. It writes into begins, and allocates nothing.
func (in *Instance) Schedule(pois, begins []int) (duration int, ok bool) {
	duration = in.timetable(pois, begins).Duration
	return duration, duration < Never
}

func (in *Instance) timetable(pois, begins []int) Timetable {
	t := in.fixedTimetable(pois, begins)
	if in.Timed != nil && t.Duration < Never {
		return in.timedTimetable(pois, begins)
	}
	return t
}

func (in *Instance) fixedTimetable(pois, begins []int) Timetable {
	if !in.KeepsQuotas(pois) {
		return Timetable{Begins: begins, Duration: Never, BreakAfter: NoPOI}
	}
	t := Timetable{Begins: begins, BreakAfter: NoPOI}
	c, from := in.SetOut(), NoPOI
	for i, poi := range pois {
		c, from = in.Visit(in.Walk(c, int32(in.LegBetween(from, poi))), poi), poi
		if begins[i] = c.Earliest() - in.Stay[poi]; c.Rested < Never && c.Rested == in.Break.endAfter(c.Unrested) {
			t.BreakAfter, t.BreakBegin = i, int(c.Rested)-in.Break.Length
		}
	}
	c = in.Walk(c, int32(in.LegBetween(from, NoPOI)))
	if t.Duration = in.Finish(c, len(pois)); t.Duration == Never || t.Duration != int(c.Rested) || t.BreakAfter == NoPOI {
		return Timetable{Begins: begins, Duration: t.Duration, BreakAfter: NoPOI}
	}
	now := t.BreakBegin + in.Break.Length
	for i := t.BreakAfter + 1; i < len(pois); i++ {
		begins[i] = in.Begin(pois[i], now+in.LegBetween(pois[i-1], pois[i]))
		now = begins[i] + in.Stay[pois[i]]
	}
	return t
}

// NoPOI stands for the start or the end of the day, in place of a POI.
const NoPOI = legs.NoPOI

// LegBetween is the leg between two POIs, either of which may be NoPOI.
func (in *Instance) LegBetween(from, to int) int {
	switch {
	case from == NoPOI && to == NoPOI:
		return Never
	case from == NoPOI:
		return in.FromStart[to]
	case to == NoPOI:
		return in.ToEnd[from]
	default:
		return int(in.Legs[from][to])
	}
}

// DurationWithoutWaits adds up an itinerary's legs and stays, which is a lower bound on its duration.
func (in *Instance) DurationWithoutWaits(pois []int) int {
	duration, from := 0, NoPOI
	for _, poi := range pois {
		duration, from = duration+in.LegBetween(from, poi)+in.Stay[poi], poi
	}
	return duration + in.LegBetween(from, NoPOI)
}
