package api

import (
	"context"
	"math"

	"tourkit"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/geo"
	"tourkit/internal/guide"
	"tourkit/internal/hours"
	"tourkit/internal/names"
	"tourkit/internal/statistics"
	"tourkit/solve"
)

type poiRequest struct {
	CityPath
	Lang string `query:"lang" maxLength:"35" doc:"Name the POIs in this language where the map can." example:"en"`
	Date string `query:"date" format:"date" doc:"Word the hours for this day."`
}

type poiList struct {
	POIs   []poi  `json:"pois" nullable:"false"`
	Credit string `json:"credit,omitempty"`
}

// poi has text from strangers' tags, which a page must show as text.
type poi struct {
	ID        string      `json:"id"`
	Name      string      `json:"name"`
	LocalName string      `json:"local_name,omitempty" doc:"Its own name, where name is in another language."`
	Names     []otherName `json:"names,omitempty"`
	Category  string      `json:"category"`
	geo.Point
	Plannable         bool    `json:"plannable" doc:"False where nothing is known of a visit there."`
	Popularity        float64 `json:"popularity" doc:"On the city's own scale."`
	Visit             int     `json:"visit_s" doc:"The mean visit. A plan's stay also depends on the model and the interests."`
	PopularityAssumed bool    `json:"popularity_assumed,omitempty"`
	StayAssumed       bool    `json:"stay_assumed,omitempty"`

	OpeningHours string `json:"opening_hours,omitempty" doc:"In OpenStreetMap's syntax."`
	AssumedHours string `json:"assumed_opening_hours,omitempty" doc:"Cautious hours for a kind of place that states none."`
	Hours        string `json:"hours,omitempty" doc:"Either of those in words."`

	Fee        string   `json:"fee,omitempty"`
	Wheelchair string   `json:"wheelchair,omitempty"`
	Facts      []string `json:"facts,omitempty" doc:"The fee and wheelchair access in words."`
	Links      []link   `json:"links" nullable:"false"`
}

type otherName struct {
	Lang string `json:"lang,omitempty"`
	Text string `json:"text"`
}

func listPOIs(_ context.Context, c *cities.City, in *poiRequest) (*reply[poiList], error) {
	lang, known := names.Lang(in.Lang)
	if !known && lang != "" {
		return nil, invalid("query.lang", "%q is not a language's code; write it like en, de or zh-Hant", in.Lang)
	}
	const noon = 12 * 60 * 60
	list, totals, defaults := poiList{Credit: c.Credit}, statistics.Totals(c.City.City), statistics.DefaultsOf(c.City.City)
	for _, p := range c.POIs {
		shown := poi{
			ID: p.ID, Category: p.Category, Point: p.Location, Plannable: statistics.Plannable(p, totals[p.ID], c.DefaultVisit),
			OpeningHours: p.OpeningHours, AssumedHours: p.AssumedOpeningHours, Facts: guide.Facts(p),
			Hours: guide.Hours(p, solve.Stop{Arrive: noon, HoursAssumed: p.AssumedOpeningHours != "" && hours.Unknown(p.OpeningHours)}, tourkit.Tourist{Date: in.Date}),
		}
		if shown.Name, shown.LocalName = names.In(p, lang); shown.Plannable {
			figures, assumed := statistics.Of(p, totals[p.ID], statistics.Total{}, defaults), statistics.AssumedOf(p, totals[p.ID], defaults)
			shown.Popularity, shown.Visit = figures.Popularity, int(math.Round(figures.MeanVisit))
			shown.PopularityAssumed, shown.StayAssumed = assumed.Popularity, assumed.Visit
		}
		if p.Details != nil {
			shown.Fee, shown.Wheelchair = p.Details.Fee, p.Details.Wheelchair
			for _, name := range p.Details.Names {
				shown.Names = append(shown.Names, otherName(name))
			}
		}
		for _, l := range guide.Links(p) {
			shown.Links = append(shown.Links, link(l))
		}
		list.POIs = append(list.POIs, shown)
	}
	return &reply[poiList]{list}, nil
}
