package plancmd

import (
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"tourkit/solve"
)

const (
	largeCrowd = 20_000
	// Stage 2 holds about bytesEach for a tourist, so a heap of less than that adds nothing to the peak.
	bytesEach = 6000
	// Past that, the heap may grow by leastGrowth per cent between collections, where Go would let it double.
	leastGrowth, mostGrowth = 8, 300
)

// limitHeapFor keeps a large crowd's peak memory near what is in use, and collects seldom away from the peak.
func limitHeapFor(cohort solve.Cohort) (restore func()) {
	tourists := len(cohort.Tourists)
	if cohort.Draw != nil {
		tourists = max(tourists, cohort.Draw.Tourists)
	}
	if tourists < largeCrowd {
		return func() {}
	}
	before, done := debug.SetGCPercent(leastGrowth), make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for ticks := time.Tick(50 * time.Millisecond); ; {
			select {
			case <-done:
				return
			case <-ticks:
				metrics.Read(live)
				debug.SetGCPercent(growthPercent(live[0].Value.Uint64(), tourists))
			}
		}
	})
	return func() {
		close(done)
		watching.Wait()
		debug.SetGCPercent(before)
	}
}

func growthPercent(liveBytes uint64, tourists int) int {
	return int(min(max(100*(bytesEach*float64(tourists)/float64(1+liveBytes)-1), leastGrowth), mostGrowth))
}
