package analysis

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
)

// Distribution describes a set of numbers. All of it is zero for an empty set.
type Distribution struct {
	Count int     `json:"count"`
	Mean  float64 `json:"mean"`
	// Median and P90 are the least values that half, and nine tenths, do not exceed.
	Median float64 `json:"median"`
	P90    float64 `json:"p90"`
	Max    float64 `json:"max"`
	// Histogram counts every value, and is left out where no bins were asked for.
	Histogram []Bin `json:"histogram,omitempty"`
	// CDF is exact at each of its points. It skips values that add under 0.2%.
	CDF []Step `json:"cdf"`
}

// Bin counts the values that are above the bin before and at most UpTo.
type Bin struct {
	UpTo  float64 `json:"up_to"`
	Count int     `json:"count"`
}

// Step says that Share of the values, from 0 to 1, are at most Value.
type Step struct {
	Value float64 `json:"value"`
	Share float64 `json:"share"`
}

const cdfResolution = 0.002

// Distribute describes values. Edges are the rising upper ends of the bins; the
// histogram stops at the greatest value, with one more bin if that is past them all.
func Distribute(values []float64, edges ...float64) Distribution {
	if len(values) == 0 {
		return Distribution{CDF: []Step{}}
	}
	sorted := slices.Sorted(slices.Values(values))
	return Distribution{
		Count: len(sorted), Mean: stat.Mean(sorted, nil), Max: sorted[len(sorted)-1],
		Median:    stat.Quantile(0.5, stat.Empirical, sorted, nil),
		P90:       stat.Quantile(0.9, stat.Empirical, sorted, nil),
		Histogram: histogram(sorted, edges), CDF: cdf(sorted),
	}
}

func histogram(sorted, edges []float64) []Bin {
	var bins []Bin
	for _, edge := range edges {
		count := sort.Search(len(sorted), func(i int) bool { return sorted[i] > edge })
		bins = append(bins, Bin{UpTo: edge, Count: count})
		if sorted = sorted[count:]; len(sorted) == 0 {
			return bins
		}
	}
	if len(edges) > 0 {
		bins = append(bins, Bin{UpTo: sorted[len(sorted)-1], Count: len(sorted)})
	}
	return bins
}

func cdf(sorted []float64) []Step {
	var steps []Step
	for i, value := range sorted {
		last := i == len(sorted)-1
		if !last && sorted[i+1] == value {
			continue
		}
		share := float64(i+1) / float64(len(sorted))
		if last || len(steps) == 0 || share-steps[len(steps)-1].Share >= cdfResolution {
			steps = append(steps, Step{Value: value, Share: share})
		}
	}
	return steps
}
