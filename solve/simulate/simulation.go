package simulate

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"tourkit/internal/confidence"
)

// Simulation is the replays of one run.
type Simulation struct {
	// ID is 0 until the simulation is stored. Run is the id of its run.
	ID, Run int64
	// Options has its shares in rising order.
	Options Options
	// Planned is the run's objective. Unguided is that of the day on which everyone strays and no
	// stay varies. The difference is the gain that the plan promises.
	Planned, Unguided float64
	// Replays is in order of share, then of repeat.
	Replays []Replay
	// Queues lists, for each share in order, the POIs at which anyone was kept out, the longest waits in all first.
	Queues   []Queue
	Warnings []string
}

// Replay is one day. Replays with the same Repeat have the same stays, and whoever strays
// at one share strays at every higher one.
type Replay struct {
	Stray float64
	// Repeat counts from 1.
	Repeat int
	Figures
}

// Figures measure a day. Their means and sums are over the tourists who have a front.
type Figures struct {
	// Objective is stage 2's, for the visits that were made.
	Objective float64 `json:"objective"`
	// Gain is how far Objective exceeds that of the same day with everyone straying.
	Gain float64 `json:"gain"`
	// ProfitShare is the mean of a tourist's profit over the best on their front.
	ProfitShare float64 `json:"profit_share"`
	// MeanAE leaves out tourists with no application, or who made no visit.
	MeanAE float64 `json:"mean_ae"`
	// MeanQueue is the seconds that a tourist who set out spent in all their queues.
	MeanQueue float64 `json:"mean_queue_s"`
	// Stops counts those on the itineraries that were followed. Of those, MissedStops were
	// not made, and DegradedStops got less than a minimum.
	Stops         float64 `json:"stops"`
	MissedStops   float64 `json:"missed_stops"`
	DegradedStops float64 `json:"degraded_stops"`
}

func (f *Figures) fields() []*float64 {
	return []*float64{&f.Objective, &f.Gain, &f.ProfitShare, &f.MeanAE, &f.MeanQueue, &f.Stops, &f.MissedStops, &f.DegradedStops}
}

// Result is the mean of one share's replays.
type Result struct {
	Stray float64 `json:"stray"`
	Figures
	// CI95 is half the width of each figure's 95% confidence interval. It needs two repeats.
	CI95 *Figures `json:"ci95"`
	// GainKept is Gain over the gain that the plan promises, or nil where it promises none.
	GainKept     *float64 `json:"gain_kept"`
	GainKeptCI95 *float64 `json:"gain_kept_ci95"`
}

// leastGain is one that rounding could not cause.
const leastGain = 1e-6

// Results gives one for each share, in rising order.
func (s *Simulation) Results() []Result {
	var results []Result
	for rest := s.Replays; len(rest) > 0; {
		end := slices.IndexFunc(rest, func(r Replay) bool { return r.Stray != rest[0].Stray })
		if end < 0 {
			end = len(rest)
		}
		result := summarise(rest[:end])
		if promised := s.Planned - s.Unguided; promised > leastGain {
			if result.GainKept = new(result.Gain / promised); result.CI95 != nil {
				result.GainKeptCI95 = new(result.CI95.Gain / promised)
			}
		}
		results, rest = append(results, result), rest[end:]
	}
	return results
}

func summarise(replays []Replay) Result {
	result, samples := Result{Stray: replays[0].Stray}, make([]float64, len(replays))
	if len(replays) > 1 {
		result.CI95 = &Figures{}
	}
	for f, mean := range result.fields() {
		// Counted from the first, equal samples give exactly their value, and no width.
		first := *replays[0].fields()[f]
		for i := range replays {
			samples[i] = *replays[i].fields()[f] - first
		}
		if *mean = first + stat.Mean(samples, nil); result.CI95 != nil {
			*result.CI95.fields()[f] = confidence.HalfWidth(samples)
		}
	}
	return result
}
