package servecmd_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const bookingsPath = "/v1/cities/town/bookings"

type booked struct {
	ID, Token string
	Plan      json.RawMessage
}

const towerAndHall = "id,name,lat,lon,popularity,visit_minutes,visitors\n1,Tower,50,8,9,60,2\n2,Hall,50.001,8,5,60,2\n"

func inDays(days int) string { return time.Now().UTC().AddDate(0, 0, days).Format(time.DateOnly) }

func towerFor(party int, date string) string {
	return fmt.Sprintf(`{"budget": "1h", "date": %q, "start": "09:00", "must_visit": ["Tower"], "party": %d}`, date, party)
}

// with sends one header, unless its value is empty.
func (r *rig) with(method, path, body, header, value string) reply {
	r.t.Helper()
	request := r.request(r.t.Context(), method, path, body)
	if value != "" {
		request.Header.Set(header, value)
	}
	return r.send(request)
}

func (r *rig) book(body, key string) reply {
	r.t.Helper()
	return r.with(http.MethodPost, bookingsPath, body, "Idempotency-Key", key)
}

func (r *rig) as(b booked, method, below string) reply {
	r.t.Helper()
	return r.with(method, bookingsPath+"/"+b.ID+below, "", "Authorization", "Bearer "+b.Token)
}

func TestBookShowAndCancel(t *testing.T) {
	t.Parallel()
	db, date := townDB(t, towerAndHall), inDays(3)
	r := serve(t, "--db", db, "--bookings")
	first := r.book(towerFor(2, date), "the first key")
	b := decode[booked](t, first, http.StatusCreated)
	if again := r.book(towerFor(2, date), "the first key"); again.status != first.status || !bytes.Equal(again.body, first.body) {
		t.Errorf("first %s\nrepeated %s", first.body, again.body)
	}
	decode[problem](t, r.book(towerFor(1, date), "the first key"), http.StatusUnprocessableEntity)
	if shown := decode[booked](t, r.as(b, http.MethodGet, ""), http.StatusOK); shown.Token != "" || !bytes.Equal(shown.Plan, b.Plan) {
		t.Errorf("booked %s\nshown %+v", b.Plan, shown)
	}
	decode[json.RawMessage](t, r.as(b, http.MethodGet, "/routes"), http.StatusOK)
	if got := r.as(b, http.MethodGet, "/exports/csv"); got.status != http.StatusOK || !bytes.Contains(got.body, []byte("Tower")) {
		t.Errorf("the download is %d: %s", got.status, got.body)
	}
	if got := r.get("/v1/cities/town/busy?date=" + date).body; !bytes.Contains(got, []byte(`{"id":"1","limit":2,"periods":[{"from_s":32400,"to_s":36000,"people":2}]}`)) {
		t.Errorf("busy: %s", got)
	}

	full := decode[problem](t, r.book(towerFor(1, date), ""), http.StatusConflict)
	if !strings.Contains(full.Detail, "Tower") || len(full.Changes) != 2 || full.Changes[0].Text != "Start at 10:00" {
		t.Fatalf("%+v", full)
	}
	decode[booked](t, r.book(string(full.Changes[0].Tourist), ""), http.StatusCreated)

	unknown := r.as(booked{ID: "other", Token: b.Token}, http.MethodGet, "")
	for _, method := range []string{http.MethodGet, http.MethodDelete} {
		if wrong := r.as(booked{ID: b.ID, Token: "other"}, method, ""); wrong.status != http.StatusNotFound || !bytes.Equal(wrong.body, unknown.body) {
			t.Errorf("%s with a wrong token: %d %s", method, wrong.status, wrong.body)
		}
	}
	if cancelled, gone := r.as(b, http.MethodDelete, ""), r.as(b, http.MethodGet, ""); cancelled.status != http.StatusNoContent || gone.status != http.StatusNotFound {
		t.Errorf("cancelling gave %d, and showing then %d", cancelled.status, gone.status)
	}
	decode[problem](t, r.book(towerFor(2, date), "the first key"), http.StatusConflict)
	decode[booked](t, r.book(towerFor(2, date), ""), http.StatusCreated)

	time.Sleep(1500 * time.Millisecond) // three looks at the file
	r.signal()
	r.wait()
	if written := r.log.String() + string(must(os.ReadFile(db))); strings.Contains(written, b.Token) || strings.Contains(written, "the first key") {
		t.Error("a token or a key is in the log or the database")
	}
	if strings.Contains(r.log.String(), "read again") {
		t.Errorf("a booking had the city read again:\n%s", &r.log)
	}
}

func TestTheOperatorsLimitsOnBookings(t *testing.T) {
	t.Parallel()
	r := serve(t, "--db", townDB(t, towerAndHall), "--bookings", "--max-party", "1", "--max-days-ahead", "5", "--booking-rate", "6/h", "--client-header", "X-Forwarded-For")
	for body, field := range map[string]string{
		towerFor(2, inDays(1)): "body.party", towerFor(1, inDays(8)): "body.date", towerFor(1, inDays(-2)): "body.date",
		`{"budget": "1h"}`: "body.date", `{"budget": "1h", "date": "` + inDays(1) + `"}`: "body.start",
	} {
		if got := decode[problem](t, r.book(body, ""), http.StatusUnprocessableEntity); got.locations() != field {
			t.Errorf("%s: %+v", body, got)
		}
	}
	decode[problem](t, r.post("town/bookings?scenario=low", towerFor(1, inDays(1))), http.StatusUnprocessableEntity)
	if got := r.book(towerFor(1, inDays(1)), ""); got.status != http.StatusTooManyRequests || got.header.Get("Retry-After") == "" {
		t.Errorf("the seventh request got %d", got.status)
	}
	decode[booked](t, r.with(http.MethodPost, bookingsPath, towerFor(1, inDays(5)), "X-Forwarded-For", "127.0.0.1, 192.0.2.7"), http.StatusCreated)
}

func TestBookingsOutliveARefreshAndAPurge(t *testing.T) {
	t.Parallel()
	dir, date := t.TempDir(), inDays(3)
	db, pois := filepath.Join(dir, "town.db"), filepath.Join(dir, "pois.csv")
	cityFile := write(t, filepath.Join(dir, "town.toml"), "[[files]]\nkind = \"pois\"\npath = \"pois.csv\"\n[checks]\nmax_loss = \"90%\"\n")
	write(t, pois, towerAndHall)
	run(t, "refresh", cityFile, "--db", db)
	r := serve(t, "--db", db, "--bookings")
	b := decode[booked](t, r.book(towerFor(2, date), ""), http.StatusCreated)
	wantFinding := func(want string) {
		t.Helper()
		if found := string(run(t, "check", "--db", db, "--json")); strings.Contains(found, "impossible_booking") != (want != "") || !strings.Contains(found, want) {
			t.Errorf("want %q in %s", want, found)
		}
	}
	wantFinding("")
	run(t, "report", "--db", db, "--bookings", date)
	run(t, "simulate", "--db", db, "--bookings", date, "--repeats", "1")
	if got := run(t, "plan", "--db", db, "--around", "bookings", "--budget", "1h", "--date", date, "--start", "09:00"); !bytes.Contains(got, []byte("Hall")) {
		t.Errorf("around the bookings: %s", got)
	}
	for _, change := range [][2]string{
		{"id,name,lat,lon,popularity,visit_minutes,visitors\n1,Tower,50,8,9,60,1\n", "Tower holds 1, and 2 are expected"},
		{"id,name,lat,lon,popularity,visit_minutes,opening_hours\n1,Tower,50,8,9,60,09:30-17:00\n3,Mill,50,8.01,1,60,\n4,Well,50,8.02,1,60,\n", "Tower is not open from 09:00"},
	} {
		write(t, pois, change[0])
		run(t, "refresh", cityFile, "--db", db)
		wantFinding(change[1])
	}
	await(t, "the refresh to be picked up", func() bool { return bytes.Contains(r.get("/v1/cities/town/pois").body, []byte("Mill")) })
	if shown := decode[booked](t, r.as(b, http.MethodGet, ""), http.StatusOK); !bytes.Equal(shown.Plan, b.Plan) {
		t.Errorf("booked %s\nafter a refresh %s", b.Plan, shown.Plan)
	}

	run(t, "purge", "--source", "file", "--db", db)
	run(t, "import", "pois", write(t, pois, "id,name,lat,lon,popularity,visit_minutes\n5,Gate,50,8,1,60\n"), "--db", db)
	await(t, "the new POIs", func() bool { return bytes.Contains(r.get("/v1/cities/town/pois").body, []byte("Gate")) })
	wantFinding("no longer in the city")
	if shown := decode[booked](t, r.as(b, http.MethodGet, ""), http.StatusOK); bytes.Contains(shown.Plan, []byte("Tower")) || !bytes.Contains(shown.Plan, []byte(`"arrive_s":32400`)) {
		t.Errorf("after a purge %s", shown.Plan)
	}
	decode[problem](t, r.as(b, http.MethodGet, "/routes"), http.StatusConflict)
}
