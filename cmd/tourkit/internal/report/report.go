// Package report writes self-contained HTML pages: the report on a city, a run and
// an evaluation, and a tourist's day page. Charts and tables are drawn here, and read
// without script; the files in scripts add the live maps and the tourist picker.
package report

import (
	"fmt"
	"html/template"
	"io"
	"math"
	"path/filepath"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo/basemap"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/internal/analysis"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/simulate"
	"tourkit/store/checks"
	"tourkit/store/runs"
)

// Content is what a report shows. Any of its pointers may be nil.
type Content struct {
	Title string
	analysis.Dataset
	Checks     checks.Result
	Run        *solve.Run
	Simulation *simulate.Simulation
	Evaluation *runs.Evaluation
	Basemap    *basemap.Map
	// Walkways are the streets that the run's legs follow, and Transit has the shapes of its rides.
	Walkways *streets.Network
	Transit  *transit.Timetable
}

// page is what the templates see.
type page struct {
	Content
	inline
	Data scriptData

	Places      []placeRow
	Legend      []legendEntry
	Dataset     datasetView
	Plan        *planView
	Replays     *simulationView
	Comparisons *evaluationView
}

// Write writes the page.
func Write(w io.Writer, content Content) error {
	assets, err := newInline([]string{"styles/*.css"}, []string{"scripts/*.js"})
	if err != nil {
		return err
	}
	colours := newPalette(content.City.Categories)
	return execute(w, "page.html", page{
		Content: content, inline: assets, Data: newScriptData(content, colours),
		Places: placeRows(content.City, colours), Legend: colours.legend,
		Dataset: newDatasetView(content.City, colours), Plan: newPlanView(content.Run), Comparisons: newEvaluationView(content.Evaluation),
		Replays: newSimulationView(content.Simulation),
	})
}

var templateFunctions = template.FuncMap{
	"count":    words.Count[int],
	"plural":   words.Plural[int],
	"clean":    term.Clean,
	"duration": duration,
	"amount":   amount,
	"whole":    func(mean float64) int { return int(math.Round(mean)) },
	"percent":  percent,
}

// duration writes seconds for prose: 45 s, 38 min, 4 h, 1 h 05 min.
func duration(seconds int) string {
	return strings.TrimRight(strings.NewReplacer("s", "\u00a0s", "m", "\u00a0min", "h", "\u00a0h\u00a0").Replace(words.Duration(seconds)), "\u00a0")
}

// amount writes a quantity with at most one decimal: 1,036 or 37.5.
func amount(value float64) string {
	if value >= 1000 {
		return words.Count(int(value + 0.5))
	}
	return strings.TrimSuffix(fmt.Sprintf("%.1f", value), ".0")
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

// CityName makes a name of a database's: new-delhi.db gives New Delhi.
func CityName(db string) string {
	name := strings.TrimSuffix(filepath.Base(db), filepath.Ext(db))
	return cases.Title(language.Und, cases.NoLower).String(strings.NewReplacer("_", " ", "-", " ").Replace(name))
}
