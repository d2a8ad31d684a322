package extract

import (
	"slices"

	"github.com/paulmach/orb"

	"tourkit/geo"
)

// shorelines joins the coast's ways. Each line has the land on its left.
func (r *reader) shorelines() (lines []orb.LineString) {
	for _, chain := range chains(r.coast, true) {
		// A shore that lacks nodes is cut there, so a ring must begin at such a gap.
		absent := func(id int64) bool { return !r.nodes.has(id) && !r.beyond.has(id) }
		if gap := slices.IndexFunc(chain, absent); gap >= 0 && chain[0] == chain[len(chain)-1] {
			chain = slices.Concat(chain[gap:], chain[1:gap+1])
		}
		for len(chain) > 0 {
			end := slices.IndexFunc(chain, absent)
			if end < 0 {
				end = len(chain)
			}
			if end > 1 {
				lines = append(lines, toLine(r.locate(chain[:end])))
			}
			chain = chain[min(end+1, len(chain)):]
		}
	}
	return lines
}

func isRing(line orb.LineString) bool { return orb.Ring(line).Closed() }

func isIsland(line orb.LineString) bool {
	return isRing(line) && orb.Ring(line).Orientation() == orb.CCW
}

func islands(shores []orb.LineString) (rings [][]geo.Point) {
	for _, shore := range shores {
		if isIsland(shore) {
			rings = append(rings, toPoints(simplified(shore.Clone())))
		}
	}
	return rings
}
