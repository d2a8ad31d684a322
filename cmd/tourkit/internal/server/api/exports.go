package api

import (
	"bytes"
	"context"
	"mime"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"tourkit"
	"tourkit/cmd/tourkit/internal/report"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/internal/units"
	"tourkit/solve"
	"tourkit/solve/export"
)

const dayPage export.Format = "html"

var mediaTypes = map[export.Format]string{
	dayPage: "text/html", export.GPX: "application/gpx+xml", export.ICS: "text/calendar",
	export.KML: "application/vnd.google-earth.kml+xml", export.GeoJSON: "application/geo+json", export.CSV: "text/csv",
}

type exportRequest struct {
	SearchRequest
	DayChoice
	FileChoice
}

// FileChoice is the part of a request that says what to download.
type FileChoice struct {
	Format export.Format `path:"format" enum:"html,gpx,ics,kml,geojson,csv" doc:"html is a page that works offline, and ics a calendar."`
	Zone   string        `query:"time_zone" pattern:"^[A-Za-z0-9_+:/-]*$" maxLength:"64" doc:"The city's, for a calendar's times. Without one they float." example:"Europe/Lisbon"`
}

type download struct {
	ContentType string `header:"Content-Type"`
	Disposition string `header:"Content-Disposition"`
	Body        []byte
}

func fileResponses() map[string]*huma.Response {
	file := &huma.Response{Description: "The file.", Content: map[string]*huma.MediaType{}}
	for _, mediaType := range mediaTypes {
		file.Content[mediaType] = &huma.MediaType{}
	}
	return map[string]*huma.Response{"200": file}
}

func (s *Service) registerExports(api huma.API) {
	searchRoute(s, api, huma.Operation{
		OperationID: "export", Path: "/exports/{format}", Summary: "Download a plan", Description: "Answers with what `tourkit plan --out` writes.",
		Responses: fileResponses(), DefaultStatus: http.StatusOK,
	}, exportPlan)
}

func exportPlan(ctx context.Context, q *search, in *exportRequest) (_ *download, err error) {
	if in.Format == export.ICS && q.tourist.Date == "" && !slices.ContainsFunc(q.tourist.TripDays, func(day tourkit.TripDay) bool { return day.Date != "" }) {
		return nil, invalid("body.date", "%v; give one", export.ErrNoDate)
	}
	run, err := q.chosen(ctx, in.DayChoice)
	if err != nil {
		return nil, err
	}
	return in.write(q.city, run)
}

func (in FileChoice) write(city *cities.City, run *solve.Run) (_ *download, err error) {
	options := export.Options{Format: in.Format, Streets: city.Walkways(), Transit: city.Transit}
	if in.Zone != "" {
		if options.Zone, err = units.ParseZone(in.Zone); err != nil {
			return nil, invalid("query.time_zone", "%v", err)
		}
	}
	var file bytes.Buffer
	if in.Format == dayPage {
		err = report.WriteTrip(&file, report.Trip{Title: city.Title, Run: run, Basemap: city.Basemap, Walkways: city.Walkways(), Transit: city.Transit, Eateries: city.Eateries})
	} else {
		_, err = export.Write(&file, run, options)
	}
	return &download{
		ContentType: mediaTypes[in.Format] + "; charset=utf-8", Body: file.Bytes(),
		Disposition: mime.FormatMediaType("attachment", map[string]string{"filename": city.ID + "." + string(in.Format)}),
	}, err
}
