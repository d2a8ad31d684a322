package solve

import (
	"cmp"
	"runtime"

	"tourkit"
	"tourkit/internal/parallel"
)

// fork is a checker that can work beside c, with violations and remembered walks of its own.
func (c *checker) fork() *checker {
	other, facts := *c, *c.facts
	facts.streets = streetFacts{city: facts.city}
	other.facts, other.violations = &facts, nil
	return &other
}

// checkTourists shares a large cohort among the cores, and keeps the violations in the cohort's order.
func (c *checker) checkTourists(tourists []tourkit.Tourist, plans []Plan) {
	const fewestEach = 500
	parts := make([]*checker, max(1, min(cmp.Or(c.options.Workers, runtime.GOMAXPROCS(0)), len(tourists)/fewestEach)))
	parallel.Each(len(parts), len(parts), func(part int) {
		parts[part] = c.fork()
		for i := part * len(tourists) / len(parts); i < (part+1)*len(tourists)/len(parts); i++ {
			parts[part].checkTourist(tourists[i], &plans[i])
		}
	})
	for _, part := range parts {
		c.violations = append(c.violations, part.violations[:min(len(part.violations), maxViolations-len(c.violations))]...)
	}
}
