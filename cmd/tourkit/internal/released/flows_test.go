package released

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/cityfile"
)

func TestFlowViewsAreRightOnAReleasedDatabaseWithNoNewBuild(t *testing.T) {
	r := newRig(t, first)
	r.unpack(first, "city.db")
	r.run(0, "plan --db city.db --budget 1h --store")
	city, err := cityfile.Load(t.Context(), "city.db")
	if err != nil {
		t.Fatal(err)
	}
	trips, gaps := map[string]int{}, map[[2]string]int64{}
	moves, pairs := map[[2]string]int{}, map[[2]string]int{}
	for _, s := range city.Sequences {
		for i, a := range s.Visits {
			trips[a.POI]++
			for j, b := range s.Visits {
				key := [2]string{a.POI, b.POI}
				if j != i {
					pairs[key]++
				}
				if j == i+1 {
					moves[key]++
					gaps[key] += b.ArrivedAt - a.DepartedAt
				}
			}
		}
	}
	want, got := map[string]bool{}, map[string]bool{}
	for key, count := range moves {
		want[fmt.Sprint("move ", key[0], " ", key[1], " ", count, trips[key[0]], gaps[key])] = true
	}
	for key, count := range pairs {
		want[fmt.Sprint("pair ", key[0], " ", key[1], " ", count, trips[key[0]])] = true
	}
	for _, row := range r.column("city.db", `SELECT concat_ws(' ', 'move', from_poi, to_poi, trips, from_trips, CAST(round(trips * mean_gap_s) AS INTEGER)) FROM flow_moves
		UNION ALL SELECT concat_ws(' ', 'pair', poi_id, other_poi, trips, poi_trips) FROM flow_pairs`) {
		got[row] = true
	}
	if diff := cmp.Diff(want, got); diff != "" || len(moves) == 0 {
		t.Errorf("with %d moves (-counted +views):\n%s", len(moves), diff)
	}
}
