package stage1

import "slices"

// This file is the timetable: the only statement of the rules on hours, the break, travel and
// stops. A day is timed by setOut, then walk and visit for each stop, then walk and finish. Deadlines
// run the same steps backwards.

// clock is how far a day has got. Where the break falls is left open until the day ends, so it
// keeps the earliest time on each side of that choice.
type clock struct {
	// unrested is the time with the break still to come, and rested with it taken or not due.
	// Either is Never where it cannot be.
	unrested, rested int32
	// travel adds up the legs, where they are limited.
	travel int32
}

func (c clock) earliest() int { return int(min(c.unrested, c.rested)) }

// dominates reports whether every way of going on from other is open to c too, and ends no later.
func (c clock) dominates(other clock) bool {
	return c.rested <= other.rested && c.unrested <= other.unrested && c.travel <= other.travel
}

// due is false where there is no break, or the day starts too late for it.
func (b Break) due() bool { return b.Length > 0 && b.Length <= b.Close }

// endAfter is when a break ends that begins as soon as it can after some time, or Never.
func (b Break) endAfter(time int32) int32 {
	if end := max(int(time), b.Open) + b.Length; end <= b.Close {
		return int32(end)
	}
	return Never
}

// lastBegin is the latest that a break can begin and end by some time, or −Never.
func (b Break) lastBegin(by int32) int32 {
	if begin := min(int(by), b.Close) - b.Length; begin >= b.Open {
		return int32(begin)
	}
	return -Never
}

// Begin is the first moment, at or after reached, at which a visit to poi can
// begin, or Never.
func (in *Instance) Begin(poi, reached int) int {
	if in.Open == nil {
		return reached
	}
	for _, period := range in.Open[poi] {
		if begin := max(reached, period.Open); begin+in.Stay[poi] <= period.Close {
			return begin
		}
	}
	return Never
}

// lastEnd is the latest that a visit to poi can end, up to limit, or −Never.
func (in *Instance) lastEnd(poi, limit int) int {
	if in.Open == nil {
		return limit
	}
	for _, period := range slices.Backward(in.Open[poi]) {
		if end := min(limit, period.Close); period.Open+in.Stay[poi] <= end {
			return end
		}
	}
	return -Never
}

func (in *Instance) setOut() clock {
	if in.Break.due() {
		return clock{rested: Never}
	}
	return clock{unrested: Never}
}

func (in *Instance) walk(c clock, leg int32) clock {
	if in.MaxTravel != nil {
		c.travel = min(c.travel+leg, Never)
	}
	return clock{min(c.unrested+leg, Never), min(c.rested+leg, Never), c.travel}
}

// visit waits for poi to open, stays, and may then take the break.
func (in *Instance) visit(c clock, poi int) clock {
	c.rested = int32(min(in.Begin(poi, int(c.rested))+in.Stay[poi], Never))
	if c.unrested < Never {
		c.unrested = int32(min(in.Begin(poi, int(c.unrested))+in.Stay[poi], Never))
		end := in.Break.endAfter(c.unrested)
		if c.rested = min(c.rested, end); end == Never && int(c.unrested) > in.Break.Open {
			c.unrested = Never
		}
	}
	return c
}

// finish is the duration of a day that has reached its end, or Never if it breaks a rule.
func (in *Instance) finish(c clock, stops int) int {
	if !c.meets(in.endBy(in.Budget)) || !in.mayTravel(int(c.travel)) || stops < max(1, in.MinStops) || !in.hasRoom(stops-1) {
		return Never
	}
	if int(c.unrested) <= in.Break.Open {
		return int(c.unrested)
	}
	return int(c.rested)
}

func (in *Instance) mayTravel(travel int) bool {
	return in.MaxTravel == nil || travel <= *in.MaxTravel
}

// hasRoom reports whether a day of so many stops may make another.
func (in *Instance) hasRoom(stops int) bool { return in.MaxStops == 0 || stops < in.MaxStops }

// deadline is the latest that a clock may show, on each side of the break, for the rest of a day to work.
type deadline struct{ unrested, rested int32 }

func (c clock) meets(d deadline) bool { return c.rested <= d.rested || c.unrested <= d.unrested }

// endBy is the deadline at the end of a day of at most some duration.
func (in *Instance) endBy(duration int) deadline {
	if in.Break.due() {
		return deadline{int32(min(duration, in.Break.Open)), int32(duration)}
	}
	return deadline{-Never, int32(duration)}
}

func (d deadline) beforeWalk(leg int32) deadline {
	return deadline{max(d.unrested-leg, -Never), max(d.rested-leg, -Never)}
}

// beforeVisit turns the deadline for leaving poi into that for reaching it.
func (in *Instance) beforeVisit(d deadline, poi int) deadline {
	if in.Break.due() {
		d.unrested = int32(in.lastEnd(poi, int(max(d.unrested, in.Break.lastBegin(d.rested)))) - in.Stay[poi])
	}
	d.rested = int32(in.lastEnd(poi, int(d.rested)) - in.Stay[poi])
	return d
}

// timeBetween is the most that legs and stays can take, from a clock on, and still meet a deadline.
func (in *Instance) timeBetween(c clock, d deadline) int32 {
	if c.unrested == Never {
		return d.rested - c.rested
	}
	return max(d.unrested-c.unrested, d.rested-min(c.rested, c.unrested+int32(in.Break.Length)))
}

// busy is the time that a day has used, not counting its break. Bounds that know nothing of the
// break compare it with busyBy.
func (in *Instance) busy(c clock) int {
	if in.Break.due() && c.rested < Never {
		return min(int(c.unrested), int(c.rested)-in.Break.Length)
	}
	return c.earliest()
}

// busyBy is the most that a day of some duration can be busy.
func (in *Instance) busyBy(duration int) int {
	if in.Break.due() {
		return max(min(duration, in.Break.Open), duration-in.Break.Length)
	}
	return duration
}

// waits reports whether a day can be longer than its stays and legs.
func (in *Instance) waits() bool { return in.Open != nil || in.Break.due() }

// limited reports whether there is a limit on travel or stops.
func (in *Instance) limited() bool { return in.MaxTravel != nil || in.MinStops > 1 || in.MaxStops > 0 }
