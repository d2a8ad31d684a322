package explain

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/internal/model"
)

// Flow says how many of the city's trips that include one POI also include a finding's.
// It counts today's valid sequences, less the tourist's held-out one.
type Flow struct {
	With     string `json:"with"`
	Trips    int    `json:"trips"`
	Together int    `json:"together"`
}

// flowsAt names the POI with which another is most often visited.
func flowsAt(city *tourkit.City, poi tourkit.POI) []Finding {
	if city == nil {
		return nil
	}
	ids := make([]string, len(city.POIs))
	for i, other := range city.POIs {
		ids[i] = other.ID
	}
	return strongestFlow(city, "", ids, poi.ID, "this")
}

// flowsWithPlan sets a POI beside the tourist's plan.
func flowsWithPlan(run *solve.Run, city *tourkit.City, index int, poi tourkit.POI) []Finding {
	return strongestFlow(city, run.Tourists[index].HoldOut, companions(run, index, poi.ID), poi.ID, "this")
}

// flowsOfPlan does so for each stop that the learned model chose.
func flowsOfPlan(run *solve.Run, city *tourkit.City, index int) (findings []Finding) {
	t := run.Tourists[index]
	for _, stop := range run.Result.Tourists[index].Stops {
		if run.Options.Model == solve.Learned && !slices.Contains(model.Required(t), stop.POI) {
			findings = append(findings, strongestFlow(city, t.HoldOut, companions(run, index, stop.POI), stop.POI, stop.Name)...)
		}
	}
	return findings
}

// companions lists the other POIs that the tourist requires or, with none, their stops.
func companions(run *solve.Run, index int, poi string) []string {
	ids := slices.DeleteFunc(model.Required(run.Tourists[index]), func(id string) bool { return id == poi })
	if len(ids) == 0 {
		for _, stop := range run.Result.Tourists[index].Stops {
			ids = append(ids, stop.POI)
		}
	}
	return ids
}

// strongestFlow finds the one among some POIs that shares most trips with another, which the text
// calls by a name. There is no finding where none of them was ever visited.
func strongestFlow(city *tourkit.City, heldOut string, among []string, poi, name string) []Finding {
	trips, together := countTrips(city, heldOut, poi)
	var best Flow
	for _, id := range among {
		if id != poi && (best.Trips == 0 || together[id] > best.Together) {
			best = Flow{id, trips[id], together[id]}
		}
	}
	with := slices.IndexFunc(city.POIs, func(p tourkit.POI) bool { return p.ID == best.With })
	if best.Trips == 0 || with < 0 {
		return nil
	}
	return []Finding{{Kind: CoVisited, POI: poi, Flow: &best, Text: best.sentence(city.POIs[with].Label(), name, heldOut != "")}}
}

// countTrips counts the trips that include each POI, and those of them that also include one.
func countTrips(city *tourkit.City, heldOut, poi string) (trips, together map[string]int) {
	trips, together = map[string]int{}, map[string]int{}
	for _, s := range city.Sequences {
		first := func(id string) int {
			return slices.IndexFunc(s.Visits, func(v tourkit.Visit) bool { return v.POI == id })
		}
		for i, visit := range s.Visits {
			if s.ID != heldOut && first(visit.POI) == i {
				if trips[visit.POI]++; first(poi) >= 0 {
					together[visit.POI]++
				}
			}
		}
	}
	return trips, together
}

func (f Flow) sentence(with, poi string, others bool) string {
	trip := "trip"
	if others {
		trip = "other trip"
	}
	switch all := words.Plural(f.Trips, trip); {
	case f.Trips == 1 && f.Together == 1:
		return fmt.Sprintf("The one %s that includes %s also includes %s.", trip, with, poi)
	case f.Trips == 1:
		return fmt.Sprintf("The one %s that includes %s does not include %s.", trip, with, poi)
	case f.Together == 0:
		return fmt.Sprintf("None of the %s that include %s also includes %s.", all, with, poi)
	case f.Together == 1:
		return fmt.Sprintf("1 of the %s that include %s also includes %s.", all, with, poi)
	default:
		return fmt.Sprintf("%s of the %s that include %s also include %s.", words.Count(f.Together), all, with, poi)
	}
}
