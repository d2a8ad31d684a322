package export

import (
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"strings"

	"tourkit/geo"
	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

// The fields of these types are in the order that the KML 2.2 schema requires.
type kmlFile struct {
	XMLName     xml.Name    `xml:"http://www.opengis.net/kml/2.2 kml"`
	Name        string      `xml:"Document>name"`
	Attribution string      `xml:"Document>description,omitempty"`
	Style       kmlStyle    `xml:"Document>Style"`
	Days        []kmlFolder `xml:"Document>Folder"`
}

type kmlStyle struct {
	ID string `xml:"id,attr,omitempty"`
	// Colour is alpha, blue, green and red.
	Colour string `xml:"LineStyle>color"`
	Width  int    `xml:"LineStyle>width"`
}

type kmlFolder struct {
	Name        string         `xml:"name"`
	Description string         `xml:"description"`
	Placemarks  []kmlPlacemark `xml:"Placemark"`
}

// kmlPlacemark has no TimeSpan, since a viewer would then hide the stops outside its slider's time.
type kmlPlacemark struct {
	Name        string       `xml:"name"`
	Description string       `xml:"description,omitempty"`
	Style       string       `xml:"styleUrl,omitempty"`
	OwnStyle    *kmlStyle    `xml:"Style"`
	Point       *kmlGeometry `xml:"Point"`
	Line        *kmlGeometry `xml:"LineString"`
}

type kmlGeometry struct {
	// Tessellate is 1 for a line that follows the ground.
	Tessellate  int    `xml:"tessellate,omitempty"`
	Coordinates string `xml:"coordinates"`
}

func writeKML(w io.Writer, run *solve.Run, routes []route, _ Options) error {
	file := kmlFile{Name: title(run), Attribution: kmlText(run.Credit()), Style: kmlStyle{"route", "ffb27200", 4}}
	for _, r := range routes {
		file.Days = append(file.Days, r.kml())
	}
	return writeXML(w, file)
}

func (r route) kml() kmlFolder {
	folder := kmlFolder{Name: r.owner(), Description: kmlText(append([]string{r.summary()}, r.notes()...)...)}
	if r.plan.Day > 0 {
		folder.Name += fmt.Sprintf(", day %d", r.plan.Day)
	}
	if r.plan.Date != "" {
		folder.Name += ", " + r.plan.Date
	}
	folder.Name = words.Clean(folder.Name)
	clock := words.TimesFor(r.tourist.Start)
	mark := func(name string, at geo.Point, lines ...string) {
		folder.Placemarks = append(folder.Placemarks, kmlPlacemark{Name: words.Clean(name), Description: kmlText(lines...), Point: &kmlGeometry{Coordinates: kmlCoordinates(at)}})
	}
	if r.tourist.Origin != nil {
		mark("Origin", *r.tourist.Origin, clock(r.plan.Start))
	}
	for _, s := range r.stops {
		lines := []string{clock(s.Arrive) + " to " + clock(s.Depart), s.place.Category, guide.Hours(s.place, s.Stop, *r.tourist)}
		if s.pause != nil {
			lines = append(lines, "Then a break from "+clock(s.pause.Start)+" to "+clock(s.pause.End))
		}
		mark(fmt.Sprintf("%d. %s", s.position, s.label()), s.place.Location, lines...)
	}
	if r.tourist.Destination != nil {
		mark("Destination", *r.tourist.Destination, clock(r.plan.Start+r.plan.Duration))
	}
	if len(r.line) > 1 {
		folder.Placemarks = append(folder.Placemarks, kmlPlacemark{Name: "Route", Style: "#route", Line: &kmlGeometry{1, kmlCoordinates(r.line...)}})
	}
	for _, ride := range r.rides {
		rgb := strings.ToLower(guide.Colour(ride.Part))
		folder.Placemarks = append(folder.Placemarks, kmlPlacemark{
			Name: words.Clean(guide.RideText(ride.Part)), Description: kmlText(guide.Ride(ride.Part)),
			OwnStyle: &kmlStyle{Colour: "ff" + rgb[5:7] + rgb[3:5] + rgb[1:3], Width: 7}, Line: &kmlGeometry{1, kmlCoordinates(ride.line...)},
		})
	}
	return folder
}

// kmlText joins the lines that are not empty. A viewer reads a description as HTML, so it is escaped for that as well as for XML.
func kmlText(lines ...string) string {
	var kept []string
	for _, line := range lines {
		if line != "" {
			kept = append(kept, html.EscapeString(words.Clean(line)))
		}
	}
	return strings.Join(kept, "<br>")
}

func kmlCoordinates(points ...geo.Point) string {
	pairs := make([]string, len(points))
	for i, at := range points {
		pairs[i] = degrees(at.Lon) + "," + degrees(at.Lat)
	}
	return strings.Join(pairs, " ")
}
