package api

import (
	"cmp"
	"context"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"tourkit/cmd/tourkit/internal/report"
	"tourkit/cmd/tourkit/internal/server/cities"
)

type cityList struct {
	Cities   []city         `json:"cities" nullable:"false"`
	Limits   limits         `json:"limits"`
	Bookings *BookingLimits `json:"bookings,omitempty" doc:"It is there if the server takes bookings."`
}

type limits struct {
	BodyBytes int     `json:"body_bytes"`
	Days      int     `json:"days"`
	MustVisit int     `json:"must_visit"`
	LabelCap  int     `json:"label_cap"`
	Seconds   float64 `json:"time_s" doc:"After this long a search gives the best plan so far."`
	History   bool    `json:"history" doc:"Whether a tourist may have a user or a hold_out."`
}

type city struct {
	ID         string       `json:"id"`
	Name       string       `json:"name"`
	ReadAt     time.Time    `json:"read_at" doc:"It changes when a refresh is picked up."`
	POIs       int          `json:"pois"`
	Box        [4]float64   `json:"bbox" nullable:"false" doc:"West, south, east and north of the POIs."`
	Mode       string       `json:"mode" doc:"How tourists get about, such as walking."`
	Streets    bool         `json:"streets" doc:"Whether walks follow the streets."`
	Transit    *transitSpan `json:"transit,omitempty" doc:"The dates of the timetable, if the city has one."`
	Categories []string     `json:"categories" nullable:"false"`
	Languages  []string     `json:"languages" nullable:"false" doc:"Those in which POIs have other names, commonest first."`
	Credit     string       `json:"credit" doc:"The line that must go with any map or screen of the city's data."`
	Credits    []link       `json:"credits" nullable:"false"`
}

type transitSpan struct {
	First string `json:"first" format:"date"`
	Last  string `json:"last" format:"date"`
}

type link struct {
	Text string `json:"text"`
	URL  string `json:"url,omitempty"`
}

func (s *Service) registerCities(api huma.API) {
	huma.Register(api, huma.Operation{OperationID: "cities", Method: http.MethodGet, Path: "/v1/cities", Summary: "List the cities, and the limits on a request"},
		func(context.Context, *struct{}) (*reply[cityList], error) {
			list := cityList{Cities: []city{}, Bookings: s.Booking, Limits: limits{maxBodyBytes, s.MaxDays, maxMustVisits, s.LabelCap, s.TimeLimit.Seconds(), s.AllowHistory}}
			for _, file := range s.Cities.Files {
				if c := file.City(); c != nil {
					list.Cities = append(list.Cities, describeCity(c))
				}
			}
			return &reply[cityList]{list}, nil
		})
	route(s, api, huma.Operation{OperationID: "pois", Method: http.MethodGet, Path: "/pois", Summary: "List a city's POIs"}, s.Reads, listPOIs)
	route(s, api, huma.Operation{OperationID: "basemap", Method: http.MethodGet, Path: "/basemap", Summary: "Get the water, parks and streets around the POIs"}, s.Reads,
		func(_ context.Context, c *cities.City, _ *CityPath) (*reply[report.CityMap], error) {
			return &reply[report.CityMap]{c.Map()}, nil
		})
	layer := api.OpenAPI().Components.Schemas.Map()["ReportLayerData"]
	layer.Description, layer.AdditionalProperties = "One kind of feature. The other fields are the style in which the page draws it.", true
}

func describeCity(c *cities.City) city {
	shown := city{
		ID: c.ID, Name: c.Title, ReadAt: c.ReadAt.UTC(), POIs: len(c.POIs), Box: [4]float64{180, 90, -180, -90}, Mode: cmp.Or(c.Mode, "walking"),
		Streets: c.Walkways() != nil, Credit: c.Credit, Credits: []link{},
	}
	categories, languages := map[string]int{}, map[string]int{}
	for _, poi := range c.POIs {
		at, box := poi.Location, shown.Box
		shown.Box = [4]float64{min(box[0], at.Lon), min(box[1], at.Lat), max(box[2], at.Lon), max(box[3], at.Lat)}
		if categories[poi.Category]++; poi.Details != nil {
			for _, name := range poi.Details.Names {
				languages[name.Lang]++
			}
		}
	}
	shown.Categories, shown.Languages = commonestFirst(categories), commonestFirst(languages)
	if c.Transit != nil {
		first, last := c.Transit.Range()
		shown.Transit = &transitSpan{first.String(), last.String()}
	}
	for _, credit := range c.Credits {
		shown.Credits = append(shown.Credits, link{credit.Text, credit.URL})
	}
	return shown
}

func commonestFirst(counts map[string]int) []string {
	delete(counts, "")
	names := slices.AppendSeq([]string{}, maps.Keys(counts))
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	return names
}
