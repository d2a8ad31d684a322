package server

import (
	"cmp"
	"fmt"
	"net/http"
	"regexp"
	"runtime/debug"
	"time"

	"tourkit/cmd/tourkit/internal/server/api"
)

// recorder notes what was sent.
type recorder struct {
	http.ResponseWriter
	status, bytes int
}

func (r *recorder) WriteHeader(status int) {
	r.status = cmp.Or(r.status, status)
	r.ResponseWriter.WriteHeader(status)
}

func (r *recorder) Write(data []byte) (int, error) {
	n, err := r.ResponseWriter.Write(data)
	r.status, r.bytes = cmp.Or(r.status, http.StatusOK), r.bytes+n
	return n, err
}

// Unwrap lets a handler set the connection's deadlines.
func (r *recorder) Unwrap() http.ResponseWriter { return r.ResponseWriter }

// observed logs and counts each request. The log has the route's pattern and nothing that the client
// wrote, since an address, a query or a body may say where someone is.
func (s *Server) observed(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		began, sent := time.Now(), &recorder{ResponseWriter: w}
		defer func() {
			// huma panics when it cannot send a reply, as to a client that has left.
			if cause := recover(); cause != nil && r.Context().Err() == nil {
				s.logFailure(fmt.Sprintf("%v\n%s", cause, debug.Stack()))
				if sent.status == 0 {
					api.WriteProblem(sent, http.StatusInternalServerError, "", "the request failed; the server's log says why")
				}
			}
			s.record(r, sent, time.Since(began))
		}()
		next.ServeHTTP(sent, r)
	})
}

func (s *Server) record(r *http.Request, sent *recorder, took time.Duration) {
	_, route := s.mux.Handler(r)
	route, status, city := cmp.Or(route, "none"), cmp.Or(sent.status, http.StatusOK), ""
	if r.Method == http.MethodConnect { // for which the mux gives a path of the client's as the pattern
		route = "none"
	}
	if file := s.service.Cities.Find(r.PathValue("city")); file != nil {
		city = file.ID
	}
	s.metrics.count(route, status, took)
	if status != http.StatusOK || r.URL.Path != healthPath && r.URL.Path != metricsPath {
		s.log.Info("request", "route", route, "city", city, "status", status, "ms", took.Milliseconds(), "bytes", sent.bytes)
	}
}

// logFailure leaves out whatever could be a latitude or a longitude.
func (s *Server) logFailure(text string) {
	s.log.Error("request failed", "error", regexp.MustCompile(`\d+\.\d+`).ReplaceAllString(text, "#"))
}
