package sequences

import (
	"slices"

	"tourkit/internal/citydb"
)

// interests sums one user's visits at a time: each adds its length, over the
// POI's mean, to the POI's category.
type interests struct {
	out   *citydb.Rebuild
	means []float64
	// categories is sorted, and categoryOf gives each POI's place in it.
	categories []string
	categoryOf []int

	sums    []float64
	visits  []int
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
	in.sums, in.visits = make([]float64, len(in.categories)), make([]int, len(in.categories))
	return in
}

func (in *interests) add(o *outing) {
	for _, v := range o.visits {
		if in.means[v.poi] == 0 {
			continue
		}
		category := in.categoryOf[v.poi]
		if in.visits[category] == 0 {
			in.visited = append(in.visited, category)
		}
		in.sums[category] += float64(v.seconds()) / in.means[v.poi]
		in.visits[category]++
	}
}

// store writes the sums as user's, and starts afresh.
func (in *interests) store(user string) error {
	slices.Sort(in.visited)
	for _, category := range in.visited {
		if err := in.out.AddInterest(user, in.categories[category], in.sums[category], in.visits[category]); err != nil {
			return err
		}
		in.sums[category], in.visits[category] = 0, 0
	}
	in.visited = in.visited[:0]
	return nil
}
