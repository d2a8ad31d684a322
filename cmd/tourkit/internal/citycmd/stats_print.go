package citycmd

import (
	"fmt"
	"io"
	"math"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/analysis"
	"tourkit/internal/credit"
	"tourkit/internal/words"
)

const statsBarWidth = 16

// printStats leaves out the parts that the city has no data for.
func printStats(w io.Writer, city analysis.City, top int, credits credit.List) {
	if city.Funnel[0].Photos > 0 {
		printCitySummary(w, city.Summary)
		printFunnel(w, city.Funnel)
	} else {
		fmt.Fprintf(w, "No photos, and %s, of which %s can be planned.\n", words.Plural(len(city.POIs)+len(city.Unvisited), "POI"), words.Count(len(city.POIs)))
	}
	seconds := func(value float64) string { return words.Duration(int(math.Round(value))) }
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
		printFlows(w, "The commonest moves", "→", city.Flows.Moves, top)
		printFlows(w, "Most often visited together", "+", city.Flows.Together, top)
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

func printCitySummary(w io.Writer, s tourkit.CitySummary) {
	categories := words.Count(s.Categories) + " categories"
	if s.Categories == 1 {
		categories = "1 category"
	}
	fmt.Fprintf(w, "%s by %s in %s (of %s), at %s in %s.\n",
		words.Plural(s.Photos, "photo"), words.Plural(s.Users, "user"), words.Plural(s.ValidSequences, "valid sequence"), words.Count(s.Sequences),
		words.Plural(s.POIs, "POI"), categories)
}

func printFunnel(w io.Writer, stages []analysis.Stage) {
	table := statsSection(w, "From photos to valid sequences", "Step", "Sequences lost", "left", "Photos")
	for _, stage := range stages {
		dropped, sequences := "", ""
		if stage.Dropped > 0 {
			dropped = words.Count(stage.Dropped)
		}
		if stage.Sequences != nil {
			sequences = words.Count(*stage.Sequences)
		}
		table.Row(stage.Label, dropped, sequences, words.Count(stage.Photos), term.Bar(float64(stage.Photos), float64(stages[0].Photos), statsBarWidth))
	}
	table.Print(w)
}

func printTopPOIs(w io.Writer, pois []analysis.POI, top int) {
	title := "POIs by popularity"
	if top > 0 && top < len(pois) {
		title += fmt.Sprintf(": %d of %s (--top 0 lists all)", top, words.Count(len(pois)))
		pois = pois[:top]
	}
	table := statsSection(w, title, "POI", "Mean visit", "Photos", "Popularity")
	assumptions := false
	marked := func(figure string, assumed bool) string {
		if !assumed {
			return figure
		}
		assumptions = true
		return "~" + figure
	}
	for _, poi := range pois {
		popularity := fmt.Sprintf("%.3g", poi.Popularity)
		if poi.Popularity >= 100 {
			popularity = words.Count(int(math.Round(poi.Popularity)))
		}
		table.Row(term.Shorten(term.Clean(poi.Name), 28), marked(words.Duration(int(poi.MeanVisit)), poi.VisitAssumed), words.Count(poi.Photos),
			marked(popularity, poi.PopularityAssumed), term.Bar(poi.Popularity, pois[0].Popularity, statsBarWidth))
	}
	table.Print(w)
	if assumptions {
		fmt.Fprintln(w, "  ~ assumed from the map, for want of photos or a stated figure")
	}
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
		table.Row(format(bin.UpTo), tenthsPercent(analysis.Share(sofar, d.Count)), words.Count(bin.Count), term.Bar(float64(bin.Count), float64(most), statsBarWidth))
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
		table.Row(class.Name+", "+class.Range, words.Count(class.POIs), words.Count(class.Visits), term.Bar(float64(class.Visits), float64(most), statsBarWidth))
	}
	table.Print(w)
}

func printCategories(w io.Writer, categories []analysis.Category) {
	table := statsSection(w, "Interest by category", "Category", "POIs", "Visits", "Interest")
	for _, category := range categories {
		table.Row(term.Shorten(term.Clean(category.Label()), 28), words.Count(category.POIs), words.Count(category.Visits),
			tenthsPercent(category.InterestShare), term.Bar(category.Interest, categories[0].Interest, statsBarWidth))
	}
	table.Print(w)
}

// printFlows gives each flow's trips, and their share of those that include its first POI.
func printFlows(w io.Writer, title, joint string, flows []analysis.Flow, top int) {
	if len(flows) == 0 {
		return
	}
	if top > 0 {
		flows = flows[:min(top, len(flows))]
	}
	table := statsSection(w, title, "POIs", "Of the first's", "Trips")
	name := func(text string) string { return term.Shorten(term.Clean(text), 24) }
	for _, flow := range flows {
		table.Row(fmt.Sprintf("%s %s %s", name(flow.FromName), joint, name(flow.ToName)), tenthsPercent(analysis.Share(flow.Trips, flow.FromTrips)), words.Count(flow.Trips))
	}
	table.Print(w)
}
