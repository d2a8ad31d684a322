package solve

import (
	"context"
	"slices"

	"tourkit"
	"tourkit/solve/internal/room"
	"tourkit/solve/internal/stage2"
)

// admission lets newcomers into the room that others leave, a day or a whole trip at a time.
type admission struct {
	*Fronts
	scenario Scenario
	minShare float64
	room     *room.Room
	// visits has, for each tourist who is let in, their stops and what those hold.
	visits [][]heldVisit
}

type heldVisit struct {
	room.Visit
	held room.Amounts
}

// newAdmission may change the fronts' list of searches, but none of the searches.
func (f *Fronts) newAdmission(scenario Scenario, options Options, holds []Hold) *admission {
	f.searches = slices.Clone(f.searches)
	a := &admission{Fronts: f, scenario: scenario, minShare: options.MinShare, visits: make([][]heldVisit, len(f.tourists))}
	a.room = room.New(scenario.capacities(f.model.POIs), scenario.SlotSeconds)
	for _, h := range holds {
		f.poll.Check()
		poi, plannable := f.model.Find(h.POI)
		if !plannable {
			poi = room.Elsewhere
		}
		visit, least := room.Visit{Date: h.Date, POI: poi, Arrive: h.Arrive, Depart: h.Depart, Host: scenario.hostIndex(h.Host)}, h.least()
		a.room.Hold(visit, least)
		a.room.Want(visit, room.Amounts{
			stage2.Bandwidth: stage2.AmountOf(h.Mbps) - least[stage2.Bandwidth], stage2.Cores: stage2.AmountOf(h.Cores) - least[stage2.Cores],
		})
	}
	return a
}

// hostIndex is [stage2.NoHost] for a name that the scenario lacks.
func (s Scenario) hostIndex(name string) int {
	return slices.IndexFunc(s.Hosts, func(host Host) bool { return host.Name == name })
}

// demandOf gives the least and the most that each of a tourist's stops takes.
func (s Scenario) demandOf(t tourkit.Tourist) (least, most room.Amounts) {
	demand, _ := s.Demand(t) // the scenario has admitted the tourist
	return Hold{People: t.People(), MinMbps: demand.MinMbps, MinCores: demand.MinCores}.least(),
		Hold{People: t.People(), MinMbps: demand.MaxMbps, MinCores: demand.MaxCores}.least()
}

// admitAll turns proposals into plans. Those that fit come first, and then each of the rest gets the best that
// is left, in order of id. It reports whether each plan is proven to be the best that there was room for.
func (a *admission) admitAll(ctx context.Context, plans []Plan) (proven bool) {
	var firstDays, waiting []int
	for i, t := range a.tourists {
		if t.Day <= 1 && len(a.searches[i].Itineraries) > 0 {
			firstDays = append(firstDays, i)
		}
	}
	slices.SortFunc(firstDays, func(i, j int) int { return tourkit.CompareIDs(a.tourists[i].ID, a.tourists[j].ID) })
	daysFrom := func(first int) []Plan { return plans[first : first+max(1, a.tourists[first].Days)] }
	for _, first := range firstDays {
		if a.poll.Check(); !a.take(first, daysFrom(first), false) {
			waiting = append(waiting, first)
		}
	}
	proven = true
	var degraded, refused []int
	for _, first := range waiting {
		least, _ := a.scenario.demandOf(a.tourists[first])
		admitted, best := a.admit(ctx, first, daysFrom(first), least, false)
		if proven = proven && best; admitted {
			continue
		}
		if least[stage2.Bandwidth]+least[stage2.Cores] > 0 {
			degraded = append(degraded, first)
		} else {
			refused = append(refused, first)
		}
	}
	// As in any solve, a short network degrades stops and turns nobody away.
	for _, first := range degraded {
		placesAlone := Hold{People: a.tourists[first].People()}.least()
		admitted, best := a.admit(ctx, first, daysFrom(first), placesAlone, true)
		if proven = proven && best; !admitted {
			refused = append(refused, first)
		}
	}
	for _, first := range refused {
		a.turnAway(first, daysFrom(first))
	}
	a.shareNetwork(plans)
	return proven
}

// take holds all that some days need, or nothing. Where they may be degraded, they need only places.
func (a *admission) take(first int, days []Plan, mayDegrade bool) bool {
	least, _ := a.scenario.demandOf(a.tourists[first])
	visits, fits := make([][]heldVisit, len(days)), true
	for day, plan := range days {
		fits = fits && len(plan.Stops) > 0
		for _, stop := range plan.Stops {
			v := heldVisit{room.Visit{Date: plan.Date, POI: a.model.Number(stop.POI), Arrive: stop.Arrive, Depart: stop.Depart}, least}
			if v.Host = a.room.Host(v.Visit, least[stage2.Cores]); v.Host == stage2.NoHost {
				v.Host = a.room.Host(v.Visit, 0)
			}
			for resource, amount := range least {
				if _, lacks := a.room.Lack(v.Visit, resource, amount); lacks {
					v.held[resource], fits = 0, fits && mayDegrade && resource != int(stage2.Places)
				}
			}
			a.room.Hold(v.Visit, v.held)
			visits[day] = append(visits[day], v)
		}
	}
	if fits {
		copy(a.visits[first:], visits)
		return true
	}
	for _, v := range slices.Concat(visits...) {
		a.room.Release(v.Visit, v.held)
	}
	return false
}

// turnAway names where each day's best itinerary is first full. A day that falls only with its trip has no front.
func (a *admission) turnAway(first int, days []Plan) {
	t, reason := a.tourists[first], "no room was found for all of the days together"
	party, _ := a.scenario.demandOf(t)
	for day := len(days) - 1; day >= 0; day-- {
		s := a.searches[first+day]
		days[day] = a.blankPlan(first+day, a.scenario)
		in, best := a.instanceOf(s), s.Itineraries[len(s.Itineraries)-1].POIs
		times, _ := in.Timetable(best)
		for i, number := range best {
			arrive := s.start() + times.Begins[i]
			visit := room.Visit{Date: days[day].Date, POI: number, Arrive: arrive, Depart: arrive + in.Stay[number]}
			if at, full := a.room.Lack(visit, int(stage2.Places), party[stage2.Places]); full {
				poi := a.model.POIs[number]
				days[day].Full, reason = &Full{POI: poi.ID, At: at}, noRoom(a.tourists[first+day], poi, *a.scenario.VisitorLimit(poi), at, a.minShare)
				if len(days) > 1 && visit.Date != "" {
					reason += " on " + visit.Date
				}
				days[day].Unplanned = new(reason)
				break
			}
		}
	}
	for day := range days {
		if days[day].Full == nil {
			days[day].Front, days[day].Unplanned = nil, new(reason)
		}
	}
}

// shareNetwork gives each stop what it holds, and its part of what is to spare.
func (a *admission) shareNetwork(plans []Plan) {
	each := func(visit func(stop *Stop, v heldVisit, least, wanted room.Amounts)) {
		for i, visits := range a.visits {
			least, most := a.scenario.demandOf(a.tourists[i])
			for j, v := range visits {
				wanted := most
				for resource, held := range v.held {
					wanted[resource] -= held
				}
				visit(&plans[i].Stops[j], v, least, wanted)
			}
		}
	}
	each(func(_ *Stop, v heldVisit, _, wanted room.Amounts) { a.room.Want(v.Visit, wanted) })
	each(func(stop *Stop, v heldVisit, least, wanted room.Amounts) {
		extra := a.room.Grant(v.Visit, wanted)
		grant := stage2.Grant{Bandwidth: v.held[stage2.Bandwidth] + extra[stage2.Bandwidth], Cores: v.held[stage2.Cores] + extra[stage2.Cores], Host: v.Host}
		grant.Degraded = grant.Bandwidth < least[stage2.Bandwidth] || grant.Cores < least[stage2.Cores]
		stop.serve(grant, a.scenario)
	})
}

func (s *Stop) serve(grant stage2.Grant, scenario Scenario) {
	if s.Mbps, s.Cores, s.Degraded, s.Host = stage2.Units(grant.Bandwidth), stage2.Units(grant.Cores), grant.Degraded, nil; grant.Cores > 0 {
		s.Host = new(scenario.Hosts[grant.Host].Name)
	}
}

// capacities is stage 2's, for some POIs.
func (s Scenario) capacities(pois []tourkit.POI) (capacity [stage2.Resources][]stage2.Amount) {
	for _, poi := range pois {
		capacity[stage2.Bandwidth] = append(capacity[stage2.Bandwidth], stage2.AmountOf(s.Bandwidth(poi)))
	}
	for _, host := range s.Hosts {
		capacity[stage2.Cores] = append(capacity[stage2.Cores], stage2.AmountOf(host.Cores))
	}
	capacity[stage2.Places] = s.places(pois)
	return capacity
}
