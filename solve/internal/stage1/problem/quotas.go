package problem

// Quotas limit a day's stops of each kind. They depend only on the set of POIs visited, so two
// paths through the same set still compare by their clocks alone. The zero value is no limit.
type Quotas struct {
	// Most has each kind's limit.
	Most []int
	// Kind has each POI's index in Most, or NoKind.
	Kind []int
}

// NoKind is the kind of a POI that is under no quota.
const NoKind = -1

// KindOf is a POI's kind, or NoKind.
func (q *Quotas) KindOf(poi int) int {
	if q.Most == nil {
		return NoKind
	}
	return q.Kind[poi]
}

// Room is how many more stops of each kind a day may make.
type Room []int

// FullRoom is the room of a day with no stops, in the storage of another if that is large enough.
func (q *Quotas) FullRoom(storage Room) Room { return append(storage[:0], q.Most...) }

// Admits reports whether there is room for a stop of some kind.
func (r Room) Admits(kind int) bool { return kind == NoKind || r[kind] > 0 }

// Take counts a stop of some kind, and reports whether there was room for it.
func (r Room) Take(kind int) bool {
	if kind == NoKind {
		return true
	}
	r[kind]--
	return r[kind] >= 0
}

// UsualKinds is how many kinds are counted without allocating.
const UsualKinds = 32

// KeepsQuotas reports whether a day of some POIs is within every quota.
func (q *Quotas) KeepsQuotas(pois []int) bool {
	if q.Most == nil {
		return true
	}
	room := q.FullRoom(make(Room, UsualKinds))
	for _, poi := range pois {
		if !room.Take(q.Kind[poi]) {
			return false
		}
	}
	return true
}
