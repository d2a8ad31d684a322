// Package stage1 finds one tourist's Pareto front: every itinerary that no other
// beats on both duration and profit.
//
// # Model
//
// It is an orienteering problem with time windows and two objectives. Over the sequences
// v₁ … vₖ of distinct POIs, with k ≥ 1 and b(i) the time at which the visit to vᵢ begins:
//
//	maximise  Σ Profit(vᵢ)
//	minimise  duration = b(k) + Stay(vₖ) + ToEnd(vₖ)
//
//	b(1)   ≥ FromStart(v₁)
//	b(i+1) ≥ b(i) + Stay(vᵢ) + Legs(vᵢ, vᵢ₊₁)
//	[b(i), b(i) + Stay(vᵢ)] lies within one period of Open(vᵢ)
//	Must ⊆ {v₁ … vₖ}
//	duration ≤ Budget
//
// The searches work on a graph whose depot stands for both ends of the day. An arc's time,
// its step, is a leg plus the stay that follows. A node's prize is its profit, plus a large
// bonus if it must be visited, so that Must needs no rule of its own.
//
// # Method
//
// [Sketch] takes a first front from the paper's heuristic labelling, and improves it by Pareto
// local search. An exact labelling over (visited set, last node) follows. It drops each label
// that a knapsack completion bound shows cannot beat the front, which proves short fronts.
//
// [Refine] splits the durations into windows. For each it solves a linear relaxation by cutting
// planes, and runs the labelling again under a far tighter bound, made from the reduced costs
// and a pattern database. The front is complete once every window is searched in full.
//
// # Files
//
// The problem and its answer:
//
//	instance.go     the input, and the timing of an itinerary
//	front.go        the entry points
//	graph.go        the reachable POIs as nodes, with steps and prizes
//	archive.go      the best front so far, and the corners that a route must beat
//
// Heuristics:
//
//	published.go    the paper's labelling
//	localsearch.go  Pareto local search
//	tour.go         2-opt and Or-opt
//	promising.go    the nodes to start from in a large graph
//	neighbours.go   an itinerary's neighbourhood, for stage 2's column generation
//
// Exact labelling:
//
//	search.go       the algorithm, and what it asks of a completion bound
//	layer.go        labels, grouped by visited set
//	labeltree.go    labels' parents
//	bitset.go       sets of nodes
//	prover.go       which windows are searched, and with how much effort
//
// Completion bounds:
//
//	knapsack.go     the fractional knapsack bound
//	relaxation.go   the linear relaxation, with its arcs priced in as needed
//	cuts.go         separation of connectivity cuts
//	duals.go        feasible duals and reduced costs
//	window.go       the range of durations that one dual solution serves
//	dualbound.go    the bound from the duals
//	patterns.go     the pattern database over key nodes
package stage1
