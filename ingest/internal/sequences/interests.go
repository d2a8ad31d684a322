package sequences

import (
	"slices"

	"tourkit/internal/citydb/derived"
	"tourkit/internal/statistics"
)

// interests sums one user's visits at a time, by category.
type interests struct {
	out   *derived.Writer
	means []float64
	// categories is sorted, and categoryOf gives each POI's place in it.
	categories []string
	categoryOf []int

	sums    []statistics.Interest
	visited []int // the categories with a visit
}

func (b *builder) newInterests(means []float64) *interests {
	in := &interests{out: b.out, means: means}
	for _, poi := range b.pois {
		in.categories = append(in.categories, poi.Category)
	}
	slices.Sort(in.categories)
	in.categories = slices.Compact(in.categories)
	for _, poi := range b.pois {
		category, _ := slices.BinarySearch(in.categories, poi.Category)
		in.categoryOf = append(in.categoryOf, category)
	}
	in.sums = make([]statistics.Interest, len(in.categories))
	return in
}

func (in *interests) add(o *outing) {
	for _, v := range o.visits {
		category := in.categoryOf[v.poi]
		sum := in.sums[category].Plus(v.seconds(), in.means[v.poi])
		if in.sums[category].Visits == 0 && sum.Visits > 0 {
			in.visited = append(in.visited, category)
		}
		in.sums[category] = sum
	}
}

// store writes the sums as user's, and starts afresh.
func (in *interests) store(user string) error {
	slices.Sort(in.visited)
	for _, category := range in.visited {
		if err := in.out.AddInterest(user, in.categories[category], in.sums[category].Time, in.sums[category].Visits); err != nil {
			return err
		}
		in.sums[category] = statistics.Interest{}
	}
	in.visited = in.visited[:0]
	return nil
}
