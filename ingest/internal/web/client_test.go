package web_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"tourkit/fixtures/standin"
	"tourkit/ingest/internal/web"
)

func serve(t *testing.T, handle http.HandlerFunc) string {
	server := httptest.NewServer(handle)
	t.Cleanup(server.Close)
	return server.URL
}

func ignore([]byte) error { return nil }

func TestWhichStatusesAreRetried(t *testing.T) {
	for code, want := range map[int]int{400: 1, 403: 1, 404: 1, 408: 5, 429: 5, 500: 5, 501: 1, 503: 5} {
		client := web.New(web.Options{Service: "Test", Clock: &standin.Clock{}})
		_, err := client.Get(t.Context(), serve(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }))
		var status *web.StatusError
		if !errors.As(err, &status) || status.Code != code || client.Requests() != want {
			t.Errorf("HTTP %d: %v after %d requests, want %d", code, err, client.Requests(), want)
		}
	}
}

func TestRetryAfterIsHonoured(t *testing.T) {
	for header, want := range map[string]time.Duration{
		"90": 90 * time.Second, "Thu, 01 Jan 2026 00:05:00 GMT": 5 * time.Minute, "soon": 30 * time.Second, "86400": 0,
	} {
		clock := &standin.Clock{}
		url := serve(t, func(w http.ResponseWriter, _ *http.Request) {
			if clock.Elapsed() == 0 {
				w.Header().Set("Retry-After", header)
				w.WriteHeader(http.StatusTooManyRequests)
			}
		})
		_, err := web.New(web.Options{Service: "Test", Clock: clock, ThrottlePause: 30 * time.Second}).Get(t.Context(), url)
		if clock.Elapsed() != want || (err != nil) != (want == 0) {
			t.Errorf("Retry-After %s: waited %s, want %s; error %v", header, clock.Elapsed(), want, err)
		}
	}
}

func TestLargeReplyIsRefused(t *testing.T) {
	url := serve(t, func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, strings.Repeat("x", 1<<20+1)) })
	_, err := web.New(web.Options{Service: "Test", MaxReply: 1 << 20}).Get(t.Context(), url)
	if err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestEchoedKeyIsRedacted(t *testing.T) {
	for key, want := range map[string]string{"se/cret+key": "Test: bad key [key] in [key]", "k": "Test: bad key [key] in [key]"} {
		url := serve(t, func(w http.ResponseWriter, r *http.Request) { fmt.Fprintf(w, "bad key %s in %s", key, r.URL.RawQuery) })
		query := strings.NewReplacer("/", "%2F", "+", "%2B").Replace(key)
		err := web.New(web.Options{Service: "Test", Key: key}).Do(t.Context(), web.Request{URL: url + "?" + query},
			func(body []byte) error { return errors.New(string(body)) })
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOnlyKeylessRequestsFollowRedirects(t *testing.T) {
	other := serve(t, func(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, r.UserAgent()) })
	url := serve(t, func(w http.ResponseWriter, r *http.Request) { http.Redirect(w, r, other, http.StatusFound) })
	body, err := web.New(web.Options{Service: "Test", Contact: "ops@example.org"}).Get(t.Context(), url)
	if err != nil || !strings.HasPrefix(string(body), "tourkit/") || !strings.HasSuffix(string(body), "; ops@example.org)") {
		t.Errorf("keyless: got %q, %v", body, err)
	}
	if _, err := web.New(web.Options{Service: "Test", Key: "secret"}).Get(t.Context(), url); err == nil {
		t.Error("a request with a key followed a redirect")
	}
}

func TestElementsStayWithinTheQuota(t *testing.T) {
	clock := &standin.Clock{}
	url := serve(t, func(http.ResponseWriter, *http.Request) {})
	client := web.New(web.Options{Service: "Test", Clock: clock, ElementsPerMinute: 3000})
	for i := range 12 {
		if err := client.Do(t.Context(), web.Request{URL: url, Elements: 625}, ignore); err != nil {
			t.Fatal(err)
		}
		if minute := int(clock.Elapsed().Minutes()); minute != i/4 {
			t.Errorf("request %d went in minute %d, want %d", i, minute, i/4)
		}
	}
}

func TestMaxRequestsCountsRetries(t *testing.T) {
	client := web.New(web.Options{Service: "Test", Clock: &standin.Clock{}, MaxRequests: 2})
	_, err := client.Get(t.Context(), serve(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }))
	if !errors.Is(err, web.ErrMaxRequests) || client.Requests() != 2 {
		t.Errorf("got %v after %d requests", err, client.Requests())
	}
}

func TestParseBase(t *testing.T) {
	for text, want := range map[string]string{
		"http://localhost:5000/": "http://localhost:5000", "https://example.org/routed-foot/": "https://example.org/routed-foot",
		"localhost:5000": "", "ftp://example.org": "", "http://example.org/?key=1": "", "http://me:pw@example.org": "", "": "",
	} {
		if got, err := web.ParseBase(text); got != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}
