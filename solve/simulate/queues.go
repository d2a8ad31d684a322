package simulate

import (
	"cmp"
	"slices"
	"sync"

	"tourkit"
)

// Queue is what happens at the door of one POI, as a mean over one share's replays.
type Queue struct {
	Stray float64 `json:"stray"`
	POI   string  `json:"poi"`
	Name  string  `json:"name"`
	// Arrivals counts the tourists who come, and GaveUp those of them who never get in.
	Arrivals float64 `json:"arrivals"`
	GaveUp   float64 `json:"gave_up"`
	// MeanQueue is in seconds, over all who come.
	MeanQueue float64 `json:"mean_queue_s"`
	// Longest is the most people who wait at once.
	Longest float64 `json:"longest"`
}

// tally counts in whole numbers, so that a sum is the same in any order.
type tally struct{ arrivals, gaveUp, seconds, longest int }

// queueTotals adds up the replays' tallies, by share and POI.
type queueTotals struct {
	pois    []tourkit.POI
	options Options
	lock    sync.Mutex
	totals  [][]tally
}

func newQueueTotals(pois []tourkit.POI, options Options) *queueTotals {
	q := &queueTotals{pois: pois, options: options}
	for range options.Stray {
		q.totals = append(q.totals, make([]tally, len(pois)))
	}
	return q
}

func (q *queueTotals) add(share int, d *day) {
	q.lock.Lock()
	defer q.lock.Unlock()
	for poi, door := range d.doors {
		total := &q.totals[share][poi]
		*total = tally{total.arrivals + door.arrivals, total.gaveUp + door.gaveUp, total.seconds + door.seconds, total.longest + door.longest}
	}
}

func (q *queueTotals) means() (queues []Queue) {
	repeats := float64(q.options.Repeats)
	for share, totals := range q.totals {
		for i, total := range totals {
			if total.seconds+total.gaveUp > 0 {
				queues = append(queues, Queue{
					Stray: q.options.Stray[share], POI: q.pois[i].ID, Name: q.pois[i].Label(),
					Arrivals: float64(total.arrivals) / repeats, GaveUp: float64(total.gaveUp) / repeats,
					MeanQueue: float64(total.seconds) / float64(total.arrivals), Longest: float64(total.longest) / repeats,
				})
			}
		}
	}
	slices.SortStableFunc(queues, func(a, b Queue) int {
		return cmp.Or(cmp.Compare(a.Stray, b.Stray), cmp.Compare(b.Arrivals*b.MeanQueue, a.Arrivals*a.MeanQueue), cmp.Compare(b.GaveUp, a.GaveUp))
	})
	return queues
}
