package servecmd_test

import (
	"encoding/json"
	"io"
	"net/http"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestProblemsNameTheField(t *testing.T) {
	t.Parallel()
	db := londonDB(t)
	r := serve(t, "--db", db)
	scenario := write(t, filepath.Join(t.TempDir(), "scenario.toml"), "base = 'low'\n")
	const hour = `{"budget": "1h"}`
	for _, c := range []struct {
		path, body string
		status     int
		locations  string
	}{
		{"paris/plans", hour, 404, "path.city"},
		{"london/bookings", hour, 404, ""},
		{"london/pois", hour, 405, ""},
		{"london/plans", ``, 400, ""},
		{"london/plans", `{"budget": `, 400, "body"},
		{"london/plans", "[" + hour + "]", 400, "body"},
		{"london/plans", "id,budget\na,1h\n", 400, "body"},
		{"london/plans", `{"id": "` + strings.Repeat("a", 64<<10) + `"}`, 413, ""},
		{"london/plans", `{}`, 422, "body.budget"},
		{"london/plans", `{"budget": 4, "days": 2}`, 422, "body.budget"},
		{"london/plans", `{"budget_s": -1}`, 422, "body.budget_s"},
		{"london/plans", `{"budget": "1h", "must_vist": "3"}`, 422, "body.must_vist"},
		{"london/plans", `{"budget": "1h", "trip": "` + scenario + `"}`, 422, "body.trip"},
		{"london/plans", `{"budget": "1h", "avoid": "3", "must_visit": "Louvre"}`, 422, "body.must_visit"},
		{"london/plans", `{"budget": "1h", "interests": {"Zoo": 1}}`, 422, "body.interests"},
		{"london/plans", `{"budget": "1h", "origin": {"lat": 91, "lon": 0}}`, 422, "body.origin"},
		{"london/plans", `{"budget": "1h", "date": "2027-02-30"}`, 422, "body.date"},
		{"london/plans", `{"budget": "1h", "apps": "chess"}`, 422, "body.apps"},
		{"london/plans", `{"budget": "1h", "break": "30m@12:00-13:00"}`, 422, "body.start body.break"},
		{"london/plans", `{"budget": "1h", "must_visit": [3` + strings.Repeat(", 3", 40) + `]}`, 422, "body.must_visit"},
		{"london/plans", `{"budget": "1h", "days": 15}`, 422, "body.days"},
		{"london/plans", `{"budget": "1h", "user": "` + aUser(t, db) + `"}`, 403, "body.user"},
		{"london/plans", `{"budget": "1h", "owner": "nobody"}`, 403, "body.owner"},
		{"london/plans", `{"budget": "1h", "hold_out": "1"}`, 403, "body.hold_out"},
		{"london/plans?scenario=" + scenario, hour, 422, "query.scenario"},
		{"london/plans?model=best", hour, 422, "query.model"},
		{"london/plans?modle=paper", hour, 422, "query.modle"},
		{"london/plans?alpha=NaN", hour, 422, "query.alpha"},
		{"london/plans?label_cap=400001", hour, 422, "query.label_cap"},
		{"london/plans?time_limit=5", hour, 422, "query.time_limit"},
		{"london/best-days", `{"budget": "1h", "days": 2}`, 422, "body.days"},
		{"london/explanations?poi=Louvre", hour, 422, "query.poi"},
		{"london/exports/pdf", hour, 422, "path.format"},
		{"london/exports/ics", hour, 422, "body.date"},
		{"london/exports/gpx?length_s=1", hour, 422, "query.length_s"},
		{"london/exports/ics?time_zone=../" + filepath.Base(scenario), hour, 422, "query.time_zone"},
	} {
		got := r.post(c.path, c.body)
		var p problem
		if _ = json.Unmarshal(got.body, &p); got.status != c.status || p.locations() != c.locations || p.Detail == "" {
			t.Errorf("%s %.80s: got %s, want %d at %q", c.path, c.body, got.body, c.status, c.locations)
		}
	}
}

func TestHostsAndOrigins(t *testing.T) {
	t.Parallel()
	r := serve(t, "--db", townDB(t, scatteredPOIs(3)), "--allow-host", "Plan.example", "--allow-origin", "https://Office.example:443/")
	// Only the headers name these hosts. Every request goes to the server on loopback.
	for _, c := range []struct {
		method, host, origin, site string
		status                     int
		shared                     bool
	}{
		{method: "GET", host: "localhost:8080", status: 200},
		{method: "GET", host: "[::1]", status: 200},
		{method: "GET", host: "plan.example", origin: "https://plan.example", status: 200},
		{method: "GET", origin: "https://proxied.example", site: "same-origin", status: 200},
		{method: "GET", host: "other.example", origin: "http://other.example", status: 403},
		{method: "GET", host: "127.0.0.1.other.example", status: 403},
		{method: "GET", origin: "https://other.example", status: 403},
		{method: "GET", origin: "null", status: 403},
		{method: "GET", host: "plan.example", origin: "http://plan.example", site: "cross-site", status: 403},
		{method: "OPTIONS", origin: "https://other.example", status: 403},
		{method: "GET", origin: "https://office.example", site: "cross-site", status: 200, shared: true},
		{method: "OPTIONS", origin: "https://office.example", status: 204, shared: true},
	} {
		request := r.request(t.Context(), c.method, "/v1/cities", "")
		request.Host, request.Header["Origin"], request.Header["Sec-Fetch-Site"] = c.host, strings.Fields(c.origin), strings.Fields(c.site)
		if got := r.send(request); got.status != c.status || (got.header.Get("Access-Control-Allow-Origin") != "") != c.shared {
			t.Errorf("%+v: got %d, %v", c, got.status, got.header)
		}
	}
}

func TestTheLogHoldsNoPosition(t *testing.T) {
	t.Parallel()
	r := serve(t, "--db", townDB(t, scatteredPOIs(3)))
	const place = "50.0123456,8.0123456"
	for _, path := range []string{"town/plans", "town/explanations?poi=" + place, place + "/plans", "town/exports/" + place, "town/" + place} {
		r.post(path, `{"budget": "2h", "origin": "`+place+`"}`)
	}
	r.post("town/plans", `{"budget": "1s", "origin": "`+place+`"}`)
	must(r.try(r.request(t.Context(), http.MethodGet, "/?origin="+place, "")))
	metrics := string(r.get("/metrics").body)
	r.signal()
	r.wait()
	log := r.log.String()
	for line := range strings.Lines(log) {
		if !json.Valid([]byte(line)) {
			t.Errorf("not JSON: %s", line)
		}
	}
	if strings.Contains(log+metrics, ".0123456,") || strings.Contains(log, "127.0.0.1") || !strings.Contains(log, `"route":"POST /v1/cities/{city}/plans","city":"town","status":409`) {
		t.Errorf("the log is\n%s", log)
	}
}

func TestWrongCalls(t *testing.T) {
	t.Parallel()
	db := townDB(t, scatteredPOIs(3))
	for flags, want := range map[string]string{
		"--db " + filepath.Join(t.TempDir(), "town.db"): `exit 2: .* would both be the city "town"`,
		"--db " + filepath.Join(t.TempDir(), "none.db"): "exit 1: tourkit: there is no database",
		"--listen 8080":                    "exit 2: tourkit: --listen",
		"--time-limit 0":                   "exit 2: tourkit: --time-limit",
		"--allow-origin office.example":    "exit 2: .* is not an origin",
		"--allow-host http://plan.example": "exit 2: .* is not a host's name",
	} {
		err := execute(t.Context(), io.Discard, append([]string{"serve", "--listen", "127.0.0.1:0", "--db", db}, strings.Fields(flags)...)...)
		if err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("%s: got %v, want %s", flags, err, want)
		}
	}
}
