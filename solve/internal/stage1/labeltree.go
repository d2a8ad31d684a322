package stage1

import "slices"

// labelTree records each label's node and parent, which is all that is needed to read its path
// back. Label 0 is the depot.
type labelTree struct {
	node   []int16
	parent []int32
}

func (t *labelTree) push(node int, parent int32) int32 {
	t.node = append(t.node, int16(node))
	t.parent = append(t.parent, parent)
	return int32(len(t.node) - 1)
}

func (t *labelTree) nodes(label int32) []int {
	var nodes []int
	for ; label > 0; label = t.parent[label] {
		nodes = append(nodes, int(t.node[label]))
	}
	slices.Reverse(nodes)
	return nodes
}
