package plancmd

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"tourkit"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/geo/streets"
	"tourkit/geo/transit"
	"tourkit/internal/credit"
	"tourkit/internal/legs"
	"tourkit/internal/timeline"
	"tourkit/internal/words"
	"tourkit/store"
)

// route is one journey, as route --json prints it.
type route struct {
	From routeEnd `json:"from"`
	To   routeEnd `json:"to"`
	Date string   `json:"date,omitempty"`
	transit.Journey
	WalkMeters int `json:"walk_m"`
	// OnFoot is the seconds of walking all the way, or nil where no walk leads there.
	OnFoot   *int           `json:"on_foot_s"`
	Fare     *transit.Price `json:"fare,omitempty"`
	Warnings []string       `json:"warnings"`
	Credit   string         `json:"credit"`

	options routeOptions
	city    *store.City
	// router is nil for a city with no feed.
	router *transit.Router
}

func (r *route) note(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

func (r *route) find() error {
	ground := r.ground()
	r.Depart, r.Parts = *cmp.Or(r.options.start, new(0)), []transit.Part{}
	r.walk(ground)
	if r.city.Transit != nil {
		if err := r.ride(ground.Streets); err != nil {
			return err
		}
	}
	if r.OnFoot == nil && len(r.Parts) == 0 {
		cause := fmt.Sprintf("no way leads from %s to %s", r.From.Name, r.To.Name)
		if r.options.stepFree {
			cause += " without steps"
		}
		if r.router != nil {
			cause += ", on foot or within a day by the timetable"
		}
		return exit.Unplanned(errors.New(cause))
	}
	if r.options.stepFree {
		r.noteAccess(ground.Streets)
	}
	r.WalkMeters, r.Credit = r.Meters(), credit.For(r.city.Sources...).WithRides(r.Parts...).Notice()
	return nil
}

// ground is the city as it may be walked. Stored times serve only where they are of walking, and steps do not matter.
func (r *route) ground() *tourkit.City {
	ground := &tourkit.City{Streets: r.city.Streets}
	if r.options.stepFree && ground.Streets != nil {
		ground.Streets = ground.Streets.StepFree()
	} else if cmp.Or(r.city.Mode, walkingMode) == walkingMode {
		ground.Travel = r.city.Travel
	}
	return ground
}

// walkingMode is the mode of a city whose stored times are walks.
const walkingMode = "walking"

// walk makes the journey the walk all the way, if there is one.
func (r *route) walk(ground *tourkit.City) {
	if r.From.Point == r.To.Point {
		r.Arrive, r.OnFoot = r.Depart, new(0)
		return
	}
	ends := []tourkit.POI{{ID: r.From.POI, Location: r.From.Point}, {ID: r.To.POI, Location: r.To.Point}}
	leg := legs.NewTable(ground, ends, nil).Between(0, 1)
	if leg.Seconds >= legs.Never {
		return
	}
	r.Arrive, r.OnFoot = r.Depart+leg.Seconds, &leg.Seconds
	part := transit.Part{
		Mode: transit.Walk, Depart: r.Depart, Arrive: r.Arrive, From: r.From.Point, To: r.To.Point, FromStopID: r.From.StopID, ToStopID: r.To.StopID,
		Meters: *cmp.Or(leg.Meters, new(int(math.Round(float64(leg.Seconds)*streets.Speed)))), Estimated: leg.Estimated,
	}
	r.Parts = append(r.Parts, part)
}

// farAccess is the longest walk to or from a stop, in metres, where the usual one leads to no ride.
const farAccess = 3000

// ride takes a journey that rides instead, where that is worth it.
func (r *route) ride(ways *streets.Network) error {
	date, err := transit.ParseDate(r.Date)
	if err != nil {
		return exit.Usage(err)
	}
	network := r.city.Transit.Join(ways)
	for _, access := range []int{transit.AccessMeters, farAccess} {
		r.router, err = network.On(date, transit.Options{
			From: r.Depart, Until: r.Depart + timeline.Day, Slack: int(r.options.slack), Saving: transit.DefaultSaving, StepFree: r.options.stepFree, AccessMeters: access,
		})
		if _, idle := errors.AsType[*transit.NoServiceError](err); idle {
			return &tourkit.InputError{Cause: err.Error(), Remedy: "choose another date, or import a feed that has this one"}
		} else if err != nil {
			return exit.Usage(err)
		}
		if journey, rides := r.router.Journey(r.place(r.From, access), r.place(r.To, access), r.Depart, *cmp.Or(r.OnFoot, new(transit.Never))); rides {
			r.Journey = journey
			break
		}
	}
	for _, feed := range r.router.Idle() {
		r.note("the feed %s has no service on %s", feed, date)
	}
	if fare, known := r.city.Transit.Fare(r.Parts); known {
		r.Fare = &fare
	}
	return nil
}

func (r *route) place(end routeEnd, access int) (place *transit.Place) {
	if end.StopID != "" {
		place = r.router.Stop(end.stop)
	} else {
		place = r.router.Place(end.Point)
	}
	if !place.Served() && access == farAccess {
		r.note("nothing calls within a walk of %s from %s that day", words.Distance(access), end.Name)
	}
	return place
}

// noteAccess says what stands in a wheelchair's way, and marks the walks of which the streets cannot tell.
func (r *route) noteAccess(ways *streets.Network) {
	for _, end := range []routeEnd{r.From, r.To} {
		if end.shutToWheelchairs {
			r.note("%s is marked as shut to wheelchairs", end.Name)
		}
	}
	for i, part := range r.Parts {
		if part.Mode == transit.Walk && (part.Estimated || ways == nil || !ways.KnowsSteps()) {
			r.Parts[i].AccessUnknown = true
		}
	}
}
