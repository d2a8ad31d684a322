// Package stage2 picks one itinerary for each tourist and shares out bandwidth,
// edge cores and places among their stops.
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
//	Σ party·x(c) ≤ Places(i)              likewise
//	Σ q(s,h) ≤ Cores(h)                   over all stops, in each slot
//
// A resource that a tourist does not demand counts as fully served. Where places run short, some
// tourists are turned away: their candidate is [Nowhere]. Where the network's minimums do not all
// fit, some stops are degraded: their minimums are waived. Fewer tourists turned away come first,
// then fewer degraded stops, then a higher objective.
//
// # Method
//
// [Solve] pools the hosts and relaxes the capacity rows, which leaves one subproblem a tourist.
// Subgradient steps on the rows' prices give an upper bound. [Reroute] adds column generation.
//
// For a small cohort, a dive gives a first plan. Simulated annealing improves it, judging each
// move exactly by an incremental min-cost flow, and the stops are then packed on to the real
// hosts. Flow cover cuts tighten the bound, and branch and bound closes the gap on the smallest.
//
// In a crowd the minimums themselves compete, and three of those steps fail. Prices settle too
// slowly from slot to slot, so steps on their running sums follow. A dive leaves overloads that
// cost much to repair, so an augmented Lagrangian keeps the tourists whole from the start. And a
// flow's moves grow dearer with its stops, so the amounts are found once, at the end.
//
// # Files
//
// The problem and its answer:
//
//	problem.go       the input and the plan
//	resources.go     bandwidth, cores and places
//	room.go          who has room, and where a POI is full
//	rows.go          the capacity rows that can bind
//	solve.go         the steps in order, and the work that each gets
//	crowd.go         the same for a crowd
//	pace.go          fitting a schedule to a deadline
//
// The upper bound:
//
//	lagrangian.go    the Lagrangian relaxation, and its value at given prices
//	subproblem.go    one tourist's columns
//	subgradient.go   the steps on the prices
//	usage.go         the loads that they follow
//	refine.go        the steps on the potentials
//	potentials.go    one such step
//	allowance.go     prices on degraded stops and on tourists turned away
//	prices.go        prices by slot, for the result and for warm starts
//	covers.go        flow cover cuts
//	separate.go      their separation
//
// Amounts for given itineraries:
//
//	allocation.go    assigning and unassigning tourists
//	checkpoint.go    rolling that back
//	allocate.go      from a plan to an allocation, and back
//	flow.go          one resource's min-cost flow
//	paths.go         its shortest augmenting paths
//	flowstate.go     the flows' running total and undo log
//	gainbound.go     a bound on what an assignment can gain
//	amounts.go       a whole crowd's amounts at once
//	deal.go          and its hosts
//
// Searching for plans:
//
//	dive.go          the diving heuristic
//	anneal.go        simulated annealing
//	hosts.go         from pooled cores to real hosts
//	branch.go        branch and bound on itineraries
//	branchhosts.go   and on hosts
//	branchroom.go    and on how many can be planned
//	balance.go       the augmented Lagrangian's schedule and multipliers
//	sweep.go         its sweeps over the tourists
//	holding.go       one tourist's best amounts on its rows
//	penalty.go       what a load costs there
//	reroute.go       column generation
//	columnsearch.go  its pricing heuristic
//	widen.go         further columns under visitor limits, in view of a plan
//	leftover.go      those that fit the room which it leaves
package stage2
