package simulate

import (
	"math"
	"math/rand/v2"
)

// draws are one repeat's random numbers. Every share uses the same ones, so that
// the differences between shares owe little to chance.
type draws struct {
	// rank is by trip: each one's place in a random order, plus one common fraction.
	// So a share that is no whole number of trips is right on average.
	rank []float64
	// stretch multiplies each stay.
	stretch []float64
}

// draw makes stays lognormal with mean 1 and coefficient of variation noise: σ² = ln(1 + noise²), μ = −σ²/2.
func (c *crowd) draw(seed uint64, repeat int, noise float64) draws {
	random := rand.New(rand.NewPCG(seed, uint64(repeat)))
	d, fraction := draws{stretch: make([]float64, c.stays)}, random.Float64()
	for _, place := range random.Perm(c.trips) {
		d.rank = append(d.rank, float64(place)+fraction)
	}
	variance := math.Log1p(noise * noise)
	for i := range d.stretch {
		d.stretch[i] = math.Exp(math.Sqrt(variance)*random.NormFloat64() - variance/2)
	}
	return d
}

func (d draws) strays(trip int, share float64) bool {
	return share == 1 || d.rank[trip] < share*float64(len(d.rank))
}

func (d draws) stay(s *stop) int { return int(math.Round(float64(s.stay) * d.stretch[s.draw])) }
