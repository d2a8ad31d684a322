package sequences

// verdict is why a sequence is dropped, or valid.
type verdict int

const (
	longSpan verdict = iota
	singlePhoto
	zeroDuration
	tooLong
	cycle
	rarePOI
	valid
)

// reasons gives sequences.dropped_reason for each verdict.
var reasons = [...]string{
	longSpan: "long_span", singlePhoto: "single_photo", zeroDuration: "zero_duration", tooLong: "too_long", cycle: "cycle", rarePOI: "rare_poi", valid: "",
}

// judge applies the rules for dropping sequences.
type judge struct {
	leftOut     func(*outing) bool
	maxDuration int64
	minVisits   int
	visits      []int
	// lastSeen holds, for each POI, the last round in which it was visited.
	lastSeen []int
	round    int
}

func (b *builder) newJudge(all *outings) (*judge, error) {
	j := &judge{leftOut: b.leftOut, maxDuration: int64(b.Settings.MaxDuration), minVisits: b.Settings.MinVisits, visits: all.visits, lastSeen: make([]int, len(all.visits))}
	if b.spans == nil {
		return j, nil
	}
	// The visits of users who are left out keep no POI from being rare.
	return j, all.each(b.ctx, func(o *outing) error {
		if o.end() > o.start() && b.leftOut(o) {
			for _, v := range o.visits {
				j.visits[v.poi]--
			}
		}
		return nil
	})
}

func (b *builder) leftOut(o *outing) bool {
	return b.spans != nil && b.spans[string(o.user)].Seconds() > int64(b.Settings.MaxUserSpan)
}

// verdict gives the first reason that applies.
func (j *judge) verdict(o *outing) verdict {
	switch span := o.end() - o.start(); {
	case j.leftOut(o):
		return longSpan
	case o.photos() == 1 && span == 0:
		return singlePhoto
	case span == 0:
		return zeroDuration
	case span > j.maxDuration:
		return tooLong
	}
	j.round++
	result := valid
	for _, v := range o.visits {
		if j.lastSeen[v.poi] == j.round {
			return cycle
		}
		j.lastSeen[v.poi] = j.round
		if j.visits[v.poi] < j.minVisits {
			result = rarePOI
		}
	}
	return result
}
