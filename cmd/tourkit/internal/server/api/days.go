package api

import (
	"context"

	"github.com/danielgtaylor/huma/v2"

	"tourkit"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/cmd/tourkit/internal/timetable"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/credit"
	"tourkit/internal/guide"
	"tourkit/solve"
)

// days is all that a page needs to show some days without another request.
type days struct {
	Days     []day    `json:"days" nullable:"false"`
	Lines    []line   `json:"lines" nullable:"false" doc:"Each line once, however many days take it."`
	Stopped  bool     `json:"stopped" doc:"True where a time limit cut the search short."`
	Warnings []string `json:"warnings,omitempty"`
	Credit   string   `json:"credit,omitempty" doc:"It must be shown with the days."`
}

type day struct {
	Plan        solve.Plan `json:"plan"`
	Rows        []row      `json:"rows" nullable:"false" doc:"The timetable, from start to end. An unplanned day has none."`
	Assumptions string     `json:"assumptions,omitempty" doc:"A sentence or two on what is assumed, and not known."`
}

type row struct {
	Kind      timetable.Kind `json:"kind" doc:"leg, ride, wait, visit, break or end."`
	From      int            `json:"from_s"`
	To        int            `json:"to_s"`
	Text      string         `json:"text"`
	Estimated bool           `json:"estimated,omitempty" doc:"True of a leg whose time comes from the straight-line distance."`
	Meters    *int           `json:"distance_m,omitempty"`
	Lines     []int          `json:"lines,omitempty" doc:"A leg's or a ride's indexes in lines."`
	Part      *transit.Part  `json:"part,omitempty" doc:"The walk or the ride, on a leg that rides."`
	POI       string         `json:"poi,omitempty"`
	Hours     string         `json:"hours,omitempty" doc:"A visit's opening hours that day, in words."`
	Eateries  []eatery       `json:"eateries,omitempty" doc:"The nearest places to eat that are not known to be shut during a break."`
}

type eatery struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	geo.Point
	Meters int    `json:"distance_m" doc:"In a straight line."`
	Open   bool   `json:"open" doc:"True where its hours cover the whole break. Otherwise they do not tell."`
	Hours  string `json:"hours"`
	URL    string `json:"url" doc:"Its place on a map."`
}

func (s *Service) registerDays(api huma.API) {
	showing := func(find func(*search, context.Context) (*solve.Run, error)) func(context.Context, *search, *SearchRequest) (*reply[days], error) {
		return func(ctx context.Context, q *search, _ *SearchRequest) (*reply[days], error) {
			run, err := find(q, ctx)
			if err != nil {
				return nil, err
			}
			stops := 0
			for _, plan := range run.Result.Tourists {
				stops += len(plan.Stops)
			}
			if stops > maxShownStops {
				return nil, invalid("body.budget", "the days have %d stops in all, and a reply holds at most %d; shorten the budget", stops, maxShownStops)
			}
			return &reply[days]{showDays(q.city, run)}, nil
		}
	}
	searchRoute(s, api, huma.Operation{
		OperationID: "routes", Path: "/routes", Summary: "Plan a day or a trip, with its timetable and lines on the map",
		Description: "The days are those that plans gives.",
	}, showing((*search).plan))
	searchRoute(s, api, huma.Operation{
		OperationID: "best-days", Path: "/best-days", Summary: "Find the best day for every length up to the budget",
		Description: "The days rise in duration and profit, so the best for a length is the last that lasts no longer. Applications play no part.",
	}, showing((*search).bestDays))
}

func showDays(city *cities.City, run *solve.Run) days {
	shown, lines := days{Stopped: run.Result.Stopped, Warnings: run.Result.Warnings, Credit: credit.AndRides(city.Credit, run.Rides())}, newLineTable(city)
	for i, plan := range run.Result.Tourists {
		plan.Front = nil
		shown.Days = append(shown.Days, day{Plan: plan, Rows: rowsOf(city, plan, run.Tourists[i], lines), Assumptions: plan.Assumptions()})
	}
	shown.Lines = lines.lines
	return shown
}

func rowsOf(city *cities.City, plan solve.Plan, t tourkit.Tourist, lines *lineTable) []row {
	rows := []row{}
	if len(plan.Stops) == 0 {
		return rows
	}
	legs := lines.add(plan, t)
	var at geo.Point
	for _, r := range timetable.Rows(plan, t, city.Mode) {
		shown := row{Kind: r.Kind, From: r.From, To: r.To, Text: r.Text, Estimated: r.Estimated, Meters: r.Meters, Part: r.Part}
		switch r.Kind {
		case timetable.Leg, timetable.Ride:
			shown.Lines, legs = legs[0], legs[1:]
		case timetable.Visit:
			poi := city.POI(r.Stop.POI)
			at, shown.POI, shown.Hours = poi.Location, poi.ID, guide.Hours(poi, r.Stop, t)
		case timetable.Break:
			for _, e := range guide.EateriesNear(city.Eateries, at, *plan.Break, t) {
				shown.Eateries = append(shown.Eateries, eatery{e.Name, e.Description(), e.Location, e.Meters, e.Open, e.Hours, guide.MapLink(e.Location).URL})
			}
		}
		rows = append(rows, shown)
	}
	return rows
}
