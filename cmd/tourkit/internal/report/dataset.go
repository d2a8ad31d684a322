package report

import (
	"fmt"
	"math"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/analysis"
	"tourkit/internal/words"
)

// placeRow is a line of the list beside the map.
type placeRow struct {
	analysis.POI
	Bar  bar
	Stay string
}

func placeRows(city analysis.City, colours palette) []placeRow {
	rows := make([]placeRow, len(city.POIs))
	for i, poi := range city.POIs {
		rows[i] = placeRow{POI: poi, Stay: stayText(poi, ""), Bar: bar{
			Colour: colours.colour(poi.Category), Share: analysis.Share(poi.Popularity, city.POIs[0].Popularity),
		}}
	}
	return rows
}

// stayText puts measured before a stay that is not assumed.
func stayText(poi analysis.POI, measured string) string {
	if poi.VisitAssumed {
		return duration(int(poi.MeanVisit)) + assumedMark(true)
	}
	return measured + duration(int(poi.MeanVisit))
}

func assumedMark(assumed bool) string {
	if assumed {
		return " (assumed)"
	}
	return ""
}

// Assumed counts the POIs whose popularity or stay is assumed.
func (p page) Assumed() (pois int) {
	for _, poi := range p.City.POIs {
		if poi.PopularityAssumed || poi.VisitAssumed {
			pois++
		}
	}
	return pois
}

// datasetView is the paper's analysis of a city. It leaves out what the city has no data for.
type datasetView struct {
	Bars   []bars
	Charts []chart
}

func newDatasetView(city analysis.City, colours palette) datasetView {
	var view datasetView
	if city.Funnel[0].Photos > 0 {
		view.Bars = append(view.Bars, funnelBars(city.Funnel))
	}
	if len(city.POIs) > 0 {
		view.Charts = append(view.Charts, popularityHistogram(city.Popularity),
			cdfChart("Popularity, cumulative", fmt.Sprintf("Half of the POIs have at most %s of the top one’s popularity.", percent(city.Popularity.Median)),
				shareAxis("Popularity, against the most popular POI"), "POIs", city.Popularity),
			durationCDF("Mean visit length", "POIs", city.MeanVisit))
	}
	if lengths := city.SequenceVisits; lengths.Count > 0 && len(city.POIs) > 0 {
		view.Bars = append(view.Bars, interestBars(city.Categories, colours))
		view.Charts = append(view.Charts, photoScatter(city.POIs, colours), durationCDF("Sequence duration", "Sequences", city.SequenceSeconds),
			cdfChart("Sequence length", fmt.Sprintf("The mean is %.1f POIs, and the longest has %.0f.", lengths.Mean, lengths.Max),
				countAxis("POIs in the sequence", lengths.Max), "Sequences", lengths))
	}
	if len(city.POIs) > 0 {
		view.Bars = append(view.Bars, classBars(city.VisitClasses))
	}
	return view
}

func funnelBars(stages []analysis.Stage) bars {
	list := bars{Title: "From photos to valid sequences", Note: "The photos that pass each rule, and the sequences they form."}
	for _, stage := range stages {
		value := words.Count(stage.Photos)
		if stage.Sequences != nil {
			value += " in " + words.Count(*stage.Sequences)
		}
		list.Rows = append(list.Rows, bar{Label: stage.Label, Value: value, Share: analysis.Share(stage.Photos, stages[0].Photos)})
	}
	return list
}

func interestBars(categories []analysis.Category, colours palette) bars {
	list := bars{Title: "Interest by category", Note: "Each category’s share of all the users’ interest."}
	for _, category := range categories {
		list.Rows = append(list.Rows, bar{
			Label: category.Label(), Value: fmt.Sprintf("%.1f%%", 100*category.InterestShare),
			Colour: colours.colour(category.Name), Share: analysis.Share(category.InterestShare, categories[0].InterestShare),
		})
	}
	return list
}

func classBars(classes []analysis.VisitClass) bars {
	pois, visits := 0, 0
	for _, class := range classes {
		pois += class.POIs
		visits += class.Visits
	}
	list := bars{Title: "Visit classes", Note: "POIs by the length of their mean visit, and the visits to them."}
	for _, class := range classes {
		list.Rows = append(list.Rows, bar{Label: "POIs: " + class.Name + ", " + class.Range, Value: words.Count(class.POIs), Share: analysis.Share(class.POIs, pois)})
	}
	for _, class := range classes {
		list.Rows = append(list.Rows, bar{Label: "Visits: " + class.Name, Value: words.Count(class.Visits), Colour: "#e69f00", Share: analysis.Share(class.Visits, visits)})
	}
	return list
}

func popularityHistogram(d analysis.Distribution) chart {
	most := 0
	for _, bin := range d.Histogram {
		most = max(most, bin.Count)
	}
	c := chart{
		Title: "Popularity", Note: "How many POIs fall in each tenth of the range.",
		X: steppedAxis("Popularity, against the most popular POI", 0, 1, 0.2, percent), Y: countAxis("POIs", float64(most)),
	}
	from := 0.0
	for _, bin := range d.Histogram {
		count := float64(bin.Count)
		c.Columns = append(c.Columns, column{
			X: c.X.place(from), Width: c.X.place(bin.UpTo - from), Y: c.down(count), Height: c.Y.place(count),
			Tip: fmt.Sprintf("%s to %s: %s", percent(from), percent(bin.UpTo), words.Plural(bin.Count, "POI")),
		})
		from = bin.UpTo
	}
	return c
}

func photoScatter(pois []analysis.POI, colours palette) chart {
	photos := 0
	for _, poi := range pois {
		photos = max(photos, poi.Photos)
	}
	c := chart{
		Title: "Popularity and photos", Note: "One dot for each POI, in its category’s colour.",
		X: countAxis("Popularity", pois[0].Popularity), Y: countAxis("Photos", float64(photos)),
	}
	for _, poi := range pois {
		c.Dots = append(c.Dots, dot{
			X: c.X.place(poi.Popularity), Y: c.down(float64(poi.Photos)), Colour: colours.colour(poi.Category),
			Tip: fmt.Sprintf("%s: popularity %s, %s", term.Clean(poi.Name), amount(poi.Popularity), words.Plural(poi.Photos, "photo")),
		})
	}
	return c
}

func durationCDF(title, counted string, d analysis.Distribution) chart {
	note := fmt.Sprintf("Half are at most %s, and nine in ten at most %s.", duration(int(d.Median)), duration(int(d.P90)))
	return cdfChart(title, note, clockAxis("Hours and minutes", 0, int(math.Ceil(d.Max))), counted, d)
}
