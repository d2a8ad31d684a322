package graph

import (
	"testing"

	"tourkit/solve/internal/stage1/problem"
)

func TestTheUnitIsTheGreatestCommonDivisorInAnyOrder(t *testing.T) {
	for _, profits := range [][]float64{{86, 78, 98, 10}, {98, 86, 78, 10}, {0, 10, 78, 98}} {
		g := &Graph{Instance: &problem.Instance{Profit: profits}, N: 4, POI: []int{0, 1, 2, 3}}
		if unit := g.profitUnit(); unit != 2 {
			t.Errorf("the unit of %v is %v, want 2", profits, unit)
		}
	}
}
