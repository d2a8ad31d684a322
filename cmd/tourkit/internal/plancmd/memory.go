package plancmd

import (
	"runtime/debug"

	"tourkit/solve"
)

// collectOftenFor keeps a large crowd's heap near what is in use, where Go would let it double.
func collectOftenFor(cohort solve.Cohort) (restore func()) {
	const largeCrowd, growthPercent = 20_000, 15
	if len(cohort.Tourists) < largeCrowd && (cohort.Draw == nil || cohort.Draw.Tourists < largeCrowd) {
		return func() {}
	}
	before := debug.SetGCPercent(growthPercent)
	return func() { debug.SetGCPercent(before) }
}
