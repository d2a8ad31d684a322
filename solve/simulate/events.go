package simulate

// eventKind orders the events of one second: places are freed before they are
// sought, and nobody gives up on one that has just come free.
type eventKind int8

const (
	leaving eventKind = iota
	arriving
	givingUp
)

type event struct {
	at int
	// since is when an arrival reached the POI, which may be before it opens.
	since       int
	party, stop int32
	kind        eventKind
}

func (e *event) before(other *event) bool {
	switch {
	case e.at != other.at:
		return e.at < other.at
	case e.kind != other.kind:
		return e.kind < other.kind
	case e.since != other.since:
		return e.since < other.since
	default:
		return e.party < other.party
	}
}

// agenda is a binary heap of events. container/heap would allocate for each one.
type agenda []event

func (a *agenda) push(e event) {
	*a = append(*a, e)
	heap, i := *a, len(*a)-1
	for ; i > 0 && e.before(&heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = e
}

func (a *agenda) pop() event {
	heap, size := *a, len(*a)-1
	first, last, i := heap[0], heap[size], 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && heap[child+1].before(&heap[child]) {
			child++
		}
		if !heap[child].before(&last) {
			break
		}
		heap[i] = heap[child]
	}
	heap[i], *a = last, heap[:size]
	return first
}
