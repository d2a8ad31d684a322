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
//	no more stops of any kind than its quota
//	Must ⊆ {v₁ … vₖ}
//	duration ≤ Budget
//
// A [Trip] is several such sequences that share no POI, with the sum of their profits as its one objective.
//
// # Method
//
// [Sketch] takes a first front from the paper's heuristic labelling, and improves it by Pareto
// local search. An exact labelling over (visited set, last node) follows, which keeps each
// undominated clock. It drops each label that a knapsack completion bound shows cannot beat the
// front, which proves short fronts.
//
// Routes that tie in duration and profit go by [graph.Rank], which a proof settles too.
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
// # Packages
//
// This package decides which methods a day (refiner.go) or a trip (tripsearch.go) gets, and in what
// order. Other stages import it alone. Each package below imports only from the rows above its own.
//
//	problem, bitset            the instance and the rules that time a day; sets of nodes
//	graph                      the reachable POIs as nodes, with steps and prizes
//	search                     effort, the best routes so far, and what is proven
//	heuristic, anneal, exact   the methods, of which none knows another
//	knapsack, packing          the cheap bounds; choosing disjoint routes for a trip
//	lpbound, ngbound           the tight bounds, each with the prover that searches under it
//
// To add a bound, implement [exact.Bound] in a package of its own, test it with
// stage1test.CheckBound, and give it a turn in refiner.go.
package stage1
