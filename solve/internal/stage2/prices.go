package stage2

// Price is the worth of one more Mbps at a POI, or of one more core, in one slot.
type Price struct {
	// POI is Edge for cores.
	POI   int
	Slot  int
	Worth float64
}

// Edge stands for the hosts where a POI is expected.
const Edge = -1

// rowsOf gives a resource's timeline, and the relaxation's number for its first row.
func (lr *lagrangian) rowsOf(poi int) (*Timeline, int32) {
	if poi == Edge {
		return &lr.rows.Edge, lr.edgeOffset
	}
	return &lr.rows.POIs[poi], lr.offset[poi]
}

// slotPrices lists the prices above zero by resource and slot, which outlast a numbering of rows.
func (lr *lagrangian) slotPrices() []Price {
	var prices []Price
	for poi := Edge; poi < len(lr.offset); poi++ {
		timeline, offset := lr.rowsOf(poi)
		for row, slot := range timeline.Slots {
			if price := lr.price[int(offset)+row]; price > 0 {
				prices = append(prices, Price{poi, int(slot), price})
			}
		}
	}
	return prices
}

// warmStart starts from another relaxation's prices, each put on the next row here.
func (lr *lagrangian) warmStart(slotPrices []Price) {
	prices := make([]float64, len(lr.price))
	for _, slotPrice := range slotPrices {
		if timeline, offset := lr.rowsOf(slotPrice.POI); len(timeline.Slots) > 0 {
			prices[offset+min(timeline.rowsBefore(int32(slotPrice.Slot)), int32(len(timeline.Slots)-1))] += slotPrice.Worth
		}
	}
	lr.setPrices(prices)
}
