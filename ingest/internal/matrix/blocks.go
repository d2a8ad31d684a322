package matrix

import "slices"

// block is one request: every origin to every destination, as indexes of POIs.
type block struct {
	origins, destinations []int
}

// planBlocks covers the missing pairs among n POIs with blocks that hold no
// known pair, since each element is billed. A block may hold a POI's trip to
// itself: leaving that out would take a request for each origin.
//
// Origins that lack the same destinations share blocks. An origin's own column
// counts as lacking or not, whichever puts it in the larger group.
func planBlocks(n int, known func(from, to int) bool, limits Limits) []block {
	without, with := make([]string, n), make([]string, n)
	alike := map[string]int{}
	for from := range n {
		if without[from], with[from] = lacking(n, from, known); without[from] != "" {
			alike[without[from]]++
			alike[with[from]]++
		}
	}
	var order []string
	groups := map[string][]int{}
	for from, columns := range without {
		if columns == "" {
			continue
		}
		if alike[with[from]] > alike[columns] {
			columns = with[from]
		}
		if groups[columns] == nil {
			order = append(order, columns)
		}
		groups[columns] = append(groups[columns], from)
	}
	var blocks []block
	for _, columns := range order {
		blocks = append(blocks, tile(groups[columns], members(columns), limits)...)
	}
	return blocks
}

// lacking gives the destinations that an origin lacks as a bit set, without and
// with the origin itself. Both are empty where it lacks none.
func lacking(n, from int, known func(from, to int) bool) (without, with string) {
	bits, lacks := make([]byte, (n+7)/8), false
	for to := range n {
		if to != from && !known(from, to) {
			bits[to/8] |= 1 << (to % 8)
			lacks = true
		}
	}
	if !lacks {
		return "", ""
	}
	without = string(bits)
	bits[from/8] |= 1 << (from % 8)
	return without, string(bits)
}

func members(bits string) []int {
	var indexes []int
	for i := range 8 * len(bits) {
		if bits[i/8]&(1<<(i%8)) != 0 {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// tile cuts a rectangle into equal blocks, of the shape that needs the fewest.
func tile(origins, destinations []int, limits Limits) []block {
	width := func(height int) int { return min(limits.Side, limits.Elements/height) }
	count := func(height int) int {
		return ((len(origins)-1)/height + 1) * ((len(destinations)-1)/width(height) + 1)
	}
	best := 1
	for height := 2; height <= min(limits.Side, limits.Elements); height++ {
		if count(height) < count(best) {
			best = height
		}
	}
	var blocks []block
	for rows := range slices.Chunk(origins, best) {
		for columns := range slices.Chunk(destinations, width(best)) {
			if onlyItself := len(rows) == 1 && slices.Equal(rows, columns); !onlyItself {
				blocks = append(blocks, block{rows, columns})
			}
		}
	}
	return blocks
}
