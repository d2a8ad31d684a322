package plancmd

import (
	"fmt"
	"slices"

	"tourkit"
	"tourkit/internal/words"
	"tourkit/solve"
)

// laterStartsText says how many of a run's tourists set out later than they might. It is empty where none has a latest start.
func laterStartsText(run *solve.Run) string {
	if !slices.ContainsFunc(run.Tourists, func(t tourkit.Tourist) bool { return t.LatestStart != nil }) {
		return ""
	}
	later, total, last := 0, 0, 0
	for i, plan := range run.Result.Tourists {
		if t := run.Tourists[i]; t.LatestStart != nil && plan.Unplanned == nil && plan.Start > *t.Start {
			later, total, last = later+1, total+plan.Start-*t.Start, max(last, plan.Start)
		}
	}
	if later == 0 {
		return "nobody need set out later than their earliest"
	}
	return fmt.Sprintf("%s later than their earliest, by %s on average; the last at %s", words.Count(later), words.Duration(total/later), words.Clock(last))
}

// chosenStartText is a line for a day whose start the solver chose, and else empty.
func chosenStartText(plan solve.Plan, t tourkit.Tourist) string {
	if t.LatestStart == nil || *t.LatestStart <= *t.Start {
		return ""
	}
	return fmt.Sprintf("Set out at %s. The starts on offer were the quarter hours from %s to %s.\n", words.Clock(plan.Start), words.Clock(*t.Start), words.Clock(*t.LatestStart))
}

// frontStartText follows a heading over a front that sets out at another time than its plan.
func frontStartText(plan solve.Plan) string {
	if plan.FrontStart == nil || *plan.FrontStart == plan.Start {
		return ""
	}
	return ", setting out at " + words.Clock(*plan.FrontStart)
}
