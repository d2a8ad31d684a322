package stage1

import "fmt"

// proof is what a search has established.
type proof struct {
	// complete: no itinerary is missing. best: none has more profit than the best known.
	complete, best bool
	// prizeBound is at least any route's prize.
	prizeBound float64
}

// boundRounding is the share of a prize by which rounding alone can leave a bound short of it.
const boundRounding = 1e-8

// profitBound is the bound to report beside the best profit found. One that
// this profit disproves is left as it is, for [Front.CheckBound] to refuse.
func (p proof) profitBound(best, floor float64) float64 {
	bound := max(0, p.prizeBound-floor)
	switch {
	case bound < best-boundRounding*max(1, floor+best):
		return bound
	case p.best:
		return best
	default:
		return max(bound, best)
	}
}

// CheckBound refuses a bound that the front itself disproves.
func (f Front) CheckBound() error {
	for _, it := range f.Itineraries {
		if it.Profit > f.ProfitBound {
			return fmt.Errorf("stage 1's bound of %v is below an itinerary's profit of %v, which is a bug in tourkit", f.ProfitBound, it.Profit)
		}
	}
	return nil
}
