package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"tourkit/solve/internal/simplex"
)

// A solution that meets the rows, and whose cost equals the bound from its duals, is optimal.
func TestSolutionsMeetTheirDualBound(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		var lp simplex.LP
		const columns = 12
		// Every row holds at this point, so there is always a solution.
		costs, inside := make([]float64, columns), make([]float64, columns)
		for j := range costs {
			costs[j], inside[j] = r.NormFloat64(), r.Float64()
			lp.AddColumn(costs[j], nil)
		}
		type row struct {
			entries  []simplex.Entry
			limit    float64
			equality bool
		}
		var rows []row
		for round := range 6 {
			for k := range 3 {
				added := row{equality: round == 0 && k < 2}
				for j := range columns {
					if len(rows) == 0 || r.IntN(2) == 0 {
						added.entries = append(added.entries, simplex.Entry{Index: j, Factor: r.NormFloat64()})
						added.limit += added.entries[len(added.entries)-1].Factor * inside[j]
					}
				}
				lp.AddRow(added.entries, added.limit, added.equality)
				rows = append(rows, added)
			}
			if !lp.Solve(math.MaxInt) {
				t.Fatalf("seed %d: no solution", seed)
			}
			cost, bound, reduced := 0.0, 0.0, append([]float64{}, costs...)
			for i, row := range rows {
				left := 0.0
				for _, e := range row.entries {
					left, reduced[e.Index] = left+e.Factor*lp.Value(e.Index), reduced[e.Index]-e.Factor*lp.Dual(i)
				}
				if bound += lp.Dual(i) * row.limit; left > row.limit+1e-5 || row.equality && left < row.limit-1e-5 || !row.equality && lp.Dual(i) > 1e-7 {
					t.Fatalf("seed %d: row %d is %v against %v, with dual %v", seed, i, left, row.limit, lp.Dual(i))
				}
			}
			for j := range costs {
				cost, bound = cost+costs[j]*lp.Value(j), bound+min(0, reduced[j])
			}
			if math.Abs(cost-bound) > 1e-5 {
				t.Fatalf("seed %d: the cost is %v, and the bound %v", seed, cost, bound)
			}
			var kept []row
			for _, i := range lp.DropSlackRows(2) {
				kept = append(kept, rows[i])
			}
			rows = kept
		}
	}
}
