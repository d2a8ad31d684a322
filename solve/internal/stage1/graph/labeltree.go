package graph

import "slices"

// LabelTree records each label's node and parent, which is all that is needed to read its path
// back. Label 0 is the depot.
type LabelTree struct {
	Node   []int16
	Parent []int32
}

// Push adds a label, and gives its number.
func (t *LabelTree) Push(node int, parent int32) int32 {
	t.Node = append(t.Node, int16(node))
	t.Parent = append(t.Parent, parent)
	return int32(len(t.Node) - 1)
}

// Nodes is the path to a label, without the depot.
func (t *LabelTree) Nodes(label int32) []int {
	var nodes []int
	for ; label > 0; label = t.Parent[label] {
		nodes = append(nodes, int(t.Node[label]))
	}
	slices.Reverse(nodes)
	return nodes
}
