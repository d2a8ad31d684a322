package solve

import (
	"tourkit/internal/timeline"
	"tourkit/solve/internal/stage2"
)

// prices puts each slot's price on the clock of the last date to have begun, and joins those that follow one another.
func (f *Fronts) prices(groups []*group, scenario Scenario) (network, places []Price) {
	var dates []string
	for _, g := range groups {
		for _, i := range g.members {
			if date := f.tourists[i].Date; len(dates) == 0 || dates[len(dates)-1] != date {
				dates = append(dates, date)
			}
		}
	}
	for _, g := range groups {
		slots := timeline.SlotsOn(g.date, scenario.SlotSeconds)
		for _, dual := range g.solution.Prices {
			from, to := slots.Start(dual.Slot), slots.Start(dual.Slot+1)
			date := timeline.DateAt(dates, g.date, from)
			midnight := timeline.Between(g.date, date)
			price := Price{Date: date, From: from - midnight, To: to - midnight, Worth: dual.Worth}
			if dual.Resource != stage2.Cores {
				price.POI = f.model.POIs[dual.Site].ID
			}
			if dual.Resource == stage2.Places {
				places = appendPrice(places, price)
			} else {
				network = appendPrice(network, price)
			}
		}
	}
	return network, places
}

func appendPrice(prices []Price, next Price) []Price {
	if len(prices) > 0 {
		if last := &prices[len(prices)-1]; last.Date == next.Date && last.POI == next.POI && last.To == next.From {
			last.To, last.Worth = next.To, last.Worth+next.Worth
			return prices
		}
	}
	return append(prices, next)
}
