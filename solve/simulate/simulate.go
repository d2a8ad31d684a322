// Package simulate replays a run as its day might really go: some tourists stray from the plan,
// stays vary, parties queue at a full POI, stops are missed, and the network is shared among
// whoever is there. It says how much of the plan's gain survives.
//
// The event loop is written here because it is a heap and three kinds of event, and
// its order at equal times is part of the model.
package simulate

import (
	"cmp"
	"context"
	"slices"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/solve"
)

// Run replays a run. Its plans hold their own timetables; the itineraries of those who stray are
// timed on city, and the simulation warns where that has changed since. Options out of range give
// a [*tourkit.SettingError], and a run in which nobody has an itinerary a [*solve.NoPlanError].
func Run(ctx context.Context, run *solve.Run, city *tourkit.City, options Options) (_ *Simulation, err error) {
	defer parallel.Recover(&err)
	if err := cmp.Or(options.Validate(), run.Validate()); err != nil {
		return nil, err
	}
	// A run's POIs carry their own capacities, and the city may since have lost some of them.
	network := run.Scenario
	network.POIBandwidth, network.POIVisitors = nil, nil
	if err := network.Validate(&tourkit.City{}); err != nil {
		return nil, err
	}
	options.Stray = slices.Sorted(slices.Values(options.Stray))
	c, err := newCrowd(run, city, options.Workers)
	if err != nil {
		return nil, err
	}
	s := &Simulation{
		Run: run.ID, Options: options, Warnings: c.warnings(run.ID),
		Planned: run.Result.Objective, Unguided: c.replay(c.draw(0, 0, 0), 1, options.Patience).figures().Objective,
		Replays: make([]Replay, len(options.Stray)*options.Repeats),
	}
	queues := newQueueTotals(run.POIs, options)
	parallel.Each(options.Workers, options.Repeats, func(repeat int) {
		if ctx.Err() != nil {
			return
		}
		draws := c.draw(options.Seed, repeat, options.Noise)
		// Gains are measured against this day, whether or not its share was asked for.
		unguided := c.replay(draws, 1, options.Patience)
		unguidedFigures := unguided.figures()
		for i, share := range options.Stray {
			day, figures := unguided, unguidedFigures
			if share < 1 {
				day = c.replay(draws, share, options.Patience)
				figures = day.figures()
			}
			figures.Gain = figures.Objective - unguidedFigures.Objective
			s.Replays[i*options.Repeats+repeat] = Replay{Stray: share, Repeat: repeat + 1, Figures: figures}
			queues.add(i, day)
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.Queues = queues.means()
	return s, nil
}
