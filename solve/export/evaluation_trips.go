package export

import (
	"encoding/csv"
	"io"
	"strconv"

	"tourkit/solve/evaluate"
)

// TripsEvaluation is one database's.
type TripsEvaluation struct {
	DB string
	*evaluate.TripsEvaluation
}

// WriteTripsEvaluations writes CSV with a row for each database and method.
func WriteTripsEvaluations(w io.Writer, evaluations []TripsEvaluation) error {
	rows := [][]string{{"db", "method", "alpha", "trips", "f1", "f1_se", "pairs_f1", "pairs_f1_se"}}
	for _, e := range evaluations {
		for _, result := range e.Results {
			cells := []string{textCell(e.DB), string(result.Predictor), numberCell(e.Alpha), strconv.Itoa(e.Trips)}
			for _, figure := range []evaluate.TripMean{result.F1, result.PairsF1} {
				se := ""
				if figure.SE != nil {
					se = numberCell(*figure.SE)
				}
				cells = append(cells, numberCell(figure.Mean), se)
			}
			rows = append(rows, cells)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}
