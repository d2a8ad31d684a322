package streets

// arc leads to a junction.
type arc struct {
	to     int32
	length length
}

// graph lists the arcs from each junction in turn.
type graph struct {
	first []int32
	arcs  []arc
}

func (g *graph) from(v int32) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

func newGraph(junctions int, edges []edge) graph {
	g := graph{first: make([]int32, junctions+1), arcs: make([]arc, 2*len(edges))}
	for _, e := range edges {
		g.first[e.from]++
		g.first[e.to]++
	}
	for v := range junctions {
		g.first[v+1] += g.first[v]
	}
	// Each entry starts at the end of its junction's arcs, and is counted down.
	for _, e := range edges {
		g.first[e.from]--
		g.arcs[g.first[e.from]] = arc{e.to, e.length}
		g.first[e.to]--
		g.arcs[g.first[e.to]] = arc{e.from, e.length}
	}
	return g
}

// search is Dijkstra's algorithm, with room that can be used again.
type search struct {
	distance []length
	// queue is a binary heap of distances, each above its junction.
	queue []uint64
}

func newSearch(junctions int) *search { return &search{distance: make([]length, junctions)} }

// run settles junctions, nearest first, until done says so of one. It counts them.
func (s *search) run(g *graph, starts [2]arc, done func(v int32) bool) (settled int) {
	for v := range s.distance {
		s.distance[v] = unreached
	}
	s.queue = s.queue[:0]
	s.relax(0, starts[:])
	for len(s.queue) > 0 {
		key := s.pop()
		v, distance := int32(uint32(key)), length(key>>32)
		if distance > s.distance[v] {
			continue
		}
		if settled++; done(v) {
			break
		}
		s.relax(distance, g.from(v))
	}
	return settled
}

func (s *search) relax(distance length, arcs []arc) {
	for _, a := range arcs {
		if via := distance + a.length; via < s.distance[a.to] {
			s.distance[a.to] = via
			s.queue = append(s.queue, 0)
			s.rise(len(s.queue)-1, uint64(via)<<32|uint64(a.to))
		}
	}
}

// rise puts a key in the hole at i, or above it.
func (s *search) rise(i int, key uint64) {
	for queue := s.queue; i > 0 && queue[(i-1)/2] > key; i = (i - 1) / 2 {
		queue[i] = queue[(i-1)/2]
	}
	s.queue[i] = key
}

// pop moves the hole at the top down to a leaf, and fills it with the last key.
func (s *search) pop() uint64 {
	queue := s.queue
	top, last, hole := queue[0], len(queue)-1, 0
	for child := 1; child < last; child = 2*hole + 1 {
		if queue[child+1] < queue[child] {
			child++
		}
		queue[hole], hole = queue[child], child
	}
	s.rise(hole, queue[last])
	s.queue = queue[:last]
	return top
}

// arrival is the shorter way to a spot through its exits.
func (s *search) arrival(exits [2]arc) length {
	return min(s.distance[exits[0].to]+exits[0].length, s.distance[exits[1].to]+exits[1].length)
}
