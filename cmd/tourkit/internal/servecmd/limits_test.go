package servecmd_test

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"tourkit/cmd/tourkit/internal/runjson"
)

const (
	running, queued = "tourkit_searches_running", "tourkit_searches_queued"
	// endlessDay is searched until something stops it.
	endlessDay = `{"budget": "12h"}`
)

func serveEndlessSearches(t *testing.T, timeLimit string) *rig {
	return serve(t, "--db", townDB(t, scatteredPOIs(150)), "--searches", "1", "--label-cap", "1000000000", "--time-limit", timeLimit)
}

func TestAFullServerRefusesAndAClientThatLeavesStopsItsSearch(t *testing.T) {
	t.Parallel()
	r := serveEndlessSearches(t, "1h")
	ctx, leave := context.WithCancel(t.Context())
	var clients sync.WaitGroup
	clients.Go(func() { _, _ = r.try(r.request(ctx, http.MethodPost, "/v1/cities/town/plans", endlessDay)) })
	await(t, "the search to begin", func() bool { return r.metric(running) == 1 })

	// One more than the queue holds: the first reply is a refusal, whether that is for want of room or of patience.
	replies := make(chan reply, 9)
	for range cap(replies) {
		clients.Go(func() { replies <- r.post("town/plans", `{"budget": "10m"}`) })
	}
	if got := <-replies; got.status != http.StatusServiceUnavailable || got.header.Get("Retry-After") == "" {
		t.Errorf("got %d, %v", got.status, got.header)
	}
	for _, path := range []string{"/healthz", "/v1/cities/town/pois"} {
		if got := r.get(path); got.status != http.StatusOK {
			t.Errorf("%s gives %d", path, got.status)
		}
	}
	leave()
	clients.Wait()
	await(t, "the search to stop", func() bool {
		return r.metric(`tourkit_requests_total{route="POST /v1/cities/{city}/plans",status="499"}`) == 1 && r.metric(running)+r.metric(queued) == 0
	})
	decode[runjson.Document](t, r.post("town/plans", `{"budget": "10m"}`), http.StatusOK)
}

func TestASignalLetsASearchEndAtItsTimeLimit(t *testing.T) {
	t.Parallel()
	r := serveEndlessSearches(t, "400ms")
	// The server asks for the body once the request is under way.
	conn := dial(t, r, "POST /v1/cities/town/plans HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 17\r\n\r\n")
	replies := bufio.NewReader(conn)
	_ = must(http.ReadResponse(replies, nil)).Body.Close() //nolint:bodyclose // it is closed
	r.signal()
	must(io.WriteString(conn, endlessDay))
	response, err := http.ReadResponse(replies, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	plan := decode[runjson.Document](t, reply{status: response.StatusCode, body: must(io.ReadAll(response.Body))}, http.StatusOK)
	if !plan.Stopped || len(plan.Tourists[0].Stops) == 0 || r.wait() != 0 {
		t.Errorf("exit %d after %+v", r.wait(), plan)
	}
}

func TestBestDaysAreLimitedInTimeAndSize(t *testing.T) {
	t.Parallel()
	r := serve(t, "--db", townDB(t, scatteredPOIs(220)), "--label-cap", "1")
	if best := decode[days](t, r.post("town/best-days?time_limit=1ns", `{"budget": "1h"}`), http.StatusOK); !best.Stopped {
		t.Error("the days are not marked as stopped")
	}
	if got := decode[problem](t, r.post("town/best-days", `{"budget": "48h"}`), http.StatusUnprocessableEntity); got.locations() != "body.budget" {
		t.Errorf("got %+v", got)
	}
}

// dial sends the beginning of a request.
func dial(t *testing.T, r *rig, text string) net.Conn {
	conn := must(new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(r.url, "http://")))
	t.Cleanup(func() { _ = conn.Close() })
	must(0, conn.SetDeadline(time.Now().Add(time.Minute)))
	must(io.WriteString(conn, text))
	return conn
}

func TestSlowClientsTimeOut(t *testing.T) {
	t.Parallel()
	r := serve(t, "--db", townDB(t, scatteredPOIs(3)))
	const head = "POST /v1/cities/town/plans HTTP/1.1\r\nHost: localhost\r\n"
	inHeaders, inBody := dial(t, r, head), dial(t, r, head+"Content-Length: 99\r\n\r\n{")
	if got := r.metric(running); got != 0 {
		t.Errorf("they hold %v searches", got)
	}
	if _, err := io.ReadAll(inHeaders); err != nil {
		t.Error(err)
	}
	if got, err := io.ReadAll(inBody); err != nil || !strings.HasPrefix(string(got), "HTTP/1.1 408") {
		t.Errorf("got %s, %v", got, err)
	}
}
