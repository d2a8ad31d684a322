// Package evaluate judges +Tour against two baselines by leave-one-out: each
// tourist is planned without one of their own sequences, and then compared with it.
// [Run] does that for a cohort on a shared network. [Trips] judges the models instead,
// by how well they predict each real trip.
package evaluate

import (
	"fmt"
	"slices"

	"tourkit/solve"
	"tourkit/solve/internal/cohorts"
)

// Method is a way of planning a cohort.
type Method string

// The methods.
const (
	// PlusTour lets stage 2 choose among each tourist's whole front.
	PlusTour Method = "plus_tour"
	// RAPersTour gives each tourist their most profitable itinerary, and then allocates.
	RAPersTour Method = "ra_perstour"
	// Popularity is +Tour with α = 0, blind to what the tourist likes.
	Popularity Method = "popularity"
)

// Label is the method's name for people.
func (m Method) Label() string {
	return map[Method]string{PlusTour: "+Tour", RAPersTour: "RA-PersTour", Popularity: "Popularity only"}[m]
}

// Evaluation is every method on every cohort and scenario, in one city.
type Evaluation struct {
	Protocol Protocol
	Trials   []Trial
}

// Protocol is how an evaluation was made.
type Protocol struct {
	Options solve.Options `json:"options"`
	// CohortFile is the tourists' file, if any. Drawn cohorts have one of Seeds each.
	CohortFile string   `json:"cohort_file,omitempty"`
	Seeds      []uint64 `json:"seeds,omitempty"`
	// Budget is every drawn tourist's, in seconds, or 0 where each has their sequence's.
	Budget int `json:"budget_s,omitempty"`
	// These are totals over the cohorts. HeldOut counts tourists with a hidden sequence,
	// Pinned those with a given first or last POI, and Redrawn the draws that nothing fitted.
	Tourists int `json:"tourists"`
	HeldOut  int `json:"held_out"`
	Pinned   int `json:"pinned"`
	Redrawn  int `json:"redrawn"`
	// TrainingCity is set where the learned model is judged in a city that it was fitted on.
	TrainingCity string `json:"training_city,omitempty"`
}

// Trial is one method on one cohort in one scenario.
type Trial struct {
	// Cohort counts from 1.
	Cohort   int          `json:"cohort"`
	Scenario string       `json:"scenario"`
	Method   Method       `json:"method"`
	Status   solve.Status `json:"status"`
	// Objective, like each score, counts profit by the tourist's own interests,
	// whatever the method planned by.
	Objective float64      `json:"objective"`
	Gap       float64      `json:"gap"`
	Seconds   solve.Timing `json:"seconds"`
	// Scores has an entry for each planned tourist.
	Scores []Score `json:"-"`
}

// Score is how one tourist fared in a trial.
type Score struct {
	Tourist string
	// HeldOut counts the POIs of the held-out sequence. Without one it is 0, and
	// Recall, Precision and FScore are nil.
	HeldOut                   int
	Recall, Precision, FScore *float64
	// AE and UE are nil for a tourist with no application.
	AE, UE *float64
	// ProfitShare is the itinerary's profit over the best on the tourist's front.
	ProfitShare     float64
	Stops, Degraded int
}

// relaxed reports whether +Tour left any stop with less than a minimum.
func (e Evaluation) relaxed() bool {
	return slices.ContainsFunc(e.Trials, func(t Trial) bool { return t.Method == PlusTour && t.Status == solve.Relaxed })
}

// Ends says "free", "pinned" or "mixed".
func (p Protocol) Ends() string { return cohorts.Ends(p.Pinned, p.Tourists) }

// Statement says in a few sentences what a reader must know to judge the figures.
func (p Protocol) Statement() []string {
	cohort := fmt.Sprintf("the %d tourists of %s", p.Tourists, p.CohortFile)
	switch n := len(p.Seeds); {
	case n == 0 && p.CohortFile == "":
		cohort = fmt.Sprintf("%d given tourists", p.Tourists)
	case n == 1:
		cohort = fmt.Sprintf("%d tourists drawn with seed %d (%d redrawn)", p.Tourists, p.Seeds[0], p.Redrawn)
	case n > 1:
		cohort = fmt.Sprintf("%d cohorts of %d tourists, seeds %d to %d (%d redrawn); ± is the 95%% confidence interval",
			n, p.Tourists/n, p.Seeds[0], p.Seeds[n-1], p.Redrawn)
	}
	ends := map[string]string{
		"free":   "Ends are free. Pinning them gives away part of the answer, and much higher F-scores.",
		"pinned": "Ends are pinned, which gives away part of the answer: recall, precision and F-score are inflated.",
		"mixed":  fmt.Sprintf("Ends are pinned for %d of %d tourists, which gives away part of the answer.", p.Pinned, p.Tourists),
	}[p.Ends()]
	model := fmt.Sprintf("Model %s, α = %g, interest by %s, %s dominance", p.Options.Model, p.Options.Alpha, p.Options.Interest, p.Options.Dominance)
	if p.Options.Model == solve.Learned {
		model = fmt.Sprintf("Model learned, α = %g, %s dominance", p.Options.Alpha, p.Options.Dominance)
	}
	if p.Options.Reroute {
		model += ", with re-routing"
	}
	if p.Budget > 0 {
		model += fmt.Sprintf(", with a budget of %.4g minutes for all", float64(p.Budget)/60)
	}
	method := "Leave-one-out on " + cohort + "."
	if p.HeldOut == 0 {
		method = "Nothing is held out from " + cohort + ", so only AE and UE are measured."
	}
	return append([]string{model + ".", method, ends}, trainingCaveat(p.TrainingCity)...)
}

func trainingCaveat(city string) []string {
	if city == "" {
		return nil
	}
	return []string{"The learned model was fitted on trips in " + city + ", so its figures here may be better than in a city that is new to it."}
}
