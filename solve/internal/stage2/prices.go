package stage2

// Price is the worth of one more Mbps, core or place, in one slot.
type Price struct {
	Resource Resource
	// Site is as [Resource.Site] gives it.
	Site, Slot int
	Worth      float64
}

// slotPrices lists the prices above zero by resource and slot, which outlast a numbering of rows.
func (lr *lagrangian) slotPrices() []Price {
	var prices []Price
	for _, r := range [Resources]Resource{Cores, Bandwidth, Places} {
		for site, timeline := range lr.rows[r] {
			for row, slot := range timeline.Slots {
				if price := lr.price[int(lr.offset[r][site])+row]; price > 0 {
					prices = append(prices, Price{r, site, int(slot), price})
				}
			}
		}
	}
	return prices
}

// warmStart starts from another relaxation's prices, each put on the next row here.
func (lr *lagrangian) warmStart(slotPrices []Price) {
	prices := make([]float64, len(lr.price))
	for _, p := range slotPrices {
		if timeline := &lr.rows[p.Resource][p.Site]; len(timeline.Slots) > 0 {
			prices[lr.offset[p.Resource][p.Site]+min(timeline.rowsBefore(int32(p.Slot)), int32(len(timeline.Slots)-1))] += p.Worth
		}
	}
	lr.setPrices(prices)
}
