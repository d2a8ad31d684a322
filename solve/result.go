package solve

import (
	"fmt"
	"slices"
	"strings"

	"tourkit/geo/transit"
	"tourkit/internal/names"
	"tourkit/internal/words"
)

// Status says how much is proven of a result.
type Status string

// The statuses.
const (
	// Optimal: every front is complete and the gap is at most 1e-4. If tourists are turned away,
	// it is also proven that so many must be.
	Optimal Status = "optimal"
	// Feasible: every constraint holds, and the gap says how good the plan is.
	Feasible Status = "feasible"
	// Relaxed: some stops are degraded, because no plan was found that meets every minimum.
	Relaxed Status = "relaxed"
	// NoPlan: no tourist could be planned. Each one's reason is in the result.
	NoPlan Status = "no_plan"
)

const optimalGap = 1e-4

// Result is a checked plan for a cohort.
type Result struct {
	Status    Status  `json:"status"`
	Objective float64 `json:"objective"`
	// Bound is a proven upper bound on the objective over the candidates found, for plans that
	// turn away no more tourists and degrade no more stops.
	Bound float64 `json:"bound"`
	// Gap is (Bound − Objective) / Bound.
	Gap     float64 `json:"gap"`
	Seconds Timing  `json:"seconds"`
	// MeanAE and MeanUE leave out unplanned tourists and those with no application.
	MeanAE float64 `json:"mean_ae"`
	MeanUE float64 `json:"mean_ue"`
	// Candidates counts the itineraries that stage 2 chose among.
	Candidates int `json:"candidates"`
	// Stopped is true where a time limit or a cancellation cut the search short.
	Stopped bool `json:"stopped"`
	// Tourists is in the order of the problem's, with an entry for each day of a trip.
	Tourists []Plan `json:"tourists"`
	// Prices lists where and when more bandwidth or cores would raise the objective, and
	// PlacePrices where and when room for one more person would.
	Prices      []Price  `json:"prices,omitempty"`
	PlacePrices []Price  `json:"place_prices,omitempty"`
	Warnings    []string `json:"warnings,omitempty"`
}

// Timing is the wall-clock time of each stage, in seconds.
type Timing struct {
	Stage1 float64 `json:"stage1"`
	Stage2 float64 `json:"stage2"`
}

// Plan is one tourist's day. Its times are in seconds on the day's clock, on
// which a tourist with a start time of 09:30 sets out at 34200, and others at 0.
type Plan struct {
	ID string `json:"id"`
	// Trip and Day, from 1, are set for a tourist who gave Days.
	Trip   string   `json:"trip,omitempty"`
	Day    int      `json:"day,omitempty"`
	Budget int      `json:"budget_s"`
	Apps   []string `json:"apps"`
	Date   string   `json:"date,omitempty"`
	Start  int      `json:"start_s"`
	// FrontStart is set for a tourist with a latest start, whose Start is the time chosen. It is when Front's
	// itineraries set out: the earliest start from which BestProfit was found.
	FrontStart *int `json:"front_start_s,omitempty"`
	// Party is as the tourist gave it; zero means one person.
	Party int `json:"party,omitempty"`
	// Unplanned is why no itinerary fits, or has room. It is nil where one does.
	Unplanned *string `json:"unplanned"`
	// Full is set for a tourist who is turned away by visitor limits. They keep their front, if any.
	Full *Full `json:"full,omitempty"`

	Profit float64 `json:"profit"`
	// Duration covers stays, legs, waits and the break, from Start to the destination.
	Duration int `json:"duration_s"`
	// AE is allocation efficiency: the mean share of the most that the stops could use.
	AE float64 `json:"ae"`
	// UE is user experience: AE · Profit / the best profit on any front of the cohort.
	UE float64 `json:"ue"`

	// FrontComplete is true where the front is proven to hold every undominated itinerary. On a
	// trip that is among the POIs dealt to this day, and the trip is proven too.
	FrontComplete bool `json:"front_complete"`
	// BestProfit is the best on the front, and ProfitBound a proven upper bound on any itinerary's. On a
	// trip it is what TripProfitBound leaves over from the other days' BestProfit.
	BestProfit  float64 `json:"best_profit"`
	ProfitBound float64 `json:"profit_bound"`
	// TripProfitBound is a proven upper bound on the sum of the days' profits, for any trip. TripProven
	// is true where their BestProfit reaches it, or no trip can fit. Both are set where Trip is.
	TripProfitBound *float64 `json:"trip_profit_bound,omitempty"`
	TripProven      *bool    `json:"trip_proven,omitempty"`
	// Rerouted is true where the itinerary is not one of the front's.
	Rerouted bool `json:"rerouted"`
	// HoursWaived lists the day's required POIs that count as always open, since nothing fits their assumed hours.
	HoursWaived []string `json:"hours_waived,omitempty"`
	// Cautions are sentences on what makes the day hard, such as a very long walk.
	Cautions []string `json:"cautions,omitempty"`

	Stops []Stop `json:"stops"`
	// Break is nil where the day needs none.
	Break *Pause `json:"break,omitempty"`
	// FinalLeg is the trip from the last stop to the tourist's destination.
	FinalLeg int `json:"final_leg_s"`
	// FinalLegEstimated is true where FinalLeg comes from the straight-line distance.
	FinalLegEstimated bool `json:"final_leg_estimated"`
	// FinalLegMeters and FinalLegParts are as a [Stop] has them.
	FinalLegMeters *int           `json:"final_leg_m,omitempty"`
	FinalLegParts  []transit.Part `json:"final_leg_parts,omitempty"`
	// Fare is one person's for the day's rides. It is nil unless the feeds' simple fare tables decide it.
	Fare *transit.Price `json:"fare,omitempty"`
	// Front is in order of rising duration and profit. Past 10,000 tourists, plans may share its memory.
	Front []Itinerary `json:"front,omitempty"`
}

// Stop is one visit in a plan, with its share of the network.
type Stop struct {
	POI string `json:"poi"`
	// Name is in the tourist's language where the POI has such a name. LocalName is then its own, if that differs.
	Name      string `json:"name"`
	LocalName string `json:"local_name,omitempty"`
	// Leg is the trip from the stop before, or from the origin.
	Leg int `json:"leg_s"`
	// LegEstimated is true where Leg comes from the straight-line distance.
	LegEstimated bool `json:"leg_estimated"`
	// LegMeters is nil where there is no leg, or its distance is not known. Of a leg that rides, it is the part on foot.
	LegMeters *int `json:"leg_m,omitempty"`
	// LegParts is nil unless the leg rides; read it with [Stop.Parts]. It is a pointer so that stops can be compared.
	LegParts *[]transit.Part `json:"leg_parts,omitempty"`
	// Wait is the time between the end of the leg and Arrive, spent waiting for opening.
	Wait   int `json:"wait_s"`
	Arrive int `json:"arrive_s"`
	Depart int `json:"depart_s"`
	// WaitsForRoom is true where some of Wait is instead for room, as it may be in a plan made [Around] others.
	WaitsForRoom bool `json:"waits_for_room,omitempty"`
	// These are true where the POI's worth, or the length of the visit, rests on an assumed figure.
	PopularityAssumed bool `json:"popularity_assumed,omitempty"`
	StayAssumed       bool `json:"stay_assumed,omitempty"`
	// HoursAssumed is true where the POI states no hours, and the visit lies inside its assumed ones.
	// OutsideAssumedHours is true where it does not, as only a required POI's may.
	HoursAssumed        bool `json:"hours_assumed,omitempty"`
	OutsideAssumedHours bool `json:"outside_assumed_hours,omitempty"`

	Mbps float64 `json:"mbps"`
	// Host is nil where the stop uses no edge computing.
	Host  *string `json:"host"`
	Cores float64 `json:"cores"`
	// Degraded is true where the stop gets less than a minimum.
	Degraded bool `json:"degraded"`
}

// Share is Profit as a part of BestProfit. It is 0 for a tourist who is unplanned.
func (p Plan) Share() float64 {
	if p.Unplanned != nil {
		return 0
	}
	return ratio(p.Profit, p.BestProfit)
}

// Label is the stop's name, with its local one beside it where that differs.
func (s Stop) Label() string { return names.Beside(s.Name, s.LocalName) }

// Parts lists the walks and rides of a leg that rides. It is nil for any other.
func (s Stop) Parts() []transit.Part {
	if s.LegParts == nil {
		return nil
	}
	return *s.LegParts
}

// Legs gives the parts of the leg to each stop, and then of the final leg. Those that do not ride are nil.
func (p Plan) Legs() [][]transit.Part {
	legs := make([][]transit.Part, 0, len(p.Stops)+1)
	for _, stop := range p.Stops {
		legs = append(legs, stop.Parts())
	}
	return append(legs, p.FinalLegParts)
}

// Rides lists the day's rides in order.
func (p Plan) Rides() (rides []transit.Part) {
	for _, stop := range p.Stops {
		rides = append(rides, stop.Parts()...)
	}
	return slices.DeleteFunc(append(rides, p.FinalLegParts...), func(part transit.Part) bool { return part.Mode == transit.Walk })
}

// HoursNote is a few words to show beside a stop whose hours are assumed. It is empty for any other.
func (s Stop) HoursNote() string {
	switch {
	case s.OutsideAssumedHours:
		return "may be closed"
	case s.HoursAssumed:
		return "hours assumed"
	default:
		return ""
	}
}

// Pause is a break as it is taken. Any time between the stop and Start is spent waiting for the
// window, and the next leg sets out at End.
type Pause struct {
	// AfterStop counts from 1.
	AfterStop int `json:"after_stop"`
	Start     int `json:"start_s"`
	End       int `json:"end_s"`
}

// Itinerary is one point of a Pareto front.
type Itinerary struct {
	POIs     []string `json:"pois"`
	Profit   float64  `json:"profit"`
	Duration int      `json:"duration_s"`
}

// Price is stage 2's estimate of what one more unit of capacity, from From up
// to To on the day's clock, would add to the objective.
type Price struct {
	// Date is the last of the planned tourists' dates to have begun by then.
	Date string `json:"date,omitempty"`
	// POI is where one more Mbps, or place, is priced. Empty prices one more edge core, on any host.
	POI   string  `json:"poi,omitempty"`
	From  int     `json:"from_s"`
	To    int     `json:"to_s"`
	Worth float64 `json:"worth"`
}

// Full is where and when a tourist's best itinerary first has no room for them. Where a POI
// too small for the party leaves them no itinerary, it is that POI, at their start.
type Full struct {
	POI string `json:"poi"`
	// At is in seconds on the tourist's clock.
	At int `json:"at_s"`
}

// Assumptions is a sentence or two on the stops whose popularity, stay or hours are assumed. It is empty where there are none.
func (p Plan) Assumptions() string {
	return strings.TrimSpace(p.assumedFigures() + " " + p.assumedHours())
}

func (p Plan) assumedHours() string {
	stops := 0
	for _, stop := range p.Stops {
		if stop.HoursAssumed || stop.OutsideAssumedHours {
			stops++
		}
	}
	if stops == 0 {
		return ""
	}
	return "Opening hours are assumed at " + words.Plural(stops, "stop") + "; check before you go."
}

func (p Plan) assumedFigures() string {
	popularities, stays := 0, 0
	for _, stop := range p.Stops {
		if stop.PopularityAssumed {
			popularities++
		}
		if stop.StayAssumed {
			stays++
		}
	}
	at := func(stops int) string {
		if stops == len(p.Stops) {
			return ""
		}
		return fmt.Sprintf(" at %d of the %d stops", stops, len(p.Stops))
	}
	switch {
	case popularities+stays == 0:
		return ""
	case popularities == stays:
		return "Popularity and stays are assumed from the map" + at(stays) + "."
	case popularities == 0:
		return "Stays are assumed from the kind of place" + at(stays) + "."
	case stays == 0:
		return "Popularity is assumed from the map" + at(popularities) + "."
	default:
		return "Popularity is assumed from the map" + at(popularities) + ", and stays" + at(stays) + "."
	}
}
