package report

import (
	"slices"

	"github.com/paulmach/orb"
)

// joinedByName puts end to end the lines of one name that meet. An extract cuts a
// street at every change of its tags, into pieces too short to carry the name.
func joinedByName(shapes []shape) []shape {
	var names []string
	pieces := map[string][]orb.LineString{}
	for _, s := range shapes {
		if pieces[s.name] == nil {
			names = append(names, s.name)
		}
		pieces[s.name] = append(pieces[s.name], s.lines...)
	}
	whole := make([]shape, len(names))
	for i, name := range names {
		whole[i] = shape{name: name, lines: joinedLines(pieces[name])}
	}
	return whole
}

func joinedLines(pieces []orb.LineString) (lines orb.MultiLineString) {
	endingAt, used := map[orb.Point][]int{}, make([]bool, len(pieces))
	for i, piece := range pieces {
		for _, end := range []orb.Point{piece[0], piece[len(piece)-1]} {
			endingAt[end] = append(endingAt[end], i)
		}
	}
	extended := func(line orb.LineString) orb.LineString {
		for {
			end := line[len(line)-1]
			found := slices.IndexFunc(endingAt[end], func(i int) bool { return !used[i] })
			if found < 0 {
				return line
			}
			i := endingAt[end][found]
			next := pieces[i].Clone()
			if next[0] != end {
				next.Reverse()
			}
			line, used[i] = append(line, next[1:]...), true
		}
	}
	for i, piece := range pieces {
		if !used[i] {
			used[i] = true
			line := extended(piece.Clone())
			line.Reverse()
			lines = append(lines, extended(line))
		}
	}
	return lines
}
