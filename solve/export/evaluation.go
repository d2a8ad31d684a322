package export

import (
	"encoding/csv"
	"io"
	"strconv"

	"tourkit"

	"tourkit/solve/evaluate"
)

// Evaluation is one database's.
type Evaluation struct {
	DB string
	*evaluate.Evaluation
}

// WriteEvaluations writes CSV with a row for each database, group, scenario and method.
func WriteEvaluations(w io.Writer, evaluations []Evaluation) error {
	if w == nil {
		return errNoWriter
	}
	header := []string{"db", "model", "alpha", "ends", "cohorts", "group", "scenario", "method"}
	for _, f := range figures(evaluate.Row{}) {
		header = append(header, f.name, f.name+"_ci95")
	}
	rows := [][]string{header}
	for _, e := range evaluations {
		if e.Evaluation == nil {
			return &tourkit.InputError{Place: e.DB, Cause: "there is no evaluation", Remedy: "evaluate the city first"}
		}
		for _, table := range e.Tables() {
			for _, row := range table.Rows {
				cells := []string{
					textCell(e.DB), string(e.Protocol.Options.Model), numberCell(e.Protocol.Options.Alpha), e.Protocol.Ends(),
					strconv.Itoa(len(row.Trials)), string(table.Group), textCell(table.Scenario), string(row.Method),
				}
				for _, f := range figures(row) {
					cells = append(cells, estimateCells(f.estimate)...)
				}
				rows = append(rows, cells)
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

type figure struct {
	name     string
	estimate *evaluate.Estimate
}

func figures(r evaluate.Row) []figure {
	return []figure{
		{"tourists", r.Tourists}, {"recall", r.Recall}, {"precision", r.Precision}, {"f_score", r.FScore},
		{"profit_share", r.ProfitShare}, {"ae", r.AE}, {"ue", r.UE}, {"ae_gain", r.AEGain}, {"ue_gain", r.UEGain},
		{"degraded_stops", r.Degraded}, {"objective", r.Objective}, {"stage1_s", r.Stage1}, {"stage2_s", r.Stage2},
	}
}

func estimateCells(e *evaluate.Estimate) []string {
	cells := make([]string, 2)
	if e != nil {
		cells[0] = numberCell(e.Mean)
		if e.CI95 != nil {
			cells[1] = numberCell(*e.CI95)
		}
	}
	return cells
}
