package solve

import "testing"

// DropInstances makes every cohort behave, for one test, like one that is too large to keep them.
func DropInstances(t *testing.T) {
	kept := mostKeptCells
	mostKeptCells = 0
	t.Cleanup(func() { mostKeptCells = kept })
}

// SkipLateSketches gives rough fronts, for one test, as soon as the time is up.
func SkipLateSketches(t *testing.T) {
	kept := lateSketching
	lateSketching = -1
	t.Cleanup(func() { lateSketching = kept })
}
