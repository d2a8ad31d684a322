package simulate

import "tourkit/solve/internal/stage2"

// figures measures the day, but for its gain.
func (d *day) figures() (f Figures) {
	// Each party's grants, one after another.
	first, made := make([]int, len(d.parties)+1), make([]int, len(d.parties))
	for i, p := range d.parties {
		first[i+1] = first[i] + len(p.stops)
	}
	byParty := make([]stage2.Grant, first[len(d.parties)])
	for i, grant := range d.grants() {
		v := d.visits[i]
		byParty[first[v.party]+made[v.party]] = grant
		made[v.party]++
		f.ProfitShare += v.share * v.made
		if demand := &d.tourists[v.party].demand.Demand; grant.Bandwidth < demand[stage2.Bandwidth].Min || grant.Cores < demand[stage2.Cores].Min {
			f.DegradedStops++
		}
	}
	f.Objective, f.Stops, f.MissedStops = f.ProfitShare, float64(len(byParty)), float64(len(byParty)-len(d.visits))
	setOut, served := 0, 0
	for i := range d.parties {
		if setOut += min(1, len(d.parties[i].stops)); made[i] == 0 {
			continue
		}
		t := &d.tourists[i]
		ae := t.demand.Efficiency(byParty[first[i]:][:made[i]])
		if f.Objective += ae; t.hasApps {
			f.MeanAE, served = f.MeanAE+ae, served+1
		}
	}
	for _, door := range d.doors {
		f.MeanQueue += float64(door.seconds)
	}
	f.ProfitShare /= float64(len(d.parties))
	f.MeanAE /= float64(max(1, served))
	f.MeanQueue /= float64(max(1, setOut))
	return f
}
