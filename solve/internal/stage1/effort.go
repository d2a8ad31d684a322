package stage1

// effort is what a search may spend. All its work is counted, and scales with the label cap.
type effort struct {
	labelCap, workers int
	stop              func() bool
}

// fullEffortLabels is the label cap from which the annealing and the bounds do all their work.
const fullEffortLabels = 400_000

func (e effort) scale(work int) int {
	return work / 1000 * (1 + 999*min(e.labelCap, fullEffortLabels)/fullEffortLabels)
}
