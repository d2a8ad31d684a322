package streets

import (
	"errors"
	"math"

	"tourkit/geo/internal/packed"
)

// MarshalBinary packs the network: its junctions, its edges with their bends, its islets,
// and the edges that have steps.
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
	if n.knowsSteps {
		n.writeSteps(&w)
	}
	return w.Bytes, nil
}

func (n *Network) writeSteps(w *packed.Writer) {
	var flights []int
	for i, e := range n.edges {
		if e.steps > 0 {
			flights = append(flights, i)
		}
	}
	w.Number(len(flights))
	last := 0
	for _, i := range flights {
		code := 2 * int(n.edges[i].steps)
		if n.edges[i].stepsEstimated {
			code++
		}
		w.Number(i - last)
		w.Number(code)
		last = i
	}
}

func (n *Network) readSteps(r *packed.Reader) {
	i := 0
	for range r.Count(2) {
		i += r.Number(len(n.edges) - 1 - i)
		code := r.Number(2*math.MaxUint16 + 1)
		if !r.Require(code > 1 && i < len(n.edges)) {
			return
		}
		n.edges[i].steps, n.edges[i].stepsEstimated = uint16(code/2), code%2 == 1
	}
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
		n.edges[i] = edge{from: int32(from), to: int32(to), length: length(size / 2), bendsEnd: int32(len(n.bends)), enclosed: size%2 == 1}
	}
	for range r.Count(1) {
		n.islets = append(n.islets, r.Line(nil))
	}
	// A network that was stored without steps ends here.
	if n.knowsSteps = len(r.Bytes) > 0; n.knowsSteps {
		n.readSteps(&r)
	}
	if !r.Done() {
		n.junctions, n.edges, n.bends, n.islets = nil, nil, nil, nil
		return errors.New("the street network is damaged")
	}
	return nil
}
