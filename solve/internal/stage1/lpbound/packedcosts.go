package lpbound

// packedCosts is twenty small costs, four to a word, so that one operation adds or compares four. A cost is
// at most saturated, which leaves the top bit of each lane clear in the sum of two.
type packedCosts [laneCount / 4]uint64

const (
	laneCount = 20
	saturated = 1<<14 - 1
	// everyLane spreads a cost over a word, and topBits marks each lane's top bit.
	everyLane = 0x0001_0001_0001_0001
	topBits   = everyLane << 15
)

func (a *packedCosts) at(lane int) uint64 { return a[lane>>2] >> (lane & 3 << 4) & 0xffff }

func (a *packedCosts) set(lane int, cost uint64) {
	a[lane>>2] = a[lane>>2]&^(0xffff<<(lane&3<<4)) | cost<<(lane&3<<4)
}

// leastOf takes the lesser in each lane of two words.
func leastOf(a, b uint64) uint64 {
	difference := (a | topBits) - b
	notLess := difference & topBits
	return a - difference&(notLess-notLess>>15)
}

// leastSum is the least lane of a + b.
func leastSum(a, b *packedCosts) uint64 {
	least := leastOf(leastOf(leastOf(a[0]+b[0], a[1]+b[1]), leastOf(a[2]+b[2], a[3]+b[3])), a[4]+b[4])
	return min(least&0xffff, least>>16&0xffff, least>>32&0xffff, least>>48)
}

var allSaturated = packedCosts{saturated * everyLane, saturated * everyLane, saturated * everyLane, saturated * everyLane, saturated * everyLane}

// saturatedLanes has, for each four bits, a word whose lanes are saturated where those are set.
var saturatedLanes = func() (words [16]uint64) {
	for mask := range words {
		for lane := range 4 {
			words[mask] |= uint64(mask>>lane&1) * saturated << (16 * lane)
		}
	}
	return words
}()
