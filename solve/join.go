package solve

import (
	"cmp"
	"slices"

	"tourkit"
	"tourkit/internal/timeline"
	"tourkit/solve/internal/check"
	"tourkit/solve/internal/stage2"
)

// This file is about runs that were planned one after another, as bookings are.

// Join makes one run of several. Everyone keeps their itinerary, and the network is shared out again among
// them all. The ids must differ. The POIs, settings and scenario are the last run's, with any applications that only earlier ones know.
func Join(runs ...*Run) (*Run, error) {
	if len(runs) == 0 {
		return nil, &tourkit.InputError{Cause: "there are no runs to join", Remedy: "give at least one"}
	}
	if err := runs[len(runs)-1].Validate(); err != nil {
		return nil, err
	}
	joined, ids := *runs[len(runs)-1], map[string]bool{}
	joined.ID, joined.Command, joined.Cohort, joined.Tourists, joined.Result = 0, "solve", CohortOrigin{}, nil, &Result{}
	for _, run := range runs {
		if _, err := run.Holds(); err != nil {
			return nil, err
		}
		for _, app := range run.Scenario.Apps {
			if joined.Scenario.appIndex(app.Name) < 0 {
				joined.Scenario.Apps = append(slices.Clip(joined.Scenario.Apps), app)
			}
		}
		for i, plan := range run.Result.Tourists {
			if ids[plan.ID] {
				return nil, &tourkit.InputError{Cause: "two of the runs have a tourist " + plan.ID, Remedy: "give each an id of their own"}
			}
			ids[plan.ID], plan.Stops = true, slices.Clone(plan.Stops)
			joined.Tourists, joined.Result.Tourists = append(joined.Tourists, run.Tourists[i]), append(joined.Result.Tourists, plan)
		}
	}
	holds, err := joined.Holds()
	if err := cmp.Or(err, joined.Scenario.validateWithoutCity(), (&Around{Holds: holds}).validate()); err != nil {
		return nil, err
	}
	joined.shareNetwork()
	joined.Result.addUp(joined.Tourists, joined.Scenario, false)
	return &joined, nil
}

// shareNetwork finds the best amounts for a run's stops, a date at a time unless its days reach into the next.
func (r *Run) shareNetwork() {
	plans, numbers := r.Result.Tourists, map[string]int32{}
	for i, poi := range r.POIs {
		numbers[poi.ID] = int32(i)
	}
	var order []int
	for i, plan := range plans {
		if len(plan.Stops) > 0 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(plans[i].Date, plans[j].Date) })
	for len(order) > 0 {
		date, end := plans[order[0]].Date, 0
		problem, slots := &stage2.Problem{Capacity: r.Scenario.capacities(r.POIs)}, timeline.SlotsOn(date, r.Scenario.SlotSeconds)
		problem.Capacity[stage2.Places] = nil
		var choices []stage2.Choice
		for _, i := range order {
			midnight := timeline.Between(date, plans[i].Date)
			if plans[i].Date != date && (date == "" || midnight > end) {
				break
			}
			least, most := r.Scenario.demandOf(r.Tourists[i])
			choice := stage2.Choice{Candidate: &stage2.Candidate{}}
			for _, stop := range plans[i].Stops {
				from, to := slots.Held(midnight+stop.Arrive, midnight+stop.Depart)
				choice.Candidate.Stops = append(choice.Candidate.Stops, stage2.Stop{POI: numbers[stop.POI], From: int32(from), To: int32(to)})
				choice.Grants = append(choice.Grants, stage2.Grant{Host: r.Scenario.hostIndex(*cmp.Or(stop.Host, new(""))), Degraded: stop.Degraded})
				end = max(end, midnight+stop.Depart)
			}
			t := stage2.Tourist{Candidates: []*stage2.Candidate{choice.Candidate}}
			for resource := range stage2.Places {
				t.Demand[resource] = stage2.Demand{Min: least[resource], Max: most[resource]}
			}
			problem.Tourists, choices = append(problem.Tourists, t), append(choices, choice)
		}
		for t, choice := range stage2.Allocate(problem, choices).Choices {
			for j, grant := range choice.Grants {
				plans[order[t]].Stops[j].serve(grant, r.Scenario)
			}
		}
		order = order[len(choices):]
	}
}

// Obstacle is why a planned day can no longer be kept.
type Obstacle struct {
	// Run and Plan are indexes: among the runs, and in that run's result.
	Run, Plan int
	// POI is the stop that it concerns, and Reason says it in words.
	POI, Reason string
}

// Recheck finds the planned days that a city no longer allows, with the first obstacle of each: a POI that
// is gone or closed, a leg that takes too long, a ride that does not run, or more people than a POI holds
// when all the runs are counted. A day that has only become less profitable is no obstacle.
func Recheck(city *tourkit.City, runs ...*Run) ([]Obstacle, error) {
	if err := city.Validate(); err != nil {
		return nil, err
	}
	var all Around
	for _, run := range runs {
		holds, err := run.Holds()
		if err != nil {
			return nil, err
		}
		all.Holds = append(all.Holds, holds...)
	}
	if len(runs) == 0 {
		return nil, nil
	}
	scenario := runs[len(runs)-1].Scenario
	if err := cmp.Or(all.validate(), scenario.validateWithoutCity()); err != nil {
		return nil, err
	}
	var obstacles []Obstacle
	find := all.tell(newChecker(check.NewCity(city, nil), nil, scenario, Options{}, nil)).Obstacles()
	for r, run := range runs {
		for i, plan := range run.Result.Tourists {
			if poi, reason := find(run.Tourists[i], plan.forChecker()); reason != "" {
				obstacles = append(obstacles, Obstacle{r, i, poi, reason})
			}
		}
	}
	return obstacles, nil
}
