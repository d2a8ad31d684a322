// Package confidence says how far a mean of repeated trials can be trusted.
package confidence

import (
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// HalfWidth is half the width of Student's 95% confidence interval for the mean of two or more samples.
func HalfWidth(samples []float64) float64 {
	n := float64(len(samples))
	return distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * stat.StdErr(stat.StdDev(samples, nil), n)
}
