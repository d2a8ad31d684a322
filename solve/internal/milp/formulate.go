package milp

import "tourkit/solve/internal/stage2"

// Day is the tourists of one date, or of dates that reach into one another, with their built-in solution.
type Day struct {
	Problem  *stage2.Problem
	Solution *stage2.Solution
}

// Formulate writes the days, which share nothing, as one program: stage 2's model, with
// only the capacity rows that can bind. An amount is written as its minimum plus an extra,
// which saves a row, and a stop that covers no row simply gets its maximum. Where the
// built-in plan degrades D stops, each stop has a binary d(s) that lets its amounts fall
// short of their minimums, and Σ d(s) ≤ D. Likewise, no more tourists are turned away than it turns away.
func Formulate(days []Day) *Program {
	p := &Program{}
	for _, day := range days {
		p.days = append(p.days, newDayColumns(p, day))
	}
	return p
}

// dayColumns says which columns hold a day's decisions.
type dayColumns struct {
	Day
	*Program
	spans *stage2.Rows
	// firstRow gives the number of row 0 of each capacity.
	firstRow                   [stage2.Resources][]int
	degradedRow, turnedAwayRow int
	// candidates is by tourist, and in step with their candidates.
	candidates [][]candidateColumns
}

type candidateColumns struct {
	chosen int
	stops  []stopColumns
}

type stopColumns struct {
	// hosts is nil where any host will do, and degraded absent where no stop may be.
	hosts    []int
	degraded int
}

const absent = -1

func newDayColumns(p *Program, day Day) *dayColumns {
	d := &dayColumns{Day: day, Program: p, spans: stage2.NewRows(day.Problem), degradedRow: absent}
	for r := range stage2.Resources {
		for site, capacity := range day.Problem.Capacity[r] {
			d.firstRow[r] = append(d.firstRow[r], d.addCapacity(d.spans[r][r.Site(stage2.Stop{POI: int32(site)})], capacity))
		}
	}
	if day.Problem.Capacity[stage2.Places] != nil {
		d.turnedAwayRow = p.addRow(atMost, float64(day.Solution.TurnedAway))
	}
	if day.Solution.Degraded > 0 {
		d.degradedRow = p.addRow(atMost, float64(day.Solution.Degraded))
	}
	for t := range day.Problem.Tourists {
		d.addTourist(&day.Problem.Tourists[t], day.Solution.Choices[t])
	}
	return d
}

func (d *dayColumns) addCapacity(timeline stage2.Timeline, capacity stage2.Amount) (firstRow int) {
	firstRow = len(d.rows)
	for range timeline.Slots {
		d.addRow(atMost, stage2.Units(capacity))
	}
	return firstRow
}

func (d *dayColumns) addTourist(t *stage2.Tourist, start stage2.Choice) {
	one := d.addRow(exactly, 1)
	var all []candidateColumns
	for _, candidate := range t.Candidates {
		taken := candidate == start.Candidate
		columns := candidateColumns{chosen: d.addColumn(column{binary: true, cost: -candidate.Share, start: indicator(taken)})}
		d.put(one, columns.chosen, 1)
		if candidate == stage2.Nowhere {
			d.put(d.turnedAwayRow, columns.chosen, 1)
		}
		for i, stop := range candidate.Stops {
			grant := stage2.Grant{Host: stage2.NoHost}
			if taken {
				grant = start.Grants[i]
			}
			columns.stops = append(columns.stops, d.addStop(t, stop, candidate.Weight(), columns.chosen, grant))
		}
		all = append(all, columns)
	}
	d.candidates = append(d.candidates, all)
}

func (d *dayColumns) addStop(t *stage2.Tourist, stop stage2.Stop, weight float64, chosen int, grant stage2.Grant) stopColumns {
	columns := stopColumns{degraded: absent}
	if d.degradedRow != absent {
		columns.degraded = d.addColumn(column{binary: true, start: indicator(grant.Degraded)})
		d.put(d.degradedRow, columns.degraded, 1)
	}
	d.addUse(use{t.Demand[stage2.Bandwidth], weight, d.firstRow[stage2.Bandwidth][stop.POI], d.spans.Span(stage2.Bandwidth, stop), grant.Bandwidth}, chosen, columns.degraded)
	if party := t.Demand[stage2.Places]; party.Max > 0 {
		d.addUse(use{party, 0, d.firstRow[stage2.Places][stop.POI], d.spans.Span(stage2.Places, stop), 0}, chosen, absent)
	}

	span := d.spans.Span(stage2.Cores, stop)
	switch hosts := len(d.firstRow[stage2.Cores]); {
	case t.Demand[stage2.Cores].Max > 0 && hosts == 0:
		if t.Demand[stage2.Cores].Min > 0 {
			mustDegrade := d.addRow(atMost, 0)
			d.put(mustDegrade, chosen, 1)
			d.put(mustDegrade, columns.degraded, -1)
		}
	case t.Demand[stage2.Cores].Max == 0 || span.Empty():
		d.columns[chosen].cost -= weight
	case hosts == 1:
		d.addUse(use{t.Demand[stage2.Cores], weight, d.firstRow[stage2.Cores][0], span, grant.Cores}, chosen, columns.degraded)
	default:
		oneHost := d.addRow(exactly, 0)
		d.put(oneHost, chosen, -1)
		for h, firstRow := range d.firstRow[stage2.Cores] {
			here := indicator(grant.Host == h)
			on := d.addColumn(column{binary: true, start: here})
			d.put(oneHost, on, 1)
			d.addUse(use{t.Demand[stage2.Cores], weight, firstRow, span, grant.Cores * stage2.Amount(here)}, on, columns.degraded)
			columns.hosts = append(columns.hosts, on)
		}
	}
	return columns
}

// use is one stop's demand on one POI or host.
type use struct {
	stage2.Demand
	weight   float64
	firstRow int
	span     stage2.Span
	granted  stage2.Amount
}

// addUse ties a use to the binary column that switches it on.
func (d *dayColumns) addUse(u use, on, degraded int) {
	if u.Max == 0 || u.span.Empty() {
		d.columns[on].cost -= u.weight
		return
	}
	least, most := stage2.Units(u.Min), stage2.Units(u.Max)
	consume := func(column int, amount float64) {
		d.columns[column].cost -= u.weight * amount / most
		for r := u.span.From; r < u.span.To; r++ {
			d.put(u.firstRow+int(r), column, amount)
		}
	}
	consume(on, least)
	above := stage2.Units(u.granted) - least*d.columns[on].start
	if most > least {
		extra := d.addColumn(column{start: max(0, above)})
		consume(extra, 1)
		d.limit(extra, on, most-least)
	}
	if degraded != absent && least > 0 {
		shortfall := d.addColumn(column{start: max(0, -above)})
		consume(shortfall, -1)
		d.limit(shortfall, on, least)
		d.limit(shortfall, degraded, least)
	}
}

// limit adds the row amount ≤ most · binary.
func (d *dayColumns) limit(amount, binary int, most float64) {
	r := d.addRow(atMost, 0)
	d.put(r, amount, 1)
	d.put(r, binary, -most)
}

func indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// plan reads a solver's decisions, and works the amounts out again exactly, so that
// the solver's rounding does not reach the result. It is nil if a tourist has no itinerary.
func (d *dayColumns) plan(values []float64) *stage2.Plan {
	isSet := func(column int) bool { return column != absent && values[column] > 0.5 }
	choices := make([]stage2.Choice, len(d.candidates))
	for t, candidates := range d.candidates {
		for c, columns := range candidates {
			if !isSet(columns.chosen) {
				continue
			}
			choices[t] = stage2.Choice{Candidate: d.Problem.Tourists[t].Candidates[c]}
			for _, stop := range columns.stops {
				grant := stage2.Grant{Degraded: isSet(stop.degraded)}
				for h, on := range stop.hosts {
					if isSet(on) {
						grant.Host = h
					}
				}
				choices[t].Grants = append(choices[t].Grants, grant)
			}
		}
		if choices[t].Candidate == nil {
			return nil
		}
	}
	return stage2.Admit(d.Problem, stage2.Allocate(d.Problem, choices))
}
