package problem

import "slices"

// This file is the timetable: the only statement of the rules on hours, the break, travel and
// stops. A day is timed by SetOut, then Walk and Visit for each stop, then Walk and Finish. Deadlines
// run the same steps backwards.

// Clock is how far a day has got. Where the break falls is left open until the day ends, so it
// keeps the earliest time on each side of that choice.
type Clock struct {
	// Unrested is the time with the break still to come, and Rested with it taken or not due.
	// Either is Never where it cannot be.
	Unrested, Rested int32
	// Travel adds up the legs, where they are limited.
	Travel int32
}

// Earliest is the time on the sooner side of the break.
func (c Clock) Earliest() int { return int(min(c.Unrested, c.Rested)) }

// Dominates reports whether every way of going on from other is open to c too, and ends no later.
func (c Clock) Dominates(other Clock) bool {
	return c.Rested <= other.Rested && c.Unrested <= other.Unrested && c.Travel <= other.Travel
}

// Due is false where there is no break, or the day starts too late for it.
func (b Break) Due() bool { return b.Length > 0 && b.Length <= b.Close }

// endAfter is when a break ends that begins as soon as it can after some time, or Never.
func (b Break) endAfter(time int32) int32 {
	if end := max(int(time), b.Open) + b.Length; end <= b.Close {
		return int32(end)
	}
	return Never
}

// LastBegin is the latest that a break can begin and end by some time, or −Never.
func (b Break) LastBegin(by int32) int32 {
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

// LastEnd is the latest that a visit to poi can end, up to limit, or −Never.
func (in *Instance) LastEnd(poi, limit int) int {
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

// SetOut is the clock at the start of a day.
func (in *Instance) SetOut() Clock {
	if in.Break.Due() {
		return Clock{Rested: Never}
	}
	return Clock{Unrested: Never}
}

// Walk advances a clock by a leg.
func (in *Instance) Walk(c Clock, leg int32) Clock {
	if in.MaxTravel != nil {
		c.Travel = min(c.Travel+leg, Never)
	}
	return Clock{min(c.Unrested+leg, Never), min(c.Rested+leg, Never), c.Travel}
}

// Visit waits for poi to open, stays, and may then take the break.
func (in *Instance) Visit(c Clock, poi int) Clock {
	c.Rested = int32(min(in.Begin(poi, int(c.Rested))+in.Stay[poi], Never))
	if c.Unrested < Never {
		c.Unrested = int32(min(in.Begin(poi, int(c.Unrested))+in.Stay[poi], Never))
		end := in.Break.endAfter(c.Unrested)
		if c.Rested = min(c.Rested, end); end == Never && int(c.Unrested) > in.Break.Open {
			c.Unrested = Never
		}
	}
	return c
}

// Finish is the duration of a day that has reached its end, or Never if it breaks a rule.
func (in *Instance) Finish(c Clock, stops int) int {
	if !c.Meets(in.EndBy(in.Budget)) || !in.MayTravel(int(c.Travel)) || stops < max(1, in.MinStops) || !in.HasRoom(stops-1) {
		return Never
	}
	if int(c.Unrested) <= in.Break.Open {
		return int(c.Unrested)
	}
	return int(c.Rested)
}

// MayTravel reports whether legs that add up to travel are within the limit.
func (in *Instance) MayTravel(travel int) bool {
	return in.MaxTravel == nil || travel <= *in.MaxTravel
}

// HasRoom reports whether a day of so many stops may make another.
func (in *Instance) HasRoom(stops int) bool { return in.MaxStops == 0 || stops < in.MaxStops }

// Deadline is the latest that a clock may show, on each side of the break, for the rest of a day to work.
type Deadline struct{ Unrested, Rested int32 }

// Meets reports whether the clock is in time on either side of the break.
func (c Clock) Meets(d Deadline) bool { return c.Rested <= d.Rested || c.Unrested <= d.Unrested }

// EndBy is the deadline at the end of a day of at most some duration.
func (in *Instance) EndBy(duration int) Deadline {
	if in.Break.Due() {
		return Deadline{int32(min(duration, in.Break.Open)), int32(duration)}
	}
	return Deadline{-Never, int32(duration)}
}

// BeforeWalk turns the deadline for ending a leg into that for starting it.
func (d Deadline) BeforeWalk(leg int32) Deadline {
	return Deadline{max(d.Unrested-leg, -Never), max(d.Rested-leg, -Never)}
}

// BeforeVisit turns the deadline for leaving poi into that for reaching it.
func (in *Instance) BeforeVisit(d Deadline, poi int) Deadline {
	if in.Break.Due() {
		d.Unrested = int32(in.LastEnd(poi, int(max(d.Unrested, in.Break.LastBegin(d.Rested)))) - in.Stay[poi])
	}
	d.Rested = int32(in.LastEnd(poi, int(d.Rested)) - in.Stay[poi])
	return d
}

// TimeBetween is the most that legs and stays can take, from a clock on, and still meet a deadline.
func (in *Instance) TimeBetween(c Clock, d Deadline) int32 {
	if c.Unrested == Never {
		return d.Rested - c.Rested
	}
	return max(d.Unrested-c.Unrested, d.Rested-min(c.Rested, c.Unrested+int32(in.Break.Length)))
}

// Busy is the time that a day has used, not counting its break. Bounds that know nothing of the
// break compare it with BusyBy.
func (in *Instance) Busy(c Clock) int {
	if in.Break.Due() && c.Rested < Never {
		return min(int(c.Unrested), int(c.Rested)-in.Break.Length)
	}
	return c.Earliest()
}

// BusyBy is the most that a day of some duration can be busy.
func (in *Instance) BusyBy(duration int) int {
	if in.Break.Due() {
		return max(min(duration, in.Break.Open), duration-in.Break.Length)
	}
	return duration
}

// Waits reports whether a day can be longer than its stays and legs.
func (in *Instance) Waits() bool { return in.Open != nil || in.Break.Due() }

// Limited reports whether there is a limit on travel, stops or kinds.
func (in *Instance) Limited() bool {
	return in.MaxTravel != nil || in.MinStops > 1 || in.MaxStops > 0 || in.Most != nil
}
