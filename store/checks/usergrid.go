package checks

import (
	"math"
	"slices"

	"tourkit/geo"
)

const cellMeters = 40

// cell is a square of the grid: its row in the upper 16 bits, and its column in the lower.
type cell uint32

func (c cell) shifted(rows, columns int) cell { return cell(int(c) + rows<<16 + columns) }

// userGrid records which users took photos in each cell, within about 1,200 km of its middle.
type userGrid struct {
	middle geo.Point
	// north and east are cells a degree.
	north, east float64
	// marks has a cell in the upper half of each, and a user in the lower. It is sorted by [userGrid.compact].
	marks []uint64
}

const gridMiddle, gridReach = 1 << 15, 30_000

func newUserGrid(middle geo.Point) *userGrid {
	north := geo.Distance(geo.Point{}, geo.Point{Lat: 1}) / cellMeters
	return &userGrid{middle: middle, north: north, east: north * max(math.Cos(middle.Lat*math.Pi/180), 0.01)}
}

func (g *userGrid) add(p geo.Point, user uint32) {
	row, column := math.Round((p.Lat-g.middle.Lat)*g.north), math.Round(math.Remainder(p.Lon-g.middle.Lon, 360)*g.east)
	if math.Abs(row) < gridReach && math.Abs(column) < gridReach {
		mark := uint64(row+gridMiddle)<<48 | uint64(column+gridMiddle)<<32 | uint64(user)
		if len(g.marks) == 0 || g.marks[len(g.marks)-1] != mark {
			g.marks = append(g.marks, mark)
		}
	}
}

// compact must follow the last add.
func (g *userGrid) compact() {
	slices.Sort(g.marks)
	g.marks = slices.Compact(g.marks)
}

func cellOf(mark uint64) cell { return cell(mark >> 32) }

// busiest lists up to n cells, those with the most users first.
func (g *userGrid) busiest(n int) []cell {
	type busy struct {
		cell  cell
		users int
	}
	var best []busy
	trim := func() {
		slices.SortStableFunc(best, func(a, b busy) int { return b.users - a.users })
		best = best[:min(n, len(best))]
	}
	for first, next := 0, 0; first < len(g.marks); first = next {
		for next < len(g.marks) && cellOf(g.marks[next]) == cellOf(g.marks[first]) {
			next++
		}
		if best = append(best, busy{cellOf(g.marks[first]), next - first}); len(best) > 4*n {
			trim()
		}
	}
	trim()
	cells := make([]cell, len(best))
	for i, b := range best {
		cells[i] = b.cell
	}
	return cells
}

// around gives the marks of the square that reaches some cells each way from c, row by row.
func (g *userGrid) around(c cell, reach int) (rows [][]uint64) {
	for row := -reach; row <= reach; row++ {
		from, _ := slices.BinarySearch(g.marks, uint64(c.shifted(row, -reach))<<32)
		to, _ := slices.BinarySearch(g.marks, uint64(c.shifted(row, reach+1))<<32)
		rows = append(rows, g.marks[from:to])
	}
	return rows
}

// marksAround counts a user once for each cell.
func (g *userGrid) marksAround(c cell, reach int) (marks int) {
	for _, row := range g.around(c, reach) {
		marks += len(row)
	}
	return marks
}

// crowd counts the distinct users around a cell, and gives the mean position of their marks.
func (g *userGrid) crowd(c cell, reach int) (users int, at geo.Point) {
	var seen []uint32
	var rows, columns float64
	for _, row := range g.around(c, reach) {
		for _, mark := range row {
			seen, rows, columns = append(seen, uint32(mark)), rows+float64(mark>>48), columns+float64(uint16(mark>>32))
		}
	}
	n := float64(len(seen))
	at = geo.Point{Lat: g.middle.Lat + (rows/n-gridMiddle)/g.north, Lon: math.Remainder(g.middle.Lon+(columns/n-gridMiddle)/g.east, 360)}
	slices.Sort(seen)
	return len(slices.Compact(seen)), at
}
