package export

import (
	"encoding/json"
	"io"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"tourkit/geo"
	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

type featureCollection struct {
	Type string `json:"type"`
	// RFC 7946 allows members of our own, such as these two.
	Run         int64     `json:"run"`
	Attribution string    `json:"attribution,omitempty"`
	Features    []feature `json:"features"`
}

type feature struct {
	Type       string            `json:"type"`
	Geometry   *geojson.Geometry `json:"geometry"`
	Properties properties        `json:"properties"`
}

// properties are flat, since that is what GIS programs show as columns.
type properties struct {
	Kind    string `json:"kind"`
	Tourist string `json:"tourist"`
	Date    string `json:"date,omitempty"`
	Trip    string `json:"trip,omitempty"`
	Day     int    `json:"day,omitempty"`
	*routeProperties
	*stopProperties
	*breakProperties
	*rideProperties
}

// rideProperties name their times apart from a stop's. Stroke is the line's colour, as map viewers read it.
type rideProperties struct {
	Mode          string `json:"mode"`
	Route         string `json:"route"`
	Headsign      string `json:"headsign"`
	TripID        string `json:"trip_id"`
	FromStopID    string `json:"from_stop_id"`
	FromStop      string `json:"from_stop"`
	ToStopID      string `json:"to_stop_id"`
	ToStop        string `json:"to_stop"`
	BoardText     string `json:"board"`
	AlightText    string `json:"alight"`
	Board         int    `json:"board_s"`
	Alight        int    `json:"alight_s"`
	Headway       int    `json:"headway_s,omitempty"`
	AccessUnknown bool   `json:"access_unknown,omitempty"`
	Stroke        string `json:"stroke"`
}

type breakProperties struct {
	AfterStop int    `json:"after_stop"`
	StartText string `json:"start"`
	EndText   string `json:"end"`
	Start     int    `json:"start_s"`
	End       int    `json:"end_s"`
}

type routeProperties struct {
	Stops    int     `json:"stops"`
	Budget   int     `json:"budget_s"`
	Duration int     `json:"duration_s"`
	Profit   float64 `json:"profit"`
	AE       float64 `json:"ae"`
	UE       float64 `json:"ue"`
	Fare     string  `json:"fare,omitempty"`
}

type stopProperties struct {
	Position   int     `json:"position"`
	POI        string  `json:"poi"`
	Name       string  `json:"name"`
	Category   string  `json:"category"`
	ArriveText string  `json:"arrive"`
	DepartText string  `json:"depart"`
	Arrive     int     `json:"arrive_s"`
	Depart     int     `json:"depart_s"`
	Leg        int     `json:"leg_s"`
	LegMeters  *int    `json:"leg_m,omitempty"`
	Wait       int     `json:"wait_s"`
	Mbps       float64 `json:"mbps"`
	Host       *string `json:"host"`
	Cores      float64 `json:"cores"`
	Degraded   bool    `json:"degraded"`

	LocalName           string `json:"local_name,omitempty"`
	HoursAssumed        bool   `json:"hours_assumed,omitempty"`
	OutsideAssumedHours bool   `json:"outside_assumed_hours,omitempty"`
}

func writeGeoJSON(w io.Writer, run *solve.Run, routes []route, _ Options) error {
	collection := featureCollection{Type: "FeatureCollection", Run: run.ID, Attribution: run.Credit(), Features: []feature{}}
	for _, r := range routes {
		collection.Features = append(collection.Features, r.features()...)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(collection)
}

// features gives the route's line, its rides' and then its points.
func (r route) features() []feature {
	var features []feature
	add := func(geometry orb.Geometry, p properties) {
		p.Tourist, p.Date, p.Trip, p.Day = r.plan.ID, r.plan.Date, r.plan.Trip, r.plan.Day
		features = append(features, feature{Type: "Feature", Geometry: geojson.NewGeometry(geometry), Properties: p})
	}
	whole := &routeProperties{Stops: len(r.stops), Budget: r.plan.Budget, Duration: r.plan.Duration, Profit: r.plan.Profit, AE: r.plan.AE, UE: r.plan.UE}
	if r.plan.Fare != nil {
		whole.Fare = r.plan.Fare.String()
	}
	add(line(r.line), properties{Kind: "route", routeProperties: whole})
	for _, ride := range r.rides {
		add(line(ride.line), properties{Kind: "ride", rideProperties: &rideProperties{
			Mode: ride.Mode, Route: ride.Route, Headsign: ride.Headsign, TripID: ride.TripID,
			FromStopID: ride.FromStopID, FromStop: ride.FromStop, ToStopID: ride.ToStopID, ToStop: ride.ToStop,
			BoardText: words.Clock(ride.Depart), AlightText: words.Clock(ride.Arrive), Board: ride.Depart, Alight: ride.Arrive,
			Headway: ride.Headway, AccessUnknown: ride.AccessUnknown, Stroke: guide.Colour(ride.Part),
		}})
	}
	if r.tourist.Origin != nil {
		add(position(*r.tourist.Origin), properties{Kind: "origin"})
	}
	for _, s := range r.stops {
		add(position(s.place.Location), properties{Kind: "stop", stopProperties: &stopProperties{
			Position: s.position, POI: s.POI, Name: s.name(), Category: s.place.Category,
			ArriveText: words.Clock(s.Arrive), DepartText: words.Clock(s.Depart), Arrive: s.Arrive, Depart: s.Depart,
			Leg: s.Leg, LegMeters: s.LegMeters, Wait: s.Wait, Mbps: s.Mbps, Host: s.Host, Cores: s.Cores, Degraded: s.Degraded,
			LocalName: s.LocalName, HoursAssumed: s.HoursAssumed, OutsideAssumedHours: s.OutsideAssumedHours,
		}})
		if p := s.pause; p != nil {
			add(position(s.place.Location), properties{Kind: "break", breakProperties: &breakProperties{
				AfterStop: p.AfterStop, StartText: words.Clock(p.Start), EndText: words.Clock(p.End), Start: p.Start, End: p.End,
			}})
		}
	}
	if r.tourist.Destination != nil {
		add(position(*r.tourist.Destination), properties{Kind: "destination"})
	}
	return features
}

func position(p geo.Point) orb.Point { return orb.Point{p.Lon, p.Lat} }

// line joins the points, and is cut where it crosses 180°, as RFC 7946 asks in
// section 3.1.9. A line needs two positions, so a lone point stays a point.
func line(points []geo.Point) orb.Geometry {
	if len(points) == 1 {
		return position(points[0])
	}
	var parts orb.MultiLineString
	part := orb.LineString{position(points[0])}
	for i, to := range points[1:] {
		if from := points[i]; math.Abs(to.Lon-from.Lon) > 180 {
			edge, lat := math.Copysign(180, from.Lon), from.Lat
			if span := to.Lon + 2*edge - from.Lon; span != 0 {
				lat += (to.Lat - from.Lat) * (edge - from.Lon) / span
			}
			parts = append(parts, append(part, orb.Point{edge, lat}))
			part = orb.LineString{{-edge, lat}}
		}
		part = append(part, position(to))
	}
	if parts == nil {
		return part
	}
	return append(parts, part)
}
