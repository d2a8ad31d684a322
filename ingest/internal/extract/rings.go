package extract

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// chains joins ways end to end. Unless they are directed, a way may be turned round.
func chains(ways [][]int64, directed bool) (joined [][]int64) {
	ending := map[int64][]int{}
	for i, way := range ways {
		ending[way[0]], ending[way[len(way)-1]] = append(ending[way[0]], i), append(ending[way[len(way)-1]], i)
	}
	used := make([]bool, len(ways))
	// extend adds ways at a chain's end. A chain that runs backwards takes them backwards.
	extend := func(chain []int64, backwards bool) []int64 {
		for end := chain[len(chain)-1]; end != chain[0]; end = chain[len(chain)-1] {
			ending[end] = slices.DeleteFunc(ending[end], func(i int) bool { return used[i] })
			at := slices.IndexFunc(ending[end], func(i int) bool { return !directed || (ways[i][0] == end) != backwards })
			if at < 0 {
				break
			}
			next := slices.Clone(ways[ending[end][at]])
			if used[ending[end][at]] = true; next[0] != end {
				slices.Reverse(next)
			}
			chain = append(chain, next[1:]...)
		}
		slices.Reverse(chain)
		return chain
	}
	for i, way := range ways {
		if !used[i] {
			used[i] = true
			joined = append(joined, extend(extend(slices.Clone(way), false), true))
		}
	}
	return joined
}

// rings assembles an area. Where the extract has cut it, the pieces are joined by straight lines.
func (r *reader) rings(s *shape) (rings []orb.Ring) {
	var open []orb.LineString
	for _, chain := range chains(s.ways, false) {
		switch line := toLine(r.locate(chain)); {
		case len(line) < 2:
		case chain[0] == chain[len(chain)-1]:
			rings = append(rings, closed(line))
		default:
			open = append(open, line)
		}
	}
	if len(open) > mostPieces {
		return rings
	}
	return append(rings, bridgeGaps(open)...)
}

// mostPieces bounds the work on an area that is broken beyond repair.
const mostPieces = 1000

// bridgeGaps goes from each piece's end to the nearest loose end, which may be its own start.
func bridgeGaps(pieces []orb.LineString) (rings []orb.Ring) {
	for len(pieces) > 0 {
		line := pieces[0]
		pieces = pieces[1:]
		for {
			end, next, turned := line[len(line)-1], -1, false
			gap := planar.Distance(end, line[0])
			for i, piece := range pieces {
				toStart, toEnd := planar.Distance(end, piece[0]), planar.Distance(end, piece[len(piece)-1])
				if min(toStart, toEnd) < gap {
					gap, next, turned = min(toStart, toEnd), i, toEnd < toStart
				}
			}
			if next < 0 {
				break
			}
			if turned {
				pieces[next].Reverse()
			}
			line = append(line, pieces[next]...)
			pieces = slices.Delete(pieces, next, next+1)
		}
		rings = append(rings, closed(line))
	}
	return rings
}

func closed(line orb.LineString) orb.Ring {
	if line[0] != line[len(line)-1] {
		line = append(line, line[0])
	}
	return orb.Ring(line)
}
