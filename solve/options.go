package solve

import (
	"io"
	"time"
)

// Model names the equations for a POI's profit and stay.
type Model string

// The models.
const (
	// Balanced scales interest and popularity to 0…1 and keeps stays realistic.
	Balanced Model = "balanced"
	// Paper is the +Tour paper's equations as printed.
	Paper Model = "paper"
	// Learned values a POI by its chance of a visit, from where the city's trips went, and lengthens
	// stays by what photos miss. A tourist's ends and must-visits draw the day towards them.
	Learned Model = "learned"
)

// Interest names how a history becomes an interest in a category.
type Interest string

// The measures of interest.
const (
	// ByTime sums each visit's length over its POI's mean.
	ByTime Interest = "time"
	// ByFrequency counts visits.
	ByFrequency Interest = "frequency"
)

// Dominance names the rule by which stage 1 discards partial itineraries.
type Dominance string

// The dominance rules.
const (
	// Exact discards only what cannot reach the front.
	Exact Dominance = "exact"
	// Published is the paper's rule, which can lose optimal itineraries.
	Published Dominance = "published"
)

// Solver names the program that solves stage 2.
type Solver string

// The solvers. All but Builtin must be installed.
const (
	Builtin Solver = "builtin"
	CBC     Solver = "cbc"
	LPSolve Solver = "lpsolve"
	HiGHS   Solver = "highs"
)

// Options are the settings of both stages. Start from [DefaultOptions].
type Options struct {
	Model Model `json:"model"`
	// Alpha weighs interest against popularity, from 0 (popularity alone) to 1.
	// Under [Learned], 0 ignores the tourist's tastes, and Interest does not apply.
	Alpha     float64   `json:"alpha"`
	Interest  Interest  `json:"interest"`
	Dominance Dominance `json:"dominance"`
	// LabelCap limits the partial itineraries in one tourist's exact search. With more than 250
	// POIs in reach the limit is an eighth of it, and with more than 600 it is at most 5,000.
	LabelCap int `json:"label_cap"`

	Solver Solver `json:"solver"`
	// Gap is the relative distance from the bound at which stage 2 may stop.
	Gap float64 `json:"gap"`
	// Reroute adds itineraries beyond the fronts that steer crowds apart.
	Reroute bool `json:"reroute"`
	// MinShare, from 0 to 1, is the least part of their best profit that a tourist's day may have. One for whom
	// visitor limits leave no such day is unplanned.
	MinShare float64 `json:"min_share,omitempty"`
	// BestOnly offers stage 2 just each tourist's most profitable itinerary: the
	// RA-PersTour baseline.
	BestOnly bool `json:"best_only"`

	// TimeLimit ends the search with the best plan so far. Zero leaves only the
	// limits on work, under which the same problem always gets the same answer.
	TimeLimit time.Duration `json:"time_limit_ns"`
	// AlwaysFinish has a cancelled search still finish and check the best plan so far, though that takes
	// a crowd seconds. Without it, only up to a few hundred tourists among a few hundred POIs get that plan,
	// and only where no timetable, step-free route or large street map must be searched for it.
	AlwaysFinish bool `json:"-"`
	// Workers is the number of cores to use; zero means all. It never changes the answer.
	Workers int `json:"-"`
	// Progress, where set, is told how many of stage 1's searches have ended. Calls never overlap.
	Progress func(done, total int) `json:"-"`
	// MPS, where set, receives stage 2 as a mixed-integer program.
	MPS io.Writer `json:"-"`
}

// DefaultOptions returns the settings that the commands use without flags.
func DefaultOptions() Options {
	return Options{
		Model: Balanced, Alpha: 0.5, Interest: ByTime, Dominance: Exact, LabelCap: 1_000_000,
		Solver: Builtin, Gap: optimalGap,
	}
}

// PlanOptions returns the settings of "tourkit plan". Its label cap is lower: someone is waiting, and
// wants the best day more than a proof of every shorter one.
func PlanOptions() Options {
	options := DefaultOptions()
	options.LabelCap = 400_000
	return options
}
