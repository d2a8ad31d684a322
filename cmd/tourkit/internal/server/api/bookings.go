package api

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"tourkit"
	"tourkit/cmd/tourkit/internal/runjson"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/internal/credit"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/bookings"
)

// BookingLimits are the operator's. Zero is no limit.
type BookingLimits struct {
	MaxParty  int `json:"max_party,omitempty" doc:"The most people in a booking."`
	DaysAhead int `json:"days_ahead,omitempty" doc:"How many days after today a booking may end."`
	// Rate holds for each client. ClientHeader, if set, is where a proxy gives the client's address.
	Rate         Rate   `json:"-"`
	ClientHeader string `json:"-"`
}

type bookingRequest struct {
	SearchRequest
	Key string `header:"Idempotency-Key" maxLength:"255" doc:"A random text, such as a UUID. The same request with the same key books once, and gets the same reply."`
}

// BookingPath names a booking, and proves that it is the client's.
type BookingPath struct {
	CityPath
	ID            string `path:"id"`
	Authorization string `header:"Authorization" doc:"Bearer, and the booking's token."`
}

func (p BookingPath) token() string {
	if scheme, token, _ := strings.Cut(p.Authorization, " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	return ""
}

type booking struct {
	ID    string           `json:"id"`
	Token string           `json:"token,omitempty" doc:"It shows and cancels the booking. Only the reply that books has it."`
	Plan  runjson.Document `json:"plan"`
}

// private is a reply that no cache may keep.
type private[Body any] struct {
	CacheControl string `header:"Cache-Control"`
	Body         Body
}

func showBooking(city *cities.City, b *bookings.Booking) *private[booking] {
	return &private[booking]{"no-store", booking{b.ID, b.Token, runjson.New(b.Run, credit.AndRides(city.Credit, b.Run.Rides()), false)}}
}

func (s *Service) registerBookings(api huma.API) {
	book := huma.Operation{
		OperationID: "book", Path: "/bookings", Summary: "Book the best day or trip that fits around all the others", DefaultStatus: http.StatusCreated,
		Description: "The tourist needs a date and a start. The booking is on disk before the reply.",
		Middlewares: huma.Middlewares{newRateLimiter(s.Booking.Rate, s.Booking.ClientHeader).admit},
	}
	searchRouteBehind(s, api, book, s.Bookings, s.book)
	book.Method, book.Path = http.MethodPost, cityRoutes+book.Path
	tooMany := *response(api, book, http.StatusServiceUnavailable)
	tooMany.Description = "The client has passed its rate."
	described(api, book).Responses["429"] = &tooMany
	response(api, book, http.StatusConflict).Description = "Nothing fits, there is no room, or the key's booking was cancelled."

	route(s, api, huma.Operation{OperationID: "booking", Method: http.MethodGet, Path: "/bookings/{id}", Summary: "Show a booking as it was promised"}, s.Reads,
		func(ctx context.Context, city *cities.City, in *BookingPath) (*private[booking], error) {
			b, err := s.desk(city).Get(ctx, in.ID, in.token())
			if err != nil {
				return nil, bookingProblem(err)
			}
			return showBooking(city, b), nil
		})
	route(s, api, huma.Operation{
		OperationID: "booking-routes", Method: http.MethodGet, Path: "/bookings/{id}/routes", Summary: "Show a booking with its timetable and lines on the map",
		Errors: []int{http.StatusConflict},
	}, s.Reads, func(ctx context.Context, city *cities.City, in *BookingPath) (*private[days], error) {
		run, err := s.drawable(ctx, city, *in)
		if err != nil {
			return nil, err
		}
		return &private[days]{"no-store", showDays(city, run)}, nil
	})
	route(s, api, huma.Operation{
		OperationID: "booking-export", Method: http.MethodGet, Path: "/bookings/{id}/exports/{format}", Summary: "Download a booking",
		Errors: []int{http.StatusConflict}, Responses: fileResponses(), DefaultStatus: http.StatusOK,
	}, s.Reads, func(ctx context.Context, city *cities.City, in *bookingFileRequest) (*download, error) {
		run, err := s.drawable(ctx, city, in.BookingPath)
		if err != nil {
			return nil, err
		}
		return in.write(city, run)
	})
	route(s, api, huma.Operation{OperationID: "cancel", Method: http.MethodDelete, Path: "/bookings/{id}", Summary: "Cancel a booking, and free its room"}, s.Reads,
		func(ctx context.Context, city *cities.City, in *BookingPath) (*struct{}, error) {
			return nil, bookingProblem(s.desk(city).Cancel(ctx, in.ID, in.token()))
		})
	route(s, api, huma.Operation{OperationID: "busy", Method: http.MethodGet, Path: "/busy", Summary: "Count the people booked at each POI through a date"}, s.Reads, s.listBusy)
}

func (s *Service) desk(city *cities.City) *bookings.Desk { return s.Cities.Find(city.ID).Desk }

func bookingProblem(err error) error {
	switch {
	case errors.Is(err, bookings.ErrNotFound):
		return fault(http.StatusNotFound, "", err.Error())
	case errors.Is(err, bookings.ErrKeyReused):
		return invalid("header.Idempotency-Key", "%v; send a new key", err)
	case errors.Is(err, bookings.ErrCancelled):
		return &nothingFits{ErrorModel: *fault(http.StatusConflict, "header.Idempotency-Key", err.Error()+"; send a new key"), Changes: []change{}}
	case errors.Is(err, bookings.ErrPurged):
		return unavailable("the city is being read again; try again in a moment")
	default:
		return err
	}
}

func (s *Service) book(ctx context.Context, q *search, in *bookingRequest) (*private[booking], error) {
	if in.Scenario != "" {
		return nil, invalid("query.scenario", "all bookings share the server's scenario; leave this out")
	}
	if err := s.admitBooking(q.city, q.tourist); err != nil {
		return nil, err
	}
	b, err := s.desk(q.city).Book(ctx, bookings.Request{
		City: q.city.City, Prepared: q.city.Prepared, Tourist: q.tourist, Scenario: q.city.Scenario, Options: q.options, Key: in.Key,
	})
	if refusal, ok := errors.AsType[*solve.NoRoomError](err); ok {
		return nil, s.noRoom(q, *refusal)
	} else if err != nil {
		return nil, bookingProblem(err)
	}
	b.Run.Result.Warnings = append(q.warnings, b.Run.Result.Warnings...)
	return showBooking(q.city, b), nil
}

// admitBooking counts a date as today for as long as it is so anywhere, since the city's time zone is not known.
func (s *Service) admitBooking(city *cities.City, t tourkit.Tourist) error {
	days, err := city.Prepared.ResolveCohort([]tourkit.Tourist{t})
	if err != nil {
		return err
	}
	now, limits, first, last := time.Now().UTC(), s.Booking, days[0], days[len(days)-1]
	switch latest := now.Add(14*time.Hour).AddDate(0, 0, limits.DaysAhead).Format(time.DateOnly); {
	case first.Date == "":
		return invalid("body.date", `a booking needs a date, such as "date": "2027-05-14"`)
	case first.Start == nil:
		return invalid("body.start", `a booking needs a start, such as "start": "09:30"`)
	case first.Date < now.Add(-12*time.Hour).Format(time.DateOnly):
		return invalid("body.date", "%s has passed", first.Date)
	case limits.DaysAhead > 0 && last.Date > latest:
		return invalid("body.date", "this server books up to %s ahead, which is until %s", words.Plural(limits.DaysAhead, "day"), latest)
	case limits.MaxParty > 0 && t.People() > limits.MaxParty:
		return invalid("body.party", "the party is %d, and this server books at most %d", t.People(), limits.MaxParty)
	default:
		return nil
	}
}

// fullPOI is where and when there is no room.
type fullPOI struct {
	POI  string `json:"poi"`
	Date string `json:"date" format:"date"`
	At   int    `json:"at_s"`
}

// noRoom offers only the times that this server would book.
func (s *Service) noRoom(q *search, refusal solve.NoRoomError) error {
	before, err := q.city.Prepared.Resolve(q.tourist, q.options)
	if err != nil {
		return err
	}
	problem, others := &nothingFits{Changes: []change{}, Full: &fullPOI{refusal.POI, refusal.Date, refusal.At}}, refusal.Instead
	refusal.Instead = nil
	for _, after := range others {
		if s.admitBooking(q.city, after) != nil {
			continue
		}
		text := "Go on " + after.Date
		if after.TripDays != nil {
			text = "Go on " + after.TripDays[0].Date
		} else if after.Date == before.Date {
			text = "Start at " + words.Clock(*after.Start)
		}
		refusal.Instead, problem.Changes = append(refusal.Instead, after), append(problem.Changes, change{text, difference(before, after), after})
	}
	problem.ErrorModel = *fault(http.StatusConflict, "", refusal.Error())
	return problem
}

type bookingFileRequest struct {
	BookingPath
	FileChoice
}

// drawable is a booking all of whose POIs the city still has.
func (s *Service) drawable(ctx context.Context, city *cities.City, in BookingPath) (*solve.Run, error) {
	b, err := s.desk(city).Get(ctx, in.ID, in.token())
	if err != nil {
		return nil, bookingProblem(err)
	}
	for _, plan := range b.Run.Result.Tourists {
		for _, stop := range plan.Stops {
			if poi, err := solve.FindPOI(city.City.City, stop.POI); err != nil || poi.ID != stop.POI {
				return nil, fault(http.StatusConflict, "", fmt.Sprintf("%s is no longer in the city, so the booking cannot be drawn; it can still be shown or cancelled", stop.Name))
			}
		}
	}
	return b.Run, nil
}

type busyRequest struct {
	CityPath
	Date string `query:"date" required:"true" format:"date" example:"2027-05-14"`
}

type busyList struct {
	Date string    `json:"date" format:"date"`
	POIs []busyPOI `json:"pois" nullable:"false" doc:"Those at which anyone is booked."`
}

type busyPOI struct {
	ID      string            `json:"id"`
	Limit   *int              `json:"limit,omitempty" doc:"The most people that it holds."`
	Periods []bookings.Period `json:"periods" nullable:"false"`
}

func (s *Service) listBusy(ctx context.Context, city *cities.City, in *busyRequest) (*reply[busyList], error) {
	var busy map[string][]bookings.Period
	err := s.desk(city).Read(ctx, func(snapshot *store.Snapshot) (err error) {
		busy, err = bookings.Busy(snapshot, in.Date)
		return err
	})
	list := busyList{Date: in.Date, POIs: []busyPOI{}}
	for _, poi := range city.POIs {
		if periods := busy[poi.ID]; periods != nil {
			list.POIs = append(list.POIs, busyPOI{poi.ID, city.Scenario.VisitorLimit(poi), periods})
		}
	}
	return &reply[busyList]{list}, err
}
