package problem

// Usage is what a plan takes of each resource, at each POI or host, in each slot.
type Usage struct {
	problem *Problem
	taken   [Resources][][]Amount
}

// NewUsage counts all of a plan.
func NewUsage(p *Problem, plan *Plan) *Usage {
	u := &Usage{problem: p}
	for r := range u.taken {
		u.taken[r] = make([][]Amount, len(p.Capacity[r]))
	}
	for t, choice := range plan.Choices {
		u.Add(t, choice, 1)
	}
	return u
}

// Add counts a tourist's choice so many times, and reports whether all that it takes is within capacity.
func (u *Usage) Add(t int, choice Choice, times Amount) (within bool) {
	within = true
	for i, stop := range choice.Candidate.Stops {
		grant := choice.Grants[i]
		sites := [...]int{Bandwidth: int(stop.POI), Cores: grant.Host, Places: int(stop.POI)}
		amounts := [...]Amount{Bandwidth: grant.Bandwidth, Cores: grant.Cores, Places: u.problem.Tourists[t].Demand[Places].Min}
		for r, amount := range amounts {
			if amount == 0 {
				continue
			}
			taken := &u.taken[r][sites[r]]
			*taken = append(*taken, make([]Amount, max(0, int(stop.To)-len(*taken)))...)
			for slot := stop.From; slot < stop.To; slot++ {
				(*taken)[slot] += times * amount
				within = within && (*taken)[slot] <= u.problem.Capacity[r][sites[r]]
			}
		}
	}
	return within
}

// HasRoom reports whether a tourist's choice would fit beside what is counted.
func (u *Usage) HasRoom(t int, choice Choice) bool {
	defer u.Add(t, choice, -1)
	return u.Add(t, choice, 1)
}
