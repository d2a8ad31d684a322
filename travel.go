package tourkit

// Travel is the directed trip between two POIs.
type Travel struct {
	From, To string
	// Seconds holds only where NoRoute is false.
	Seconds int
	NoRoute bool
	// Estimated is true where Seconds was worked out from a distance.
	Estimated bool
	Meters    *float64
}

// WalkingSpeed is in straight-line metres a second: the median over the 13
// published matrices of walking times.
const WalkingSpeed = 1.07
