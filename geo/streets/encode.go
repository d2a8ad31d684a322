package streets

import (
	"errors"

	"tourkit/geo/internal/packed"
)

// MarshalBinary packs the network: its junctions, its edges with their bends, and its islets.
func (n *Network) MarshalBinary() ([]byte, error) {
	w := packed.Writer{Bytes: make([]byte, 0, 4*len(n.junctions)+6*len(n.edges)+4*len(n.bends))}
	w.Line(n.junctions)
	w.Number(len(n.edges))
	from := int32(0)
	for i, e := range n.edges {
		w.Number(int(e.from - from))
		w.Number(int(e.to - e.from))
		if e.enclosed {
			w.Number(2*int(e.length) + 1)
		} else {
			w.Number(2 * int(e.length))
		}
		from, w.Last = e.from, n.junctions[e.from]
		w.Line(n.bendsOf(int32(i)))
	}
	w.Number(len(n.islets))
	for _, ring := range n.islets {
		w.Line(ring)
	}
	return w.Bytes, nil
}

// UnmarshalBinary fills a new network from [Network.MarshalBinary].
func (n *Network) UnmarshalBinary(data []byte) error {
	r := packed.Reader{Bytes: data}
	n.junctions = r.Line(nil)
	n.edges = make([]edge, r.Count(4))
	from, last := 0, len(n.junctions)-1
	for i := range n.edges {
		from += r.Number(last - from)
		to, size := from+r.Number(last-from), r.Number(2*longestEdge+1)
		if !r.Require(size > 1) {
			break
		}
		r.Last = n.junctions[from]
		n.bends = r.Line(n.bends)
		n.edges[i] = edge{int32(from), int32(to), length(size / 2), int32(len(n.bends)), size%2 == 1}
	}
	for range r.Count(1) {
		n.islets = append(n.islets, r.Line(nil))
	}
	if !r.Done() {
		n.junctions, n.edges, n.bends, n.islets = nil, nil, nil, nil
		return errors.New("the street network is damaged")
	}
	return nil
}
