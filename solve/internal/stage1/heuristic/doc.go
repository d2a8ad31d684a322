// Package heuristic finds a good front quickly, and proves nothing. [SeedFront] is the paper's
// labelling, and [Improve] a Pareto local search. [Neighbours] is for stage 2's column generation.
package heuristic
