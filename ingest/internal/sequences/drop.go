package sequences

// verdict is why a sequence is dropped, or valid.
type verdict int

const (
	singlePhoto verdict = iota
	zeroDuration
	tooLong
	cycle
	rarePOI
	valid
)

// reasons gives sequences.dropped_reason for each verdict.
var reasons = [...]string{
	singlePhoto: "single_photo", zeroDuration: "zero_duration", tooLong: "too_long", cycle: "cycle", rarePOI: "rare_poi", valid: "",
}

// judge applies the rules for dropping sequences.
type judge struct {
	maxDuration int64
	minVisits   int
	visits      []int
	// lastSeen holds, for each POI, the last round in which it was visited.
	lastSeen []int
	round    int
}

func (b *builder) newJudge(visits []int) *judge {
	return &judge{maxDuration: int64(b.Settings.MaxDuration), minVisits: b.Settings.MinVisits, visits: visits, lastSeen: make([]int, len(visits))}
}

// verdict gives the first reason that applies.
func (j *judge) verdict(o *outing) verdict {
	switch span := o.end() - o.start(); {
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
