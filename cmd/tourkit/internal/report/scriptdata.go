package report

import (
	"slices"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo"
	"tourkit/internal/analysis"
	"tourkit/internal/legs"
	"tourkit/internal/words"
)

// scriptData is the JSON that the page's script draws from.
type scriptData struct {
	// Places starts with those of the list beside the map, in its order.
	Places  []place      `json:"places"`
	Run     *runData     `json:"run"`
	Basemap *basemapData `json:"basemap"`
	Moves   []move       `json:"moves,omitempty"`
}

// place is on the page's plane.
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
	Places       []place  `json:"places"`
	ClockTitle   string   `json:"clockTitle"`
	ElapsedTitle string   `json:"elapsedTitle"`
	Hosts        []string `json:"hosts"`
	Axes         []axis   `json:"axes"`
	// Entry is what one of Tourists is called: a tourist or a day.
	Entry    string       `json:"entry"`
	Tourists []tourist    `json:"tourists"`
	Legs     []packedLine `json:"legs,omitempty"`
}

func newScriptData(content Content, colours palette) scriptData {
	data := scriptData{Places: []place{}}
	pois := slices.Concat(content.City.POIs, content.City.Unvisited)
	var points []geo.Point
	for _, poi := range pois {
		points = append(points, poi.Point)
	}
	if content.Run != nil {
		for _, poi := range content.Run.POIs {
			points = append(points, poi.Location)
		}
	}
	if len(points) == 0 {
		return data
	}
	flat := newPlane(points[0])
	for _, poi := range pois {
		p := flat.place(poi.Point, poi.Name)
		p.Detail = "No valid visit"
		if poi.VisitClass != "" {
			p.Colour, p.Weight = colours.colour(poi.Category), rounded(analysis.Share(poi.Popularity, pois[0].Popularity), 3)
			p.Detail = "Popularity " + amount(poi.Popularity) + assumedMark(poi.PopularityAssumed) + " · " + stayText(poi, "mean visit ")
		}
		if poi.Category != "" {
			p.Detail = term.Clean(poi.Category) + " · " + p.Detail
		}
		data.Places = append(data.Places, p)
	}
	data.addHotspots(flat, content.Checks)
	data.addMoves(pois, content.City.Flows.Moves)
	routes := newLegTable(flat, legs.NewTracer(content.Walkways, content.Transit))
	if content.Run != nil && len(content.Run.POIs) > 0 {
		data.Run = newRunData(content, flat, routes)
	}
	data.Basemap = newGround(content.Basemap, flat, append(routes.passed, flat.line(points)...), reportMapBytes).data()
	return data
}

func newRunData(content Content, flat plane, routes *legTable) *runData {
	run := content.Run
	data := &runData{ClockTitle: clockTitle(run.Tourists), ElapsedTitle: elapsedTitle, Entry: words.Entry(run.Tourists)}
	packer, trips := newTouristPacker(run), tripSummaries(run)
	for _, poi := range run.POIs {
		data.Places = append(data.Places, flat.place(poi.Location, poi.Label()))
	}
	for i, plan := range run.Result.Tourists {
		t, asked := packer.pack(plan), run.Tourists[i]
		t.User, t.WholeTrip, t.Elapsed = term.Clean(asked.User), trips[plan.Trip], asked.Start == nil
		var stops []geo.Point
		for _, stop := range plan.Stops {
			stops = append(stops, run.POIs[packer.places[stop.POI]].Location)
		}
		if content.Walkways != nil && len(stops) > 0 || len(t.RideTexts) > 0 {
			t.Legs, t.Rides = routes.add(asked, legs.PathOf(asked.Origin, stops, asked.Destination, plan.Legs()))
		}
		if asked.Origin != nil {
			t.Origin = new(flat.place(*asked.Origin, "Origin"))
		}
		if asked.Destination != nil {
			t.Destination = new(flat.place(*asked.Destination, "Destination"))
		}
		data.Tourists = append(data.Tourists, t)
	}
	data.Legs, data.Hosts, data.Axes = routes.lines, packer.hosts, packer.axes
	return data
}
