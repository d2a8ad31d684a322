// Package parallel spreads work that cannot fail over the cores.
package parallel

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls work for 0 … count−1, begun in that order, on up to so many
// goroutines at once. Zero workers means one for each core.
func Each(workers, count int, work func(i int)) {
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(count, cmp.Or(workers, runtime.GOMAXPROCS(0))) {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				work(i)
			}
		})
	}
	group.Wait()
}
