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
// # Packages
//
// This package puts the steps in order and gives each its work. Other packages import it alone.
//
//	problem      the input, its rows and the plan
//	flow         one capacity's min-cost flow
//	allocation   amounts and hosts for given itineraries, on flow
//	lagrangian   prices, cuts, the dive and the upper bound
//	anneal       simulated annealing, on allocation
//	branch       branch and bound, on lagrangian and allocation
//	crowd        a crowd's plan from its prices, on lagrangian, flow and allocation
//	columns      itineraries beyond the fronts, on lagrangian and allocation
package stage2
