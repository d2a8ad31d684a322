package solve_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/solve"
)

func TestTheCheckerNamesEachViolation(t *testing.T) {
	sound := crowded(t, 5, 12)
	result := mustSolve(t, sound, nil)
	i := slices.IndexFunc(result.Tourists, func(p solve.Plan) bool { return len(p.Stops) > 2 && p.Stops[0].Host != nil })
	first, second := result.Tourists[i].Stops[0].POI, result.Tourists[i].Stops[1].POI
	type subject struct {
		solve.Problem
		solve.Result
	}
	stored, err := json.Marshal(struct {
		P solve.Problem
		R *solve.Result
	}{sound, result})
	if err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(c *subject, wish *tourkit.Tourist, plan *solve.Plan){
		"":                 func(*subject, *tourkit.Tourist, *solve.Plan) {},
		"has a budget of":  func(_ *subject, w *tourkit.Tourist, p *solve.Plan) { w.Budget, p.Budget = p.Duration-1, p.Duration-1 },
		"the times are":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[1].Depart-- },
		"visited twice":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[2].POI = first },
		"is to be avoided": func(_ *subject, w *tourkit.Tourist, _ *solve.Plan) { w.Avoid = []string{second} },
		"must be first":    func(_ *subject, w *tourkit.Tourist, _ *solve.Plan) { w.FirstPOI = second },
		"must be last":     func(_ *subject, w *tourkit.Tourist, _ *solve.Plan) { w.LastPOI = second },
		"must be visited": func(_ *subject, w *tourkit.Tourist, p *solve.Plan) {
			w.MustVisit, p.Stops = []string{first}, p.Stops[1:]
		},
		"the duration is": func(c *subject, w *tourkit.Tourist, _ *solve.Plan) {
			w.Origin = &c.City.POIs[0].Location
			w.Destination = &c.City.POIs[1].Location
		},
		"the profit is":          func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Profit -= 0.001 },
		"outside the demand":     func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[0].Cores = 1.01 },
		"not marked degraded":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[0].Mbps = 0.5 },
		"on no host":             func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Stops[0].Host = nil },
		"AE is":                  func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.AE -= 0.001 },
		"dominates the other":    func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Front = append(p.Front[:1:1], p.Front...) },
		"one of the front's":     func(_ *subject, _ *tourkit.Tourist, p *solve.Plan) { p.Rerouted = true },
		"over its capacity of 3": func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Scenario.BandwidthMbps = 39.9 },
		"host a: slot":           func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Scenario.Hosts[0].Cores -= 0.1 },
		"the objective is":       func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Objective -= 0.001 },
		"below the objective":    func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) { c.Bound = c.Objective - 1 },
		"the status is":          func(c *subject, _ *tourkit.Tourist, p *solve.Plan) { c.Status, p.FrontComplete = solve.Optimal, false },
		"there is no route": func(c *subject, _ *tourkit.Tourist, _ *solve.Plan) {
			c.City.Travel = append(c.City.Travel, tourkit.Travel{From: first, To: second, NoRoute: true})
		},
		"not open for the visit": func(c *subject, w *tourkit.Tourist, _ *solve.Plan) {
			w.Start = new(0)
			for k := range c.City.POIs {
				c.City.POIs[k].OpeningHours = "10:00-10:04"
			}
		},
	} {
		var c subject
		if err := json.Unmarshal(stored, &struct {
			P *solve.Problem
			R *solve.Result
		}{&c.Problem, &c.Result}); err != nil {
			t.Fatal(err)
		}
		spoil(&c, &c.Problem.Tourists[i], &c.Result.Tourists[i])
		if err := solve.Check(c.Problem, solve.DefaultOptions(), &c.Result); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
