package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"

	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

// The fields of these types are in the order that the GPX 1.1 schema requires.
type gpxFile struct {
	XMLName     xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version     string     `xml:"version,attr"`
	Creator     string     `xml:"creator,attr"`
	Name        string     `xml:"metadata>name"`
	Attribution string     `xml:"metadata>desc,omitempty"`
	Waypoints   []gpxPoint `xml:"wpt"`
	Routes      []gpxRoute `xml:"rte"`
	Tracks      []gpxTrack `xml:"trk"`
}

// gpxTrack is a route's line along the streets. The route itself keeps to the stops,
// since a device announces each of a route's points, and takes only so many.
type gpxTrack struct {
	Name   string     `xml:"name"`
	Points []gpxPoint `xml:"trkseg>trkpt"`
}

type gpxRoute struct {
	Name        string     `xml:"name"`
	Description string     `xml:"desc"`
	Points      []gpxPoint `xml:"rtept"`
}

// gpxPoint has no time, which GPX defines as UTC: a plan's clock has no zone.
type gpxPoint struct {
	Lat         string `xml:"lat,attr"`
	Lon         string `xml:"lon,attr"`
	Name        string `xml:"name,omitempty"`
	Description string `xml:"desc,omitempty"`
	Category    string `xml:"type,omitempty"`
}

func writeGPX(w io.Writer, run *solve.Run, routes []route, _ Options) error {
	file := gpxFile{Version: "1.1", Creator: "tourkit", Name: title(run), Attribution: run.Credit()}
	marked := map[string]bool{}
	for _, r := range routes {
		file.Routes = append(file.Routes, r.gpx())
		if r.onStreets {
			file.Tracks = append(file.Tracks, r.track())
		}
		for _, s := range r.stops {
			if !marked[s.POI] {
				marked[s.POI] = true
				file.Waypoints = append(file.Waypoints, s.gpx())
			}
		}
	}
	return writeXML(w, file)
}

func writeXML[File gpxFile | kmlFile](w io.Writer, file File) error {
	text, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	return err
}

func (r route) gpx() gpxRoute {
	out := gpxRoute{Name: r.plan.ID, Description: r.summary()}
	if r.plan.Date != "" {
		out.Description += " on " + r.plan.Date
	}
	if r.plan.Day > 0 {
		out.Description = fmt.Sprintf("Day %d of %s: %s", r.plan.Day, r.plan.Trip, out.Description)
	}
	if fare := guide.Fare(*r.plan); fare != "" {
		out.Description += ". " + fare
	}
	if r.tourist.Origin != nil {
		out.Points = append(out.Points, newGPXPoint(*r.tourist.Origin, "Origin"))
	}
	for _, s := range r.stops {
		out.Points = append(out.Points, ridePoints(s.Parts())...)
		point := s.gpx()
		point.Description = words.Clock(s.Arrive) + " to " + words.Clock(s.Depart)
		if note := s.HoursNote(); note != "" {
			point.Description += " (" + note + ")"
		}
		if s.pause != nil {
			point.Description += ", then a break from " + words.Clock(s.pause.Start) + " to " + words.Clock(s.pause.End)
		}
		out.Points = append(out.Points, point)
	}
	if r.tourist.Destination != nil {
		out.Points = append(append(out.Points, ridePoints(r.plan.FinalLegParts)...), newGPXPoint(*r.tourist.Destination, "Destination"))
	}
	return out
}

// ridePoints has the stops at which to get on and off.
func ridePoints(parts []transit.Part) (points []gpxPoint) {
	for _, ride := range parts {
		if ride.Mode != transit.Walk {
			on, off := newGPXPoint(ride.From, ride.FromStop), newGPXPoint(ride.To, ride.ToStop)
			on.Description, off.Description, on.Category, off.Category = guide.Ride(ride), "Get off at "+words.Clock(ride.Arrive), ride.Mode, ride.Mode
			points = append(points, on, off)
		}
	}
	return points
}

func (r route) track() gpxTrack {
	track := gpxTrack{Name: r.plan.ID}
	for _, at := range r.line {
		track.Points = append(track.Points, newGPXPoint(at, ""))
	}
	return track
}

func (s stop) gpx() gpxPoint {
	point := newGPXPoint(s.place.Location, s.label())
	point.Category = s.place.Category
	return point
}

// newGPXPoint keeps to the schema: no exponents, and longitudes below 180.
func newGPXPoint(at geo.Point, name string) gpxPoint {
	if at.Lon == 180 {
		at.Lon = -180
	}
	return gpxPoint{Lat: degrees(at.Lat), Lon: degrees(at.Lon), Name: name}
}

// degrees never has an exponent.
func degrees(angle float64) string { return strconv.FormatFloat(angle, 'f', -1, 64) }
