package report

import (
	"fmt"

	"tourkit/cmd/tourkit/internal/shares"
	"tourkit/internal/words"
	"tourkit/solve"
)

// shareBars is nil where one tourist is planned, or all have their best profit.
func shareBars(run *solve.Run) *bars {
	spread := shares.Of(run.Result)
	if spread.Planned() < 2 || spread.Between(0, 100) == 0 {
		return nil
	}
	chart := &bars{Title: "Shares of the best profit", Note: fmt.Sprintf("The planned %ss get %s.", words.Entry(run.Tourists), spread)}
	if least := run.Options.MinShare; least > 0 {
		chart.Note += fmt.Sprintf(" None may get under %.4g%%.", 100*least)
	}
	for _, band := range []struct {
		label    string
		from, to int
	}{{"All of it", 100, 101}, {"90 to 99%", 90, 100}, {"75 to 89%", 75, 90}, {"50 to 74%", 50, 75}, {"25 to 49%", 25, 50}, {"Under 25%", 0, 25}} {
		count := spread.Between(band.from, band.to)
		chart.Rows = append(chart.Rows, bar{Label: band.label, Value: words.Count(count), Share: float64(count) / float64(spread.Planned())})
	}
	return chart
}
