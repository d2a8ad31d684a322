package explain

import (
	"fmt"

	"tourkit/internal/words"
	"tourkit/solve"
)

// reportStart says why a tourist who has a latest start sets out when they do.
func (q *inquiry) reportStart(index int) {
	t, plan := q.run.Tourists[index], q.run.Result.Tourists[index]
	if t.LatestStart == nil || t.Start == nil || plan.FrontStart == nil || *t.LatestStart <= *t.Start {
		return
	}
	text := fmt.Sprintf("They may set out from %s to %s, and do at %s.", words.Clock(*t.Start), words.Clock(*t.LatestStart), words.Clock(plan.Start))
	switch plan.Start {
	case *t.Start:
		q.report(true, Finding{Kind: ChosenStart, Text: text})
	case *plan.FrontStart:
		q.report(plan.FrontComplete && t.Days <= 1, Finding{Kind: ChosenStart, Text: text + " No earlier start on offer has as good a day."})
	default:
		q.TradeOffs = append(q.TradeOffs, Finding{Kind: ChosenStart, Text: fmt.Sprintf(
			"%s Alone, they would at %s; the plan sets tourists apart to share out room and the network.", text, words.Clock(*plan.FrontStart))})
	}
}

// settingOut names the start of a tourist's best itinerary, where that is not their plan's.
func settingOut(best, plan solve.Plan) string {
	if best.Start == plan.Start {
		return ""
	}
	return ", from " + words.Clock(best.Start) + ","
}
