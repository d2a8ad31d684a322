package simulate

import (
	"fmt"
	"slices"

	"tourkit"
)

// Options say how the day may differ from the plan. Start from [DefaultOptions].
type Options struct {
	// Stray lists the shares of tourists, from 0 to 1, who follow their own best itinerary instead of the plan.
	Stray []float64 `json:"stray"`
	// Noise is the coefficient of variation of each stay.
	Noise float64 `json:"noise"`
	// Patience is the longest that anyone stands in one queue, in seconds. With nil, they
	// stay for as long as the visit can still be made.
	Patience *int `json:"patience_s"`
	// Repeats is the number of replays for each share.
	Repeats int    `json:"repeats"`
	Seed    uint64 `json:"seed"`
	// Workers is the number of cores to use; zero means all. It never changes the answer.
	Workers int `json:"-"`
}

// DefaultOptions returns the settings that the command uses without flags.
func DefaultOptions() Options {
	return Options{Stray: []float64{0, 0.1, 0.25, 0.5, 1}, Noise: 0.2, Repeats: 20, Seed: 1}
}

const (
	mostShares  = 101
	mostRepeats = 10_000
	mostNoise   = 10
)

// Validate gives a [*tourkit.SettingError] for options that are out of range.
func (o Options) Validate() error {
	refuse := func(cause, remedy string) error { return &tourkit.SettingError{Cause: cause, Remedy: remedy} }
	for i, share := range o.Stray {
		if !(share >= 0 && share <= 1) {
			return refuse(fmt.Sprintf("the share who stray is %v", share), "give a fraction from 0 to 1, such as 0.25 for 25%")
		}
		if slices.Index(o.Stray, share) < i {
			return refuse(fmt.Sprintf("the share who stray is %v twice", share), "give each once")
		}
	}
	switch {
	case len(o.Stray) == 0 || len(o.Stray) > mostShares:
		return refuse(fmt.Sprintf("there are %d shares who stray", len(o.Stray)), fmt.Sprintf("give from 1 to %d", mostShares))
	case !(o.Noise >= 0 && o.Noise <= mostNoise):
		return refuse(fmt.Sprintf("the noise is %v", o.Noise), fmt.Sprintf("give from 0 to %d, such as 0.2 for stays that vary by 20%%", mostNoise))
	case o.Patience != nil && (*o.Patience < 0 || *o.Patience > tourkit.MaxBudget):
		return refuse(fmt.Sprintf("the patience is %d s", *o.Patience), "give from 0 to 48h")
	case o.Repeats < 1 || o.Repeats > mostRepeats:
		return refuse(fmt.Sprintf("there are %d repeats", o.Repeats), fmt.Sprintf("give from 1 to %d", mostRepeats))
	case o.Workers < 0:
		return refuse(fmt.Sprintf("there are %d workers", o.Workers), "give 0 for all cores, or a number of them")
	}
	return nil
}
