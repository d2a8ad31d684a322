// Package stage2 picks one itinerary for each tourist and shares out bandwidth
// and edge cores among their stops.
//
// # Model
//
// Binary x(c) picks candidate c, and binary y(s,h) puts its stop s on host h. The stop gets
// bandwidth p(s) and cores q(s,h), within its tourist's demands. With w(s) = 1/(2 · c's stops):
//
//	maximise  Σ Share(c)·x(c) + Σ w(s)·(p(s)/pmax + Σₕ q(s,h)/qmax)
//
//	Σ x(c) = 1                            over each tourist's candidates
//	Σₕ y(s,h) = x(c)                      for each stop s of c
//	pmin·x(c) ≤ p(s) ≤ pmax·x(c)
//	qmin·y(s,h) ≤ q(s,h) ≤ qmax·y(s,h)
//	Σ p(s) ≤ Bandwidth(i)                 over the stops at POI i, in each slot
//	Σ q(s,h) ≤ Hosts(h)                   over all stops, in each slot
//
// A resource that a tourist does not demand counts as fully served. Where the minimums do not
// all fit, some stops are degraded: their minimums are waived. Fewer degraded stops come
// before a higher objective.
//
// # Method
//
// [Solve] pools the hosts and relaxes the capacity rows, which leaves one subproblem a tourist.
// Subgradient steps on the rows' prices give an upper bound, and a dive gives a first plan.
// Simulated annealing improves it, judging each move exactly by an incremental min-cost flow,
// and the stops are then packed on to the real hosts. Flow cover cuts tighten the bound, and
// branch and bound closes the gap on small cohorts. [Reroute] adds column generation.
//
// # Files
//
// The problem and its answer:
//
//	problem.go       the input and the plan
//	rows.go          the capacity rows that can bind
//	solve.go         the steps in order, and the work that each gets
//
// The upper bound:
//
//	lagrangian.go    the Lagrangian relaxation, and its value at given prices
//	subproblem.go    one tourist's columns
//	subgradient.go   the steps on the prices
//	prices.go        prices by slot, for the result and for warm starts
//	covers.go        flow cover cuts
//	separate.go      their separation
//
// Amounts for given itineraries:
//
//	allocation.go    assigning and unassigning tourists, with rollback
//	allocate.go      from a plan to an allocation, and back
//	flow.go          one resource's min-cost flow
//	paths.go         its shortest augmenting paths
//	flowstate.go     the flows' running total and undo log
//	gainbound.go     a bound on what an assignment can gain
//
// Searching for plans:
//
//	dive.go          the diving heuristic
//	anneal.go        simulated annealing
//	hosts.go         from pooled cores to real hosts
//	branch.go        branch and bound on itineraries
//	branchhosts.go   and on hosts
//	reroute.go       column generation
//	columnsearch.go  its pricing heuristic
package stage2
