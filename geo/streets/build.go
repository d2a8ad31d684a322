package streets

import (
	"cmp"
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/geo/internal/packed"
)

// Way is a line that can be walked. Ways meet where they share a node.
type Way struct {
	// Nodes are numbered from 0. Memory grows with the highest number.
	Nodes []int32
	// Enclosed marks a tunnel or the like, which is entered only where it meets another way.
	Enclosed bool
	// Stairs marks a flight of steps, and Steps counts them where the map does.
	Stairs bool
	Steps  int
}

// A connected part is kept if it is this long, or this share of the longest. The
// rest are courtyards, platforms and streets that the edge of the map has cut off.
const (
	largePart = 20_000 * perMeter
	partShare = 0.1
)

// New joins ways into a network, and leaves out the small parts that lead nowhere.
// Islands are closed shorelines: no walk leaves one on which the network has no junction.
func New(ways []Way, position func(node int32) geo.Point, islands [][]geo.Point) *Network {
	n := splitAtJunctions(ways, position)
	n.keep(n.largeParts(largePart))
	for _, shore := range islands {
		ring := make([]packed.Point, len(shore))
		for i, p := range shore {
			ring[i] = packed.Round(p)
		}
		if len(ring) > 3 && !n.reaches(ring) {
			n.islets = append(n.islets, ring)
		}
	}
	return n
}

// splitAtJunctions makes one edge of each run of nodes that only one way uses.
func splitAtJunctions(ways []Way, position func(node int32) geo.Point) *Network {
	uses, junctions, edges, bends := countUses(ways)
	n := &Network{knowsSteps: true, junctions: make([]packed.Point, 0, junctions), edges: make([]edge, 0, edges), bends: make([]packed.Point, 0, bends)}
	number := make([]int32, len(uses))
	for node, count := range uses {
		if count > 1 {
			number[node], n.junctions = int32(len(n.junctions)), append(n.junctions, packed.Round(position(int32(node))))
		}
	}
	for _, way := range ways {
		if len(way.Nodes) < 2 {
			continue
		}
		first := len(n.edges)
		from, last, meters := number[way.Nodes[0]], packed.Round(position(way.Nodes[0])), 0.0
		for _, node := range way.Nodes[1:] {
			p := packed.Round(position(node))
			if meters, last = meters+span(last, p), p; uses[node] == 1 {
				n.bends = append(n.bends, p)
				continue
			}
			size := length(min(max(1, math.Round(meters*perMeter)), longestEdge))
			n.edges = append(n.edges, edge{from: from, to: number[node], length: size, bendsEnd: int32(len(n.bends)), enclosed: way.Enclosed})
			from, meters = number[node], 0
		}
		if way.Stairs {
			shareSteps(n.edges[first:], way.Steps)
		}
	}
	return n
}

// countUses gives each node 0, 1 for a bend, or 2 for a junction, which every end is.
func countUses(ways []Way) (uses []uint8, junctions, edges, bends int) {
	highest := int32(-1)
	for _, way := range ways {
		for _, node := range way.Nodes {
			highest = max(highest, node)
		}
	}
	uses = make([]uint8, highest+1)
	for _, way := range ways {
		for i, node := range way.Nodes {
			if uses[node] = min(2, uses[node]+1); i == 0 || i == len(way.Nodes)-1 {
				uses[node] = 2
			}
		}
		edges += max(0, len(way.Nodes)-1)
	}
	for _, count := range uses {
		junctions, bends = junctions+int(count/2), bends+int(count%2)
	}
	return uses, junctions, edges - bends, bends
}

// largeParts lists the junctions of those parts, in Z-order.
func (n *Network) largeParts(enough float32) []int32 {
	component, sizes, longest := components(len(n.junctions), n.edges), make([]float32, len(n.junctions)), float32(0)
	for _, e := range n.edges {
		if part := component[e.from]; !e.enclosed {
			sizes[part] += float32(e.length)
			longest = max(longest, sizes[part])
		}
	}
	type ranked struct {
		z        uint64
		junction int32
	}
	large := make([]ranked, 0, len(component))
	for v, part := range component {
		if sizes[part] > 0 && sizes[part] >= min(enough, partShare*longest) {
			large = append(large, ranked{zOrder(n.junctions[v]), int32(v)})
		}
	}
	slices.SortFunc(large, func(a, b ranked) int { return cmp.Or(cmp.Compare(a.z, b.z), cmp.Compare(a.junction, b.junction)) })
	junctions := make([]int32, len(large))
	for i, r := range large {
		junctions[i] = r.junction
	}
	return junctions
}

// zOrder interleaves the bits of the coordinates.
func zOrder(p packed.Point) uint64 {
	spread := func(x uint64) uint64 {
		for i, mask := range [...]uint64{0x0000ffff0000ffff, 0x00ff00ff00ff00ff, 0x0f0f0f0f0f0f0f0f, 0x3333333333333333, 0x5555555555555555} {
			x = (x | x<<(16>>i)) & mask
		}
		return x
	}
	return spread(uint64(p.Lat+90e6))<<1 | spread(uint64(p.Lon+180e6))
}

// keep renumbers the network to have just these junctions, in this order, and sorts its edges.
func (n *Network) keep(junctions []int32) {
	number, points := slices.Repeat([]int32{-1}, len(n.junctions)), make([]packed.Point, len(junctions))
	for i, old := range junctions {
		number[old], points[i] = int32(i), n.junctions[old]
	}
	// The edges take the most memory, so they are sorted in place. Meanwhile each one's
	// bendsEnd holds its old number, by which starts finds its bends.
	starts, edges := make([]int32, len(n.edges)+1), n.edges[:0]
	for i, e := range n.edges {
		starts[i+1] = e.bendsEnd
		if e.from, e.to, e.bendsEnd = number[e.from], number[e.to], int32(i); min(e.from, e.to) >= 0 {
			edges = append(edges, e)
		}
	}
	slices.SortFunc(edges, func(a, b edge) int {
		return cmp.Or(int(min(a.from, a.to)-min(b.from, b.to)), int(a.bendsEnd-b.bendsEnd))
	})
	bends := make([]packed.Point, 0, len(n.bends))
	for i := range edges {
		e, start := &edges[i], len(bends)
		bends = append(bends, n.bends[starts[e.bendsEnd]:starts[e.bendsEnd+1]]...)
		if e.bendsEnd = int32(len(bends)); e.from > e.to {
			e.from, e.to = e.to, e.from
			slices.Reverse(bends[start:])
		}
	}
	n.junctions, n.edges, n.bends = points, edges, bends
}

// reaches reports whether a junction lies within a ring. Those within a box lie between its corners in Z-order.
func (n *Network) reaches(ring []packed.Point) bool {
	bounds := boundsOf(ring)
	find := func(z uint64) int {
		i, _ := slices.BinarySearchFunc(n.junctions, z, func(p packed.Point, z uint64) int { return cmp.Compare(zOrder(p), z) })
		return i
	}
	return slices.ContainsFunc(n.junctions[find(zOrder(bounds.low)):find(zOrder(bounds.high)+1)], func(p packed.Point) bool {
		return bounds.clamp(p) == p && encloses(ring, p)
	})
}
