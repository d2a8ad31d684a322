// Package anneal improves routes by simulated annealing.
//
// [Restarts] seeks the most prize for a day or a trip, in rounds of independent runs of ruin and
// recreate. [Sweep] makes such runs along a front. [Balance] evens out a trip's days.
// Seeds and work are fixed, so the answers do not depend on the cores.
package anneal
