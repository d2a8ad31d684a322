package milp

import (
	"strconv"
	"strings"
)

// answer turns a solver's report into plans. One that does not hold up counts as none.
func (p *Program) answer(r report) outcome {
	if !r.found {
		return outcome{}
	}
	values := readValues(r.listing, len(p.columns))
	answer := outcome{proven: r.proven}
	for _, d := range p.days {
		plan := d.plan(values)
		if plan == nil || plan.Degraded > d.Solution.Degraded || plan.TurnedAway > d.Solution.TurnedAway {
			return outcome{}
		}
		answer.plans, answer.objective = append(answer.plans, plan), answer.objective+plan.Objective
	}
	return answer
}

// readValues finds, in each line, a column's name followed by its value. All three
// programs list solutions so, with other fields before and after.
func readValues(listing string, columns int) []float64 {
	values := make([]float64, columns)
	for line := range strings.Lines(listing) {
		fields := strings.Fields(line)
		for i := range len(fields) - 1 {
			number, named := strings.CutPrefix(fields[i], "C")
			if column, err := strconv.Atoi(number); named && err == nil && column >= 0 && column < columns {
				values[column], _ = strconv.ParseFloat(fields[i+1], 64) // what is no number is not a choice
				break
			}
		}
	}
	return values
}
