// Package api is the server's JSON routes, and their OpenAPI description.
package api

import (
	"context"
	"fmt"
	"net/http"
	"path"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"tourkit/cmd/tourkit/internal/runjson"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/cmd/tourkit/internal/server/gate"
	"tourkit/internal/suggest"
	"tourkit/internal/version"
)

// The limits on a request that no flag sets. docs/serving.md states them.
const (
	maxBodyBytes = 64 << 10
	// maxMustVisits keeps short the part of a search that no time limit can stop.
	maxMustVisits = 40
	// maxShownStops, over all the days of one reply, makes it about 7 MB.
	maxShownStops = 15_000
)

const cityRoutes = "/v1/cities/{city}"

// Service is what the routes work with.
type Service struct {
	Cities *cities.Set
	// Searches admits the requests that plan, and Reads those that list a city's POIs or its map.
	Searches, Reads *gate.Gate
	// TimeLimit ends a request's search with the best plan so far.
	TimeLimit time.Duration
	// LabelCap and MaxDays are the most that a request may ask for.
	LabelCap, MaxDays int
	// AllowHistory lets a tourist have a user or a hold_out.
	AllowHistory bool
	// Booking is nil where the server takes no bookings. Bookings admits the requests to book.
	Booking  *BookingLimits
	Bookings *gate.Gate
	// Failed is told of an error that is not the client's, who is told nothing of it.
	Failed func(err error)
}

// Register adds the routes, and /openapi.json, to mux.
func (s *Service) Register(mux *http.ServeMux) huma.API {
	config := huma.DefaultConfig("tourkit", version.Number)
	config.Info.Description = "Plans a tourist's day or trip. Times are in seconds on the day's clock: 09:30 is 34200. " +
		"Errors are RFC 9457 problems, whose errors[].location names the field."
	config.Components.Schemas = huma.NewMapRegistry("#/components/schemas/", schemaName)
	// huma's own documentation page fetches its scripts from elsewhere, and its hook adds a field to each reply.
	config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", nil
	config.RejectUnknownQueryParameters = true
	api := humago.New(mux, config)
	s.registerCities(api)
	s.registerPlans(api)
	s.registerDays(api)
	s.registerExports(api)
	if s.Booking != nil {
		s.registerBookings(api)
	}
	return api
}

// schemaName puts its package before the name of a type that may share it with one of solve's.
func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	name, pkg := huma.DefaultSchemaNamer(t, hint), path.Base(t.PkgPath())
	switch {
	case t == reflect.TypeFor[runjson.Document]():
		return "Run"
	case pkg == "transit" || pkg == "explain" || pkg == "report":
		return strings.ToUpper(pkg[:1]) + pkg[1:] + name
	default:
		return name
	}
}

// CityPath is the part of a request that names its city.
type CityPath struct {
	City string `path:"city" doc:"The name of the city's file, without .db."`
}

func (p CityPath) cityID() string { return p.City }

// route registers a handler that works on one city, behind a gate and within the time limit.
func route[In any, Out any, Request interface {
	*In
	cityID() string
}](s *Service, api huma.API, op huma.Operation, behind *gate.Gate, handle func(context.Context, *cities.City, Request) (*Out, error)) {
	op.Path = cityRoutes + op.Path
	op.Errors = append(op.Errors, http.StatusForbidden, http.StatusNotFound, http.StatusServiceUnavailable)
	huma.Register(api, op, func(ctx context.Context, in *In) (out *Out, err error) {
		defer func() { err = s.problem(ctx, err) }()
		file, err := s.find(Request(in).cityID())
		if err != nil {
			return nil, err
		}
		leave, err := behind.Enter(ctx)
		if err != nil {
			return nil, err
		}
		defer leave()
		city := file.City()
		if city == nil {
			return nil, unavailable(fmt.Sprintf("the city %q cannot be planned until it is built again", file.ID))
		}
		limited, cancel := context.WithTimeout(ctx, s.TimeLimit)
		defer cancel()
		return handle(limited, city, in)
	})
	response(api, op, http.StatusServiceUnavailable).Headers = map[string]*huma.Param{
		"Retry-After": {Description: "The seconds to wait before trying again.", Schema: &huma.Schema{Type: huma.TypeInteger}},
	}
}

// described is a registered operation as the OpenAPI description has it.
func described(api huma.API, op huma.Operation) *huma.Operation {
	switch path := api.OpenAPI().Paths[op.Path]; op.Method {
	case http.MethodPost:
		return path.Post
	case http.MethodDelete:
		return path.Delete
	default:
		return path.Get
	}
}

func response(api huma.API, op huma.Operation, status int) *huma.Response {
	return described(api, op).Responses[strconv.Itoa(status)]
}

func (s *Service) find(id string) (*cities.File, error) {
	if file := s.Cities.Find(id); file != nil {
		return file, nil
	}
	var ids []string
	for _, file := range s.Cities.Files {
		ids = append(ids, file.ID)
	}
	return nil, fault(http.StatusNotFound, "path.city", fmt.Sprintf("there is no city %q; %s", id, suggest.Remedy(id, ids, "/v1/cities lists them")))
}

// reply is a JSON one.
type reply[Body any] struct{ Body Body }
