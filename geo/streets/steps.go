package streets

import (
	"math"

	"tourkit/geo"
)

const (
	// stepsPerMeter gives the steps of a flight that states no count, from its length on the map.
	stepsPerMeter = 2
	// smallestLevel is the length of the smallest part that a step-free network keeps. Beside a
	// smaller one, such as a landing or a porch, a place is reached from the next nearest street.
	smallestLevel = 200 * perMeter
)

// Steps are those of a walk, up and down together.
type Steps struct {
	Count int
	// Estimated is set where some flight states no count, so that its length gave one.
	Estimated bool
}

// KnowsSteps is false for a network that was stored before steps were kept. It then seems to have none.
func (n *Network) KnowsSteps() bool { return n.knowsSteps }

// Steps counts the steps along [Network.Path].
func (n *Network) Steps(from, to geo.Point) Steps {
	var steps Steps
	count := 0.0
	_, stretches := n.walk(from, to)
	for _, s := range stretches {
		if e := n.edges[s.edge]; e.steps > 0 && s.length > 0 {
			count += float64(e.steps) * float64(s.length) / float64(e.length)
			steps.Estimated = steps.Estimated || e.stepsEstimated
		}
	}
	steps.Count = int(math.Round(count))
	return steps
}

// StepFree is the network without its steps. No route leads to a place that only steps reach.
func (n *Network) StepFree() *Network {
	n.levelled.Do(func() {
		level := &Network{junctions: n.junctions, islets: n.islets, knowsSteps: n.knowsSteps}
		for i, e := range n.edges {
			if e.steps == 0 {
				level.bends = append(level.bends, n.bendsOf(int32(i))...)
				e.bendsEnd = int32(len(level.bends))
				level.edges = append(level.edges, e)
			}
		}
		level.keep(level.largeParts(smallestLevel))
		n.stepFree = level
	})
	return n.stepFree
}

// shareSteps shares out a flight's steps among its edges, by length. Each gets at least one.
func shareSteps(edges []edge, stated int) {
	total := 0.0
	for _, e := range edges {
		total += float64(e.length)
	}
	count := float64(stated)
	if stated <= 0 {
		count = stepsPerMeter * total / perMeter
	}
	walked, given := 0.0, 0.0
	for i, e := range edges {
		walked += float64(e.length)
		share := min(max(1, math.Round(count*walked/total)-given), math.MaxUint16)
		edges[i].steps, edges[i].stepsEstimated, given = uint16(share), stated <= 0, given+share
	}
}
