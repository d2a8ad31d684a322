package stage1

// Timetable is when each part of a day happens.
type Timetable struct {
	// Begins is when each visit begins.
	Begins   []int
	Duration int
	// BreakAfter is the index of the stop that the break follows, or −1 where there is none.
	BreakAfter, BreakBegin int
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
	t := Timetable{Begins: begins, BreakAfter: none}
	c, from := in.setOut(), none
	for i, poi := range pois {
		c, from = in.visit(in.walk(c, int32(in.legBetween(from, poi))), poi), poi
		if begins[i] = c.earliest() - in.Stay[poi]; c.rested < Never && c.rested == in.Break.endAfter(c.unrested) {
			t.BreakAfter, t.BreakBegin = i, int(c.rested)-in.Break.Length
		}
	}
	c = in.walk(c, int32(in.legBetween(from, none)))
	if t.Duration = in.finish(c, len(pois)); t.Duration == Never || t.Duration != int(c.rested) || t.BreakAfter == none {
		return Timetable{Begins: begins, Duration: t.Duration, BreakAfter: none}
	}
	now := t.BreakBegin + in.Break.Length
	for i := t.BreakAfter + 1; i < len(pois); i++ {
		begins[i] = in.Begin(pois[i], now+in.legBetween(pois[i-1], pois[i]))
		now = begins[i] + in.Stay[pois[i]]
	}
	return t
}

// none stands for the start or the end of the day, in place of a POI.
const none = -1

func (in *Instance) legBetween(from, to int) int {
	switch {
	case from == none && to == none:
		return Never
	case from == none:
		return in.FromStart[to]
	case to == none:
		return in.ToEnd[from]
	default:
		return int(in.Legs[from][to])
	}
}
