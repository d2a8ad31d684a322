package solve

import "testing"

// DropInstances makes every cohort behave, for one test, like one that is too large to keep them, or a front for each plan.
func DropInstances(t *testing.T) {
	cells, fronts := mostKeptCells, mostOwnFronts
	mostKeptCells, mostOwnFronts = 0, 0
	t.Cleanup(func() { mostKeptCells, mostOwnFronts = cells, fronts })
}

// SkipLateSketches gives rough fronts, for one test, as soon as the time is up.
func SkipLateSketches(t *testing.T) {
	kept := lateSketching
	lateSketching = -1
	t.Cleanup(func() { lateSketching = kept })
}
