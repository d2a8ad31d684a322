package search

// Proof is what a search has established.
type Proof struct {
	// Complete: no itinerary is missing. Best: none has more profit than the best known.
	Complete, Best bool
	// PrizeBound is at least any route's prize.
	PrizeBound float64
}

// boundRounding is the share of a prize by which rounding alone can leave a bound short of it.
const boundRounding = 1e-8

// ProfitBound is the bound to report beside the best profit found. One that
// this profit disproves is left as it is, for [Front.CheckBound] to refuse.
func (p Proof) ProfitBound(best, floor float64) float64 {
	bound := max(0, p.PrizeBound-floor)
	switch {
	case bound < best-boundRounding*max(1, floor+best):
		return bound
	case p.Best:
		return best
	default:
		return max(bound, best)
	}
}
