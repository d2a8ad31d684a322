package graph

import (
	"tourkit/solve/internal/stage1/bitset"
	"tourkit/solve/internal/stage1/problem"
)

// NodeKind is the kind of a node's POI. The depot has none.
func (g *Graph) NodeKind(node int) int {
	if g.Most == nil || node == g.N {
		return problem.NoKind
	}
	return g.Kind[g.POI[node]]
}

// RoomAfter is what the quotas leave to a path that has visited a set.
func (g *Graph) RoomAfter(visited bitset.Set, storage problem.Room) problem.Room {
	room := g.FullRoom(storage)
	if len(room) > 0 {
		for node := range visited.All() {
			room.Take(g.NodeKind(node))
		}
	}
	return room
}

func (g *Graph) keepsQuotas(nodes []int) bool {
	room := g.FullRoom(make(problem.Room, problem.UsualKinds))
	for _, node := range nodes {
		if !room.Take(g.NodeKind(node)) {
			return false
		}
	}
	return true
}

// QuotaPrices are Lagrange multipliers, one for each quota and none negative. A route within the
// quotas never pays more for its stops than its full room is worth.
type QuotaPrices []float64

// Of is what a stop of some kind pays.
func (p QuotaPrices) Of(kind int) float64 {
	if kind == problem.NoKind {
		return 0
	}
	return p[kind]
}

// Worth is the price of some room.
func (p QuotaPrices) Worth(room []int) (worth float64) {
	for kind, price := range p {
		worth += price * float64(room[kind])
	}
	return worth
}

// Paid is what a path has paid for a set of nodes.
func (p QuotaPrices) Paid(g *Graph, visited bitset.Set) (paid float64) {
	if len(p) > 0 {
		for node := range visited.All() {
			paid += p.Of(g.NodeKind(node))
		}
	}
	return paid
}
