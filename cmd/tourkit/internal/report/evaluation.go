package report

import (
	"slices"

	"tourkit/internal/analysis"
	"tourkit/solve/evaluate"
	"tourkit/store/runs"
)

// evaluationView has a panel for each group and scenario, of which the reader picks one.
type evaluationView struct {
	Groups    []evaluate.Group
	Scenarios []string
	Panels    []panel
}

type panel struct {
	evaluate.Table
	Charts []chart
}

func newEvaluationView(evaluation *runs.Evaluation) *evaluationView {
	if evaluation == nil {
		return nil
	}
	view := &evaluationView{}
	for _, table := range evaluation.Tables() {
		if !slices.Contains(view.Groups, table.Group) {
			view.Groups = append(view.Groups, table.Group)
		}
		if !slices.Contains(view.Scenarios, table.Scenario) {
			view.Scenarios = append(view.Scenarios, table.Scenario)
		}
		view.Panels = append(view.Panels, panel{Table: table, Charts: metricCharts(table)})
	}
	return view
}

// metricCharts draws each metric's CDF over the tourists of all the cohorts, a line a method.
func metricCharts(table evaluate.Table) []chart {
	styles := []string{"first", "second", "third"}
	var charts []chart
	for _, sample := range table.Samples() {
		c := chart{Title: sample.Label, X: numberAxis(sample.Label, 1), Y: shareAxis("Tourists at or below")}
		for i, row := range table.Rows {
			if values := sample.Values[i]; len(values) > 0 {
				c.addCDF(analysis.Distribute(values), styles[i], row.Method.Label())
			}
		}
		if len(c.Lines) > 0 {
			charts = append(charts, c)
		}
	}
	return charts
}
