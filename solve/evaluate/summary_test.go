package evaluate

import (
	"strings"
	"testing"
)

// twoCohorts has, in each cohort, a long sequence with an application and a short one without.
func twoCohorts() Evaluation {
	var e Evaluation
	for method, aes := range map[Method][]float64{PlusTour: {0.6, 0.9}, RAPersTour: {0.5, 0.6}, Popularity: {0, 0.45}} {
		for i, ae := range aes {
			e.Trials = append(e.Trials, Trial{Cohort: i + 1, Scenario: "high", Method: method, Scores: []Score{
				{HeldOut: 4, Recall: new(0.25), AE: &ae, Degraded: 1},
				{HeldOut: 3, Recall: new(0.75), Degraded: 2},
			}})
		}
	}
	return e
}

func TestTablesAverageOverCohortsAndPairTheGains(t *testing.T) {
	tables := twoCohorts().Tables()
	if len(tables) != 2 {
		t.Fatalf("got %d tables, want one for each group", len(tables))
	}
	all, long := tables[0].Rows, tables[1].Rows
	for _, c := range []struct{ what, got, want string }{
		// Student's t is 12.706 for one degree of freedom, and the standard error 0.15.
		{"AE", all[0].AE.Text(3), "0.750 ±1.906"},
		{"gain, the mean of 20% and 50%", all[1].AEGain.Percent(), "+35.0% ±190.6"},
		{"gain over a baseline that once scored 0", all[2].AEGain.Percent(), "+100.0%"},
		{"gain over itself", all[0].AEGain.Percent(), "–"},
		{"UE, which nobody has", all[0].UE.Text(3), "–"},
		{"recall", all[0].Recall.Text(2), "0.50 ±0.00"},
		{"recall of the long", long[0].Recall.Text(2), "0.25 ±0.00"},
		{"degraded stops", all[0].Degraded.Text(0), "3 ±0"},
		{"degraded stops of the long", long[0].Degraded.Text(0), "1 ±0"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %s, want %s", c.what, c.got, c.want)
		}
	}
}

func TestStatementSaysHowTheEndsWereSet(t *testing.T) {
	for pinned, want := range map[int]string{0: "Ends are free", 4: "pinned for 4 of 10", 10: "Ends are pinned, which gives away"} {
		if got := strings.Join(Protocol{Tourists: 10, Pinned: pinned}.Statement(), " "); !strings.Contains(got, want) {
			t.Errorf("with %d pinned, %q lacks %q", pinned, got, want)
		}
	}
}
