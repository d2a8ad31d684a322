package simulate

import (
	"cmp"
	"math"
	"slices"

	"tourkit"
	"tourkit/internal/legs"
	"tourkit/solve"
	"tourkit/solve/internal/model"
	"tourkit/solve/internal/stage1"
	"tourkit/solve/internal/stage2"
)

// router turns a run's itineraries into routes. A run keeps no timetable for a front, no profit
// for a single stop and no leg that was not planned, so those come from today's city.
type router struct {
	city    *model.City
	scoring model.Scoring
	// pois and nodes number the run's POIs and today's, by id.
	pois, nodes map[string]int
}

func newRouter(run *solve.Run, city *tourkit.City) (*router, error) {
	if err := city.Validate(); err != nil {
		return nil, err
	}
	r := &router{pois: map[string]int{}, nodes: map[string]int{}}
	for i, poi := range run.POIs {
		r.pois[poi.ID] = i
	}
	asThen := *city
	asThen.POIs = nil
	for _, poi := range city.POIs {
		if i, known := r.pois[poi.ID]; known {
			poi.OpeningHours, poi.AssumedOpeningHours = run.POIs[i].OpeningHours, run.POIs[i].AssumedOpeningHours
			asThen.POIs = append(asThen.POIs, poi)
		}
	}
	r.city = model.NewCity(&asThen)
	r.scoring = model.NewScoring(run.Options.Model, run.Options.Interest, run.Options.Alpha)
	for i, poi := range r.city.POIs {
		r.nodes[poi.ID] = i
	}
	return r, nil
}

// timetable is an itinerary in seconds from the tourist's start.
type timetable struct {
	stops []solve.Stop
	// leaves and rides are those of each [stop].
	leaves    []int
	rides     []bool
	finalLeg  int
	restAfter int
	profit    float64
}

// route gives a tourist their two routes.
func (r *router) route(t *tourist, asked tourkit.Tourist, plan *solve.Plan) {
	midnight, planned := t.setOut-plan.Start, plannedTimetable(plan)
	if asked.LatestStart != nil {
		asked.Start = &plan.Start
	}
	in := r.instance(asked)
	own, alone, ownIn := planned, asked, in
	if len(plan.Front) > 0 {
		best := plan.Front[len(plan.Front)-1]
		moved := plan.FrontStart != nil && *plan.FrontStart != plan.Start
		if moved {
			alone.Start = plan.FrontStart
			ownIn = r.instance(alone)
		}
		if moved || !slices.EqualFunc(plan.Stops, best.POIs, func(s solve.Stop, id string) bool { return s.POI == id }) {
			own, t.changed = r.retime(ownIn, best, planned)
		} else {
			t.changed = slices.ContainsFunc(best.POIs, func(id string) bool { return r.node(in, id) == none })
		}
	}
	if asked.Transit {
		_, err := r.city.Legs.Service(asked)
		t.changed, asked.Transit, alone.Transit = t.changed || err != nil, err == nil, err == nil
	}
	t.ownSetOut = midnight + *cmp.Or(plan.FrontStart, &plan.Start)
	t.planned, t.own = r.follow(planned, typical(in), t.setOut, plan), r.follow(own, typical(ownIn), t.ownSetOut, plan)
	r.addRidesAndRest(&t.planned, asked, midnight)
	r.addRidesAndRest(&t.own, alone, midnight)
	for i, s := range plan.Stops {
		t.planned.stops[i].grant = &stage2.Grant{Bandwidth: stage2.AmountOf(s.Mbps), Cores: stage2.AmountOf(s.Cores)}
		if s.HoursAssumed {
			t.hoursAssumed++
		}
	}
}

// instance gives no POI a node where today's city conflicts with the tourist's rules.
func (r *router) instance(asked tourkit.Tourist) *stage1.Instance {
	if r.city.Conflict(asked, func(id string) string { return id }) != "" {
		return &stage1.Instance{}
	}
	return r.city.Instance(asked, r.scoring)
}

// typical has the usual legs, by which to head for the destination in time.
func typical(in *stage1.Instance) *stage1.Instance {
	if in.Timed == nil {
		return in
	}
	return in.With(in.Timed.Guesses[0])
}

func (r *router) addRidesAndRest(way *route, asked tourkit.Tourist, midnight int) {
	if asked.Transit {
		way.rider = &rider{r.city.Day(asked), midnight + *asked.Start, asked.MaxWalk != nil}
	}
	if b := asked.Break; b != nil && *asked.Start+b.Length <= b.To {
		way.rest = stage1.Break{Length: b.Length, Open: midnight + b.From, Close: midnight + b.To}
	}
}

func plannedTimetable(plan *solve.Plan) timetable {
	t := timetable{stops: slices.Clone(plan.Stops), finalLeg: plan.FinalLeg, restAfter: none, profit: plan.Profit}
	if plan.Break != nil {
		t.restAfter = plan.Break.AfterStop - 1
	}
	for i, s := range t.stops {
		t.leaves, t.rides = append(t.leaves, s.Arrive-s.Wait-s.Leg-plan.Start), append(t.rides, s.LegParts != nil)
		t.stops[i].Arrive, t.stops[i].Depart = t.stops[i].Arrive-plan.Start, t.stops[i].Depart-plan.Start
	}
	return t
}

func (r *router) node(in *stage1.Instance, id string) int {
	if node, known := r.nodes[id]; known && node < len(in.Stay) {
		return node
	}
	return none
}

// retime times an itinerary on today's city, and gives another timetable where it no longer fits.
func (r *router) retime(in *stage1.Instance, it solve.Itinerary, otherwise timetable) (_ timetable, changed bool) {
	var nodes []int
	for _, id := range it.POIs {
		nodes = append(nodes, r.node(in, id))
	}
	if len(nodes) == 0 || slices.Contains(nodes, none) {
		return otherwise, true
	}
	times, fits := in.Timetable(nodes)
	if !fits {
		return otherwise, true
	}
	t := timetable{finalLeg: in.ToEnd[nodes[len(nodes)-1]], restAfter: times.BreakAfter, profit: it.Profit}
	for i, node := range nodes {
		s := solve.Stop{POI: it.POIs[i], Leg: in.FromStart[node], Arrive: times.Begins[i], Depart: times.Begins[i] + in.Stay[node]}
		if i > 0 {
			s.Leg = int(in.Legs[nodes[i-1]][node])
		}
		var way legs.Way
		if times.Ways != nil {
			way = times.Ways[i]
			s.Leg, t.finalLeg = way.Seconds, times.Ways[len(nodes)].Seconds
		}
		t.stops, t.leaves, t.rides = append(t.stops, s), append(t.leaves, way.Depart), append(t.rides, way.Rides > 0)
	}
	return t, times.Duration != it.Duration || math.Abs(in.ProfitOf(nodes)-it.Profit) > 1e-6*max(1, it.Profit)
}

// follow puts a timetable on the crowd's line of time.
func (r *router) follow(t timetable, in *stage1.Instance, setOut int, plan *solve.Plan) route {
	way := route{stops: make([]stop, len(t.stops)), legs: in.Legs, restAfter: t.restAfter}
	home := t.finalLeg // the quickest way to the destination, from the stop in hand
	for i, s := range slices.Backward(t.stops) {
		node := r.node(in, s.POI)
		if node != none && i < len(t.stops)-1 {
			home = min(home, in.ToEnd[node])
		}
		opens, closes := openAround(s, in, node)
		way.stops[i] = stop{
			poi: r.pois[s.POI], node: node, leg: s.Leg, begin: setOut + s.Arrive, stay: s.Depart - s.Arrive,
			leaves: setOut + t.leaves[i], rides: t.rides[i],
			opens: setOut + opens, leaveBy: setOut + max(s.Depart, min(closes, plan.Budget-home)),
		}
		home += s.Leg
	}
	share := 1.0
	if plan.BestProfit > 0 {
		share = t.profit / plan.BestProfit
	}
	divideProfit(way.stops, in, share)
	return way
}

// openAround is the period of opening in which a stop is timed.
func openAround(s solve.Stop, in *stage1.Instance, node int) (opens, closes int) {
	opens, closes = 0, stage1.Never
	if node != none && in.Open != nil {
		for _, period := range in.Open[node] {
			if period.Open <= s.Arrive && s.Depart <= period.Close {
				opens, closes = period.Open, period.Close
			}
		}
	}
	if s.Wait > 0 {
		opens = s.Arrive // as the plan says, even where today's city cannot
	}
	return opens, closes
}

// divideProfit shares an itinerary's worth among its stops, by their profits or, failing those, equally.
func divideProfit(stops []stop, in *stage1.Instance, whole float64) {
	total := 0.0
	for _, s := range stops {
		if s.node == none {
			total = 0
			break
		}
		total += in.Profit[s.node]
	}
	for i, s := range stops {
		if stops[i].share = whole / float64(len(stops)); total > 0 {
			stops[i].share = whole * in.Profit[s.node] / total
		}
	}
}
