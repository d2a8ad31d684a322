package knapsack_test

import (
	"testing"

	"tourkit/solve/internal/stage1/exact"
	"tourkit/solve/internal/stage1/knapsack"
	"tourkit/solve/internal/stage1/stage1test"
)

func TestTheKnapsackRecoversMissingPoints(t *testing.T) {
	stage1test.CheckBound(t, func(c stage1test.Case) bool {
		exact.Once(c.Graph, c.Known, knapsack.New(c.Graph), exact.Unlimited, stage1test.NeverStop)
		return true
	})
}
