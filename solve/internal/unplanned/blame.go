package unplanned

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/solve/internal/model"
	"tourkit/solve/internal/stage1"
)

// fits reports whether a short search finds any day, or trip, for a tourist who has no conflict.
func (e Explainer) fits(ctx context.Context, t tourkit.Tourist) bool {
	if ctx.Err() != nil {
		return false
	}
	if t.Days > 1 {
		return len(e.anyTrip(ctx, t).Days) > 0
	}
	return stage1.Fits(e.instance(t))
}

// instance fits if any does that the planner may use, since that waives assumed hours where it must.
func (e Explainer) instance(t tourkit.Tourist) *stage1.Instance {
	return e.City.InstanceWaiving(t, e.Scoring, e.City.Waivable(t))
}

// blameAssumedHours is a clause to end a reason with, where something fits once no hours are assumed.
func (e Explainer) blameAssumedHours(ctx context.Context, t tourkit.Tourist) string {
	assumed := e.City.AssumesHours(t)
	if t.AssumeHours = new(false); !assumed || !e.fits(ctx, t) {
		return ""
	}
	return "; opening hours that are only assumed are in the way, and assume-hours=false would do"
}

// rulesInTheWay names each rule whose change alone lets something fit, or else those that do so
// together. It is empty where lifting them all is not enough.
func (e Explainer) rulesInTheWay(ctx context.Context, t tourkit.Tourist) string {
	fits := func(change func(*tourkit.Tourist)) bool {
		changed := t
		change(&changed)
		return e.fits(ctx, changed)
	}
	rules := rulesOf(t)
	if len(rules) == 0 || !e.fits(ctx, withoutRules(t)) {
		return ""
	}
	var clauses []string
	for _, r := range rules {
		if !fits(r.lift) {
			continue
		}
		clause := r.name + " is in the way"
		if remedy := r.remedy(fits); remedy != "" && ctx.Err() == nil {
			clause += ", and " + remedy + " would do"
		}
		clauses = append(clauses, clause)
	}
	if clauses == nil && ctx.Err() == nil {
		return ruleNames(t) + " are in the way together"
	}
	return strings.Join(clauses, "; or ")
}

func withoutRules(t tourkit.Tourist) tourkit.Tourist {
	for _, r := range rulesOf(t) {
		r.lift(&t)
	}
	return t
}

func ruleNames(t tourkit.Tourist) string {
	var names []string
	for _, r := range rulesOf(t) {
		names = append(names, r.name)
	}
	return strings.Join(names, " and ")
}

// blameRules words how a break or a limit leaves a tourist no itinerary, or trip. It is empty where
// no change to them is enough.
func (e Explainer) blameRules(ctx context.Context, t tourkit.Tourist, proven bool, least Least) string {
	cause := e.rulesInTheWay(ctx, t)
	if cause == "" {
		return ""
	}
	if least.Itinerary != nil && least.Seconds > t.Budget {
		cause += "; " + otherBudget(t, least) + " would also do"
	}
	return nothingFits(t, proven) + ": " + cause
}

// blameRulesAndBudget is for a tourist whom neither a longer budget nor a change of rules helps by itself.
func (e Explainer) blameRulesAndBudget(ctx context.Context, t tourkit.Tourist, proven bool, least Least) string {
	if free := withBudget(withoutRules(t), tourkit.MaxBudget); least.Itinerary != nil || len(rulesOf(t)) == 0 || !e.fits(ctx, free) {
		return ""
	}
	return fmt.Sprintf("%s: %s and %s are in the way together", nothingFits(t, proven), budgetOf(t), ruleNames(t))
}

func nothingFits(t tourkit.Tourist, proven bool) string {
	noun := "itinerary"
	if t.Days > 1 {
		noun = "trip"
	}
	if proven {
		return "no " + noun + " fits"
	}
	return "no " + noun + " was found"
}

// mustVisitsOf lists the POIs that one day of a trip must visit, and the others may not.
func mustVisitsOf(t tourkit.Tourist) []string {
	return slices.DeleteFunc(model.Required(t), func(id string) bool { return id == t.FirstPOI || id == t.LastPOI })
}
