package cli

import (
	"fmt"
	"io"
	"math"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/analysis"
	"tourkit/internal/credit"
	"tourkit/internal/store"
)

const statsBarWidth = 16

// printStats leaves out the parts that the city has no data for.
func printStats(w io.Writer, city analysis.City, top int, credits credit.List) {
	if city.Funnel[0].Photos > 0 {
		printCitySummary(w, city.Summary)
		printFunnel(w, city.Funnel)
	} else {
		fmt.Fprintf(w, "No photos, and %s, of which %s can be planned.\n", term.Plural(len(city.POIs)+len(city.Unvisited), "POI"), term.Count(len(city.POIs)))
	}
	seconds := func(value float64) string { return term.Duration(int(math.Round(value))) }
	if len(city.POIs) > 0 {
		printTopPOIs(w, city.POIs, top)
		printHistogram(w, "Popularity, against the most popular POI", "POIs", city.Popularity, func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) })
		printHistogram(w, "Mean visit length", "POIs", city.MeanVisit, seconds)
		printVisitClasses(w, city.VisitClasses)
	}
	if city.SequenceVisits.Count > 0 {
		printCategories(w, city.Categories)
		printHistogram(w, "Sequence duration", "Sequences", city.SequenceSeconds, seconds)
		printHistogram(w, "Sequence length, in POIs", "Sequences", city.SequenceVisits, func(n float64) string { return fmt.Sprintf("%.3g", n) })
	}
	if notice := credits.Notice(); notice != "" {
		fmt.Fprintf(w, "\nData: %s\n", notice)
	}
}

// statsSection prints a title and starts its table. Only the first column is
// aligned left, and the bar, which goes after the last heading.
func statsSection(w io.Writer, title string, headings ...string) *term.Table {
	fmt.Fprintf(w, "\n%s\n", title)
	table := &term.Table{Indent: "  "}
	for i := range headings[1:] {
		table.Right = append(table.Right, i+1)
	}
	table.Row(headings...)
	return table
}

func tenthsPercent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

func printCitySummary(w io.Writer, s store.Summary) {
	categories := term.Count(s.Categories) + " categories"
	if s.Categories == 1 {
		categories = "1 category"
	}
	fmt.Fprintf(w, "%s by %s in %s (of %s), at %s in %s.\n",
		term.Plural(s.Photos, "photo"), term.Plural(s.Users, "user"), term.Plural(s.ValidSequences, "valid sequence"), term.Count(s.Sequences),
		term.Plural(s.POIs, "POI"), categories)
}

func printFunnel(w io.Writer, stages []analysis.Stage) {
	table := statsSection(w, "From photos to valid sequences", "Step", "Sequences lost", "left", "Photos")
	for _, stage := range stages {
		dropped, sequences := "", ""
		if stage.Dropped > 0 {
			dropped = term.Count(stage.Dropped)
		}
		if stage.Sequences != nil {
			sequences = term.Count(*stage.Sequences)
		}
		table.Row(stage.Label, dropped, sequences, term.Count(stage.Photos), term.Bar(float64(stage.Photos), float64(stages[0].Photos), statsBarWidth))
	}
	table.Print(w)
}

func printTopPOIs(w io.Writer, pois []store.SurveyedPOI, top int) {
	title := "POIs by popularity"
	if top > 0 && top < len(pois) {
		title += fmt.Sprintf(": %d of %s (--top 0 lists all)", top, term.Count(len(pois)))
		pois = pois[:top]
	}
	table := statsSection(w, title, "POI", "Mean visit", "Photos", "Popularity")
	for _, poi := range pois {
		popularity := fmt.Sprintf("%.3g", poi.Popularity)
		if poi.Popularity >= 100 {
			popularity = term.Count(int(math.Round(poi.Popularity)))
		}
		table.Row(term.Shorten(term.Clean(poi.Name), 28), term.Duration(int(poi.MeanVisit)), term.Count(poi.Photos), popularity,
			term.Bar(poi.Popularity, pois[0].Popularity, statsBarWidth))
	}
	table.Print(w)
}

func printHistogram(w io.Writer, title, counted string, d analysis.Distribution, format func(float64) string) {
	title += fmt.Sprintf(" (median %s, mean %s)", format(d.Median), format(d.Mean))
	table := statsSection(w, title, "Up to", "Cumulative", counted)
	most, sofar := 0, 0
	for _, bin := range d.Histogram {
		most = max(most, bin.Count)
	}
	for _, bin := range d.Histogram {
		sofar += bin.Count
		table.Row(format(bin.UpTo), tenthsPercent(analysis.Share(sofar, d.Count)), term.Count(bin.Count), term.Bar(float64(bin.Count), float64(most), statsBarWidth))
	}
	table.Print(w)
}

func printVisitClasses(w io.Writer, classes []analysis.VisitClass) {
	table := statsSection(w, "Visit classes", "Class", "POIs", "Visits")
	most := 0
	for _, class := range classes {
		most = max(most, class.Visits)
	}
	for _, class := range classes {
		table.Row(class.Name+", "+class.Range, term.Count(class.POIs), term.Count(class.Visits), term.Bar(float64(class.Visits), float64(most), statsBarWidth))
	}
	table.Print(w)
}

func printCategories(w io.Writer, categories []analysis.Category) {
	table := statsSection(w, "Interest by category", "Category", "POIs", "Visits", "Interest")
	for _, category := range categories {
		table.Row(term.Shorten(term.Clean(category.Label()), 28), term.Count(category.POIs), term.Count(category.Visits),
			tenthsPercent(category.InterestShare), term.Bar(category.Interest, categories[0].Interest, statsBarWidth))
	}
	table.Print(w)
}
