package tourkit

// MaxDays is the longest trip.
const MaxDays = 60

// Break is a pause, such as lunch, that lies wholly inside a window. It comes after a stop and
// before the next leg, and counts against the budget. A day needs none if it ends by the time
// that the window opens, or starts too late for the break to fit.
type Break struct {
	// Length is in seconds.
	Length int `json:"length_s"`
	// From and To are the window, in seconds after the midnight that begins the day. To may pass the next.
	From int `json:"from_s"`
	To   int `json:"to_s"`
}
