// Package report writes one self-contained HTML page about a city, a run and an
// evaluation. Charts and tables are drawn here, and read without script; the
// files in scripts add the map and the tourist picker.
package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"strings"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/analysis"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/store/runs"
)

//go:embed templates styles scripts
var assets embed.FS

// Content is what a report shows. Run and Evaluation may be nil.
type Content struct {
	Title string
	analysis.Dataset
	Run        *solve.Run
	Evaluation *runs.Evaluation
}

// page is what the templates see.
type page struct {
	Content
	Style  template.CSS
	Script template.JS
	// Policy has the browser refuse every request, and every script but ours.
	Policy string
	Data   scriptData

	Places      []placeRow
	Legend      []legendEntry
	Dataset     datasetView
	Plan        *planView
	Comparisons *evaluationView
}

// Write writes the page.
func Write(w io.Writer, content Content) error {
	style, err := joined("styles/*.css")
	if err != nil {
		return err
	}
	script, err := joined("scripts/*.js")
	if err != nil {
		return err
	}
	templates, err := template.New("page.html").Funcs(templateFunctions).ParseFS(assets, "templates/*.html")
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(script))
	colours := newPalette(content.City.Categories)
	return templates.Execute(w, page{
		Content: content, Style: template.CSS(style), Script: template.JS(script),
		Policy: "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; " +
			"script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'",
		Data:   newScriptData(content, colours),
		Places: placeRows(content.City, colours), Legend: colours.legend,
		Dataset: newDatasetView(content.City, colours), Plan: newPlanView(content.Run), Comparisons: newEvaluationView(content.Evaluation),
	})
}

// joined puts the matching assets end to end, with the line ends that a browser
// hashes whatever the checkout's.
func joined(pattern string) (string, error) {
	names, err := fs.Glob(assets, pattern)
	if err != nil {
		return "", err
	}
	var all strings.Builder
	for _, name := range names {
		text, err := assets.ReadFile(name)
		if err != nil {
			return "", err
		}
		all.Write(text)
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n"), nil
}

var templateFunctions = template.FuncMap{
	"count":    words.Count[int],
	"plural":   words.Plural[int],
	"clean":    term.Clean,
	"duration": duration,
	"amount":   amount,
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
