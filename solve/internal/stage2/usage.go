package stage2

// usage is what some subproblems' solutions use.
type usage struct {
	// loadSteps[r] is the rise in load at row r.
	loadSteps          []float64
	waivers, turnAways int
}

func (u *usage) add(s Span, amount float64) {
	u.loadSteps[s.From] += amount
	u.loadSteps[s.To] -= amount
}

// use adds a column's best amounts to a usage.
func (lr *lagrangian) use(s *subproblem, col *column, u *usage) {
	if col.Candidate == Nowhere {
		u.turnAways++
	}
	terms, gains := col.coverTerms, col.base
	for i, span := range col.spans[Bandwidth] {
		price, count := lr.priceOf(span), 0
		for ; count < len(terms) && terms[count].span == i; count++ {
			price += lr.price[terms[count].row] * terms[count].perUnit
		}
		amount, gain := s.demand[Bandwidth].best(price, col.weight)
		for _, term := range terms[:count] {
			u.add(Span{term.row, term.row + 1}, term.perUnit*amount+term.flat)
		}
		u.add(span, amount)
		col.amountSums[i], terms, gains = col.amountSums[i]+amount, terms[count:], gains+gain
	}
	for _, span := range col.spans[Cores] {
		amount, gain := s.demand[Cores].best(lr.priceOf(span), col.weight)
		u.add(span, amount)
		gains += gain
	}
	if lr.mayWaive(col.maxValue - gains) {
		lr.waive(s, col, u)
	}
	for _, span := range col.spans[Places] {
		u.add(span, s.demand[Places].max)
	}
}

// gather adds all blocks' usage to the first's.
func (lr *lagrangian) gather() *usage {
	total := &lr.blocks[0].usage
	for i := 1; i < len(lr.blocks); i++ {
		u := &lr.blocks[i].usage
		for r, step := range u.loadSteps {
			total.loadSteps[r] += step
		}
		total.waivers, total.turnAways = total.waivers+u.waivers, total.turnAways+u.turnAways
	}
	return total
}

func (u *usage) reset() {
	clear(u.loadSteps)
	u.waivers, u.turnAways = 0, 0
}
