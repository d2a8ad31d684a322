// Package stage1 finds one tourist's Pareto front: every itinerary that no other
// beats on both duration and profit.
//
// # Model
//
// It is an orienteering problem with time windows and two objectives. Over the sequences
// v₁ … vₖ of distinct POIs, with k ≥ 1, b(i) the time at which the visit to vᵢ begins, and e(i)
// that at which it ends, or the break that follows it does:
//
//	maximise  Σ Profit(vᵢ)
//	minimise  duration = e(k) + ToEnd(vₖ)
//
//	b(1)   ≥ FromStart(v₁)
//	b(i+1) ≥ e(i) + Legs(vᵢ, vᵢ₊₁)
//	[b(i), b(i) + Stay(vᵢ)] lies within one period of Open(vᵢ)
//	the Break, if one is needed, follows some visit and lies within its window
//	Σ legs ≤ MaxTravel,  MinStops ≤ k ≤ MaxStops
//	Must ⊆ {v₁ … vₖ}
//	duration ≤ Budget
//
// A [Trip] is several such sequences that share no POI, with the sum of their profits as its one objective.
//
// The searches work on a graph whose depot stands for both ends of the day. An arc's time,
// its step, is a leg plus the stay that follows. A node's prize is its profit, plus a large
// bonus if it must be visited, so that Must needs no rule of its own. Every other rule is in
// timetable.go, as a clock that each search advances stop by stop.
//
// # Method
//
// [Sketch] takes a first front from the paper's heuristic labelling, and improves it by Pareto
// local search. An exact labelling over (visited set, last node) follows, which keeps each
// undominated clock. It drops each label that a knapsack completion bound shows cannot beat the
// front, which proves short fronts.
//
// [Refine] splits the durations into windows, and runs the labelling again in each under a far
// tighter bound. The front is complete once every window is searched in full. One bound is made from
// a linear relaxation's reduced costs and a pattern database. Where that is loose, as opening hours
// make it, the other is made from ng-routes under Lagrangian penalties. What is still not proven
// goes to ruin and recreate under annealing, at the budget and then along the front.
//
// [PlanTrip] anneals all days together, and bounds them by pooled knapsacks and the same ng-routes.
// It proves a trip by listing the routes that could be part of a better one, and finding that none
// combine. It then evens out the days.
//
// # Files
//
// The problem and its answer:
//
//	instance.go         the input
//	timetable.go        the rules, forwards as a clock and backwards as a deadline
//	schedule.go         the times of one itinerary
//	front.go            the entry points for a day; quickest.go has those for fitting one
//	refiner.go          which methods a day gets, in what order
//	trip.go             the entry point for a trip
//	tripsearch.go       which methods a trip gets
//	balance.go          evening out the days of the best trip
//	deal.go             dealing a trip's POIs out among its days
//	effort.go           what a search may spend
//	graph.go            the reachable POIs as nodes, with prizes.go and distances.go
//	archive.go          the best front so far, and the corners that a route must beat
//	proof.go            what a search has established
//
// Quick heuristics:
//
//	published.go        the paper's labelling
//	localsearch.go      Pareto local search
//	tour.go             2-opt and Or-opt
//	promising.go        the nodes to start from in a large graph
//	neighbours.go       an itinerary's neighbourhood, for stage 2's column generation
//
// Annealing:
//
//	anneal.go           one run, whose steps are ruin.go and recreate.go
//	timedroute.go       a route that tests an insertion in constant time
//	keysort.go          sorting a step's candidates
//	pool.go             the days and nodes that runs share
//	solution.go         what a run finds
//	restarts.go         rounds of independent runs
//	recombine.go        new starts from the days of earlier ones, and splice.go from parts of a day
//	sweep.go            runs along a front
//
// Exact search:
//
//	search.go           the labelling, and what it asks of a completion bound
//	layer.go            labels, grouped by visited set; also storage.go, labeltree.go and bitset.go
//	knapsack.go         the fractional knapsack bound
//	tripknapsack.go     the same for a whole trip
//	packing.go          choosing disjoint routes for a trip
//
// The linear bound:
//
//	prover.go           which windows are searched, and with how much effort
//	relaxation.go       the linear relaxation
//	cuttingplanes.go    solving it, with arcs priced in as needed
//	cuts.go             separation of connectivity cuts
//	duals.go            feasible duals and reduced costs
//	window.go           the range of durations that one dual solution serves
//	dualbound.go        the bound from the duals, with arclist.go
//	patterns.go         the pattern database over key nodes, whose costs are packed by lanes.go
//
// The timed bound:
//
//	timedprover.go      which windows are searched, and with how much effort
//	ngroutes.go         the relaxed routes, labelled by nglabelling.go, with memories from ngmemory.go
//	penalties.go        the Lagrange multipliers
//	timedrelaxation.go  the bound that they give, which subgradient.go lowers
//	timedbound.go       the completion bound from the labels
package stage1
