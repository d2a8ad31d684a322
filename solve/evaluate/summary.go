package evaluate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Table compares the methods on one group of tourists in one scenario.
type Table struct {
	Group    Group  `json:"group"`
	Scenario string `json:"scenario"`
	// Rows starts with +Tour.
	Rows []Row `json:"methods"`
}

// Row is one method's figures.
type Row struct {
	Method Method `json:"method"`
	// Tourists counts the group's planned tourists in one cohort.
	Tourists    *Estimate `json:"tourists"`
	Recall      *Estimate `json:"recall"`
	Precision   *Estimate `json:"precision"`
	FScore      *Estimate `json:"f_score"`
	ProfitShare *Estimate `json:"profit_share"`
	AE          *Estimate `json:"ae"`
	UE          *Estimate `json:"ue"`
	// AEGain and UEGain are +Tour's mean over this baseline's, less 1.
	AEGain   *Estimate `json:"ae_gain"`
	UEGain   *Estimate `json:"ue_gain"`
	Degraded *Estimate `json:"degraded_stops"`
	// Objective and the seconds are the whole cohort's, whatever the group.
	Objective *Estimate `json:"objective"`
	Stage1    *Estimate `json:"stage1_s"`
	Stage2    *Estimate `json:"stage2_s"`
	// Trials holds the method's trial on each cohort.
	Trials []Trial `json:"-"`
}

// Tables summarises the trials by group and then scenario. A group that no
// cohort has a tourist in is left out.
func (e Evaluation) Tables() []Table {
	var scenarios []string
	for _, trial := range e.Trials {
		if !slices.Contains(scenarios, trial.Scenario) {
			scenarios = append(scenarios, trial.Scenario)
		}
	}
	tables := []Table{}
	for _, group := range []Group{All, Long} {
		if len(profitShare.values(group, e.Trials...)) == 0 {
			continue
		}
		for _, scenario := range scenarios {
			tables = append(tables, e.table(group, scenario))
		}
	}
	return tables
}

func (e Evaluation) table(group Group, scenario string) Table {
	table := Table{Group: group, Scenario: scenario}
	for _, method := range []Method{PlusTour, RAPersTour, Popularity} {
		trials := slices.DeleteFunc(slices.Clone(e.Trials), func(t Trial) bool { return t.Scenario != scenario || t.Method != method })
		row := summarize(group, trials)
		row.Method = method
		if method != PlusTour {
			ours := table.Rows[0].Trials
			row.AEGain = gain(ae.means(group, ours), ae.means(group, trials))
			row.UEGain = gain(ue.means(group, ours), ue.means(group, trials))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func summarize(group Group, trials []Trial) Row {
	mean := func(m metric) *Estimate { return estimate(m.means(group, trials)) }
	each := func(figure func(Trial) float64) *Estimate {
		samples := make([]float64, len(trials))
		for i, trial := range trials {
			samples[i] = figure(trial)
		}
		return estimate(samples)
	}
	return Row{
		Recall: mean(recall), Precision: mean(precision), FScore: mean(fScore),
		ProfitShare: mean(profitShare), AE: mean(ae), UE: mean(ue),
		Tourists:  each(func(t Trial) float64 { return float64(len(profitShare.values(group, t))) }),
		Degraded:  each(func(t Trial) float64 { return float64(t.degraded(group)) }),
		Objective: each(func(t Trial) float64 { return t.Objective }),
		Stage1:    each(func(t Trial) float64 { return t.Seconds.Stage1 }),
		Stage2:    each(func(t Trial) float64 { return t.Seconds.Stage2 }),
		Trials:    trials,
	}
}

func (t Trial) degraded(group Group) int {
	stops := 0
	for _, score := range t.Scores {
		if group.holds(score) {
			stops += score.Degraded
		}
	}
	return stops
}

// means gives the group's mean in each trial, or NaN where the metric applies to nobody.
func (m metric) means(group Group, trials []Trial) []float64 {
	means := make([]float64, len(trials))
	for i, trial := range trials {
		means[i] = math.NaN()
		if values := m.values(group, trial); len(values) > 0 {
			means[i] = stat.Mean(values, nil)
		}
	}
	return means
}

// gain pairs the two methods cohort by cohort, so the luck of the draw cancels.
func gain(ours, baseline []float64) *Estimate {
	var gains []float64
	for i := range min(len(ours), len(baseline)) {
		if baseline[i] > 0 {
			gains = append(gains, ours[i]/baseline[i]-1)
		}
	}
	return estimate(gains)
}
