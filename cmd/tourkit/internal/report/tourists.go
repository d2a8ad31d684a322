package report

import (
	"slices"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

// tourist is as brief as it can be, since a page may hold many thousands. scripts/tourists.js unpacks it.
type tourist struct {
	ID   string `json:"id"`
	User string `json:"user,omitempty"`
	Trip string `json:"trip,omitempty"`
	Day  int    `json:"day,omitempty"`
	// WholeTrip sums up the trip, for a day of one.
	WholeTrip string `json:"wholeTrip,omitempty"`
	Date      string `json:"date,omitempty"`
	// Elapsed is true for one with no start time.
	Elapsed       bool         `json:"elapsed,omitempty"`
	Party         int          `json:"party,omitempty"`
	Apps          []string     `json:"apps,omitempty"`
	Unplanned     *string      `json:"unplanned,omitempty"`
	Break         *solve.Pause `json:"break,omitempty"`
	Rerouted      bool         `json:"rerouted,omitempty"`
	FrontUnproven bool         `json:"unproven,omitempty"`
	Origin        *place       `json:"origin,omitempty"`
	Destination   *place       `json:"destination,omitempty"`
	// Distances has, by stop, that of the leg to it, where that is known.
	Distances map[int]string `json:"distances"`
	// Names has, by stop, any name in the tourist's language, and HoursNotes any word on assumed hours.
	Names      map[int]string `json:"names,omitempty"`
	HoursNotes map[int]string `json:"hoursNotes,omitempty"`
	Cautions   []string       `json:"cautions,omitempty"`
	// Legs gives the index in the run's legs of each walk and ride. Without streets or rides there are none, and the route is straight.
	Legs  []int         `json:"legs,omitempty"`
	Rides []colouredLeg `json:"rides,omitempty"`
	// RideTexts has, by stop, a line for each ride on the way there. Those to the destination follow the last stop's.
	RideTexts map[int][]string `json:"rideTexts,omitempty"`

	// Times are the budget, start, duration and final leg. Scores are the profit, best profit, AE and UE.
	Times  [4]int       `json:"times"`
	Scores [4]float64   `json:"scores"`
	Stops  []packedStop `json:"stops"`
	// Front has three numbers a point: the duration and the hundredths of profit that it adds to the one before, and its stops.
	Front []float64 `json:"front"`
	// Axes index the run's: the timeline's, and the front's duration and profit.
	Axes [3]int `json:"axes"`
}

// packedStop is the place, leg, wait, arrival, stay, Mbps, cores and host, then 1 for an estimated leg plus 2 if degraded.
type packedStop [9]float64

// touristPacker holds what tourists share, and refer to by index.
type touristPacker struct {
	places    map[string]int
	hosts     []string
	axes      []axis
	axisIndex map[[3]float64]int
}

func newTouristPacker(run *solve.Run) *touristPacker {
	p := &touristPacker{places: map[string]int{}, axisIndex: map[[3]float64]int{}}
	for i, poi := range run.POIs {
		p.places[poi.ID] = i
	}
	for _, host := range run.Scenario.Hosts {
		p.hosts = append(p.hosts, host.Name)
	}
	return p
}

func (p *touristPacker) pack(plan solve.Plan) tourist {
	const clock, number = 0, 1
	t := tourist{
		ID: term.Clean(plan.ID), Trip: term.Clean(plan.Trip), Day: plan.Day, Date: plan.Date, Party: plan.Party, Apps: plan.Apps,
		Unplanned: plan.Unplanned, Break: plan.Break, Rerouted: plan.Rerouted, FrontUnproven: !plan.FrontComplete,
		Times:  [4]int{plan.Budget, plan.Start, plan.Duration, plan.FinalLeg},
		Scores: [4]float64{rounded(plan.Profit, 4), rounded(plan.BestProfit, 4), rounded(plan.AE, 2), rounded(plan.UE, 2)},
		Stops:  []packedStop{}, Front: []float64{}, Distances: map[int]string{}, Names: map[int]string{}, HoursNotes: map[int]string{}, Cautions: plan.Cautions,
		RideTexts: map[int][]string{},
		Axes: [3]int{
			p.shared(clock, clockAxis("", plan.Start, plan.Start+plan.Budget)), p.shared(clock, clockAxis("", 0, plan.Budget)),
			p.shared(number, numberAxis("", max(plan.Profit, plan.BestProfit))),
		},
	}
	for i, stop := range plan.Stops {
		if t.Stops = append(t.Stops, p.packStop(stop)); stop.LegMeters != nil {
			t.Distances[i] = unbroken(words.Distance(*stop.LegMeters))
			if stop.LegParts != nil {
				t.Distances[i] += " on foot"
			}
		}
		if stop.LocalName != "" {
			t.Names[i] = term.Clean(stop.Name)
		}
		if note := stop.HoursNote(); note != "" {
			t.HoursNotes[i] = note
		}
	}
	for i, parts := range plan.Legs() {
		for _, line := range guide.Rides(parts) {
			t.RideTexts[i] = append(t.RideTexts[i], term.Clean(line))
		}
	}
	if fare := guide.Fare(plan); fare != "" {
		t.Cautions = append(slices.Clone(t.Cautions), term.Clean(fare))
	}
	var before solve.Itinerary
	for _, it := range plan.Front {
		gain := rounded(100*it.Profit, 1) - rounded(100*before.Profit, 1)
		t.Front, before = append(t.Front, float64(it.Duration-before.Duration), rounded(gain, 1), float64(len(it.POIs))), it
	}
	return t
}

func (p *touristPacker) packStop(s solve.Stop) packedStop {
	host, flags := -1, 0.0
	if s.Host != nil {
		host = slices.Index(p.hosts, *s.Host)
	}
	if s.LegEstimated {
		flags++
	}
	if s.Degraded {
		flags += 2
	}
	return packedStop{
		float64(p.places[s.POI]), float64(s.Leg), float64(s.Wait), float64(s.Arrive), float64(s.Depart - s.Arrive),
		rounded(s.Mbps, 3), rounded(s.Cores, 3), float64(host), flags,
	}
}

// shared gives an axis's index. Axes of one kind that have the same ends can stand for one another.
func (p *touristPacker) shared(kind float64, a axis) int {
	key := [3]float64{kind, a.Low, a.High}
	if _, known := p.axisIndex[key]; !known {
		p.axisIndex[key], p.axes = len(p.axes), append(p.axes, a)
	}
	return p.axisIndex[key]
}
