package tourkit

// Visit is a run of one user's consecutive photos at one POI.
type Visit struct {
	POI string
	// ArrivedAt and DepartedAt are the first and last photo's times, in Unix seconds.
	ArrivedAt, DepartedAt int64
	Photos                int
}

// Seconds is the length of the visit.
func (v Visit) Seconds() int { return int(v.DepartedAt - v.ArrivedAt) }

// Sequence is one user's outing: one or more visits, in order.
type Sequence struct {
	ID     string
	UserID string
	Visits []Visit
}

// Seconds is the span from the sequence's first photo to its last.
func (s Sequence) Seconds() int {
	if len(s.Visits) == 0 {
		return 0
	}
	return int(s.Visits[len(s.Visits)-1].DepartedAt - s.Visits[0].ArrivedAt)
}
