package report

import (
	"math"
	"slices"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo"
	"tourkit/internal/analysis"
	"tourkit/solve"
)

// scriptData is the JSON that the page's script draws from.
type scriptData struct {
	// Places starts with those of the list beside the map, in its order.
	Places []place  `json:"places"`
	Run    *runData `json:"run"`
}

// place is in metres east and south of the first in its list.
type place struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Name   string  `json:"name"`
	Detail string  `json:"detail,omitempty"`
	Colour string  `json:"colour,omitempty"`
	// Weight is the popularity, from 0 to 1.
	Weight float64 `json:"weight,omitempty"`
}

type runData struct {
	// Places holds the POIs as they were at the run.
	Places     []place   `json:"places"`
	ClockTitle string    `json:"clockTitle"`
	Tourists   []tourist `json:"tourists"`
}

type tourist struct {
	// Plan is without its front, whose lists of POIs would be most of the page.
	solve.Plan
	User string `json:"user,omitempty"`
	// Places gives each stop's index in the run's places.
	Places      []int  `json:"places"`
	Origin      *place `json:"origin,omitempty"`
	Destination *place `json:"destination,omitempty"`
	// Points is the front, as duration, profit and number of stops.
	Points       [][3]float64 `json:"points"`
	TimeAxis     axis         `json:"timeAxis"`
	DurationAxis axis         `json:"durationAxis"`
	ProfitAxis   axis         `json:"profitAxis"`
}

func newScriptData(content Content, colours palette) scriptData {
	data := scriptData{Places: []place{}}
	pois := slices.Concat(content.City.POIs, content.City.Unvisited)
	for _, poi := range pois {
		p := project(poi.Point, pois[0].Point, poi.Name)
		p.Detail = "No valid visit"
		if poi.VisitClass != "" {
			p.Colour, p.Weight = colours.colour(poi.Category), rounded(analysis.Share(poi.Popularity, pois[0].Popularity), 3)
			p.Detail = "Popularity " + amount(poi.Popularity) + " · mean visit " + duration(int(poi.MeanVisit))
		}
		if poi.Category != "" {
			p.Detail = term.Clean(poi.Category) + " · " + p.Detail
		}
		data.Places = append(data.Places, p)
	}
	if content.Run != nil && len(content.Run.POIs) > 0 {
		data.Run = newRunData(content.Run)
	}
	return data
}

func newRunData(run *solve.Run) *runData {
	data := &runData{ClockTitle: clockTitle(run.Tourists)}
	centre, index := run.POIs[0].Location, map[string]int{}
	for i, poi := range run.POIs {
		index[poi.ID] = i
		data.Places = append(data.Places, project(poi.Location, centre, poi.Label()))
	}
	for i, plan := range run.Result.Tourists {
		t, asked := newTourist(plan), run.Tourists[i]
		t.User = term.Clean(asked.User)
		for _, stop := range plan.Stops {
			t.Places = append(t.Places, index[stop.POI])
		}
		if asked.Origin != nil {
			t.Origin = new(project(*asked.Origin, centre, "Origin"))
		}
		if asked.Destination != nil {
			t.Destination = new(project(*asked.Destination, centre, "Destination"))
		}
		data.Tourists = append(data.Tourists, t)
	}
	return data
}

func newTourist(plan solve.Plan) tourist {
	t := tourist{
		Plan: plan, Places: []int{}, Points: [][3]float64{},
		TimeAxis:     clockAxis("", plan.Start, plan.Start+plan.Budget),
		DurationAxis: clockAxis("", 0, plan.Budget),
		ProfitAxis:   numberAxis("", max(plan.Profit, plan.BestProfit)),
	}
	t.ID, t.Front = term.Clean(plan.ID), nil
	for _, itinerary := range plan.Front {
		t.Points = append(t.Points, [3]float64{float64(itinerary.Duration), rounded(itinerary.Profit, 4), float64(len(itinerary.POIs))})
	}
	return t
}

// project flattens the globe around centre, which keeps distances true across a city.
func project(at, centre geo.Point, name string) place {
	metresPerDegree := geo.Distance(geo.Point{}, geo.Point{Lat: 1})
	east := math.Remainder(at.Lon-centre.Lon, 360) * math.Cos(centre.Lat*math.Pi/180)
	return place{X: rounded(east*metresPerDegree, 1), Y: rounded((centre.Lat-at.Lat)*metresPerDegree, 1), Name: term.Clean(name)}
}
