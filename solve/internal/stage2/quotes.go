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

// rowsOf gives a resource's timeline, and the market's number for its first row.
func (m *market) rowsOf(poi int) (*Timeline, int32) {
	if poi == Edge {
		return &m.rows.Edge, m.edgeOffset
	}
	return &m.rows.POIs[poi], m.offset[poi]
}

// quotes lists the prices above zero.
func (m *market) quotes() []Price {
	var prices []Price
	for poi := Edge; poi < len(m.offset); poi++ {
		timeline, offset := m.rowsOf(poi)
		for row, slot := range timeline.Slots {
			if price := m.price[int(offset)+row]; price > 0 {
				prices = append(prices, Price{poi, int(slot), price})
			}
		}
	}
	return prices
}

// adoptQuotes starts from another market's prices, each put on the next row here.
func (m *market) adoptQuotes(quotes []Price) {
	prices := make([]float64, len(m.price))
	for _, quote := range quotes {
		if timeline, offset := m.rowsOf(quote.POI); len(timeline.Slots) > 0 {
			prices[offset+min(timeline.rowsBefore(int32(quote.Slot)), int32(len(timeline.Slots)-1))] += quote.Worth
		}
	}
	m.setPrices(prices)
}
