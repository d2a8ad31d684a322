// Package server puts the API and the page behind what every request passes: the checks of its host
// and origin, the limits, the log and the metrics.
package server

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/gzhttp"

	"tourkit/cmd/tourkit/internal/server/api"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/cmd/tourkit/internal/server/gate"
	"tourkit/cmd/tourkit/internal/server/page"
)

// The limits that no flag sets. docs/serving.md states them.
const (
	queuePerSearch = 8
	queueWait      = 2 * time.Second
	// Bookings are decided one at a time, and so may wait longer.
	bookingWait = 15 * time.Second
	// mostRequests bounds the bodies and replies that slow clients can hold in memory.
	mostRequests   = 256
	maxHeaderBytes = 32 << 10
	// A client has readWait for its headers and again for its body, and writeWait to take a reply.
	readWait  = 5 * time.Second
	writeWait = 30 * time.Second
	idleWait  = time.Minute
	lookEvery = 500 * time.Millisecond
)

// Config is what the operator chooses.
type Config struct {
	// Hosts are the names, beside loopback's, by which the server may be called. Origins are the sites that may call it.
	Hosts, Origins []string
	// Searches is how many run at once, each on one core.
	Searches          int
	TimeLimit         time.Duration
	LabelCap, MaxDays int
	AllowHistory      bool
	// Booking is nil unless the cities have desks.
	Booking *api.BookingLimits
}

// Server serves some cities.
type Server struct {
	config  Config
	log     *slog.Logger
	service *api.Service
	metrics *metrics
	mux     *http.ServeMux
}

// New makes a server that writes to log.
func New(set *cities.Set, config Config, log *slog.Logger) *Server {
	s := &Server{config: config, log: log, mux: http.NewServeMux()}
	s.service = &api.Service{
		Cities: set, Searches: gate.New(config.Searches, queuePerSearch*config.Searches, queueWait), Reads: gate.New(config.Searches, mostRequests, queueWait),
		TimeLimit: config.TimeLimit, LabelCap: config.LabelCap, MaxDays: config.MaxDays, AllowHistory: config.AllowHistory,
		Booking: config.Booking, Bookings: gate.New(1, mostRequests/2, bookingWait),
		Failed: func(err error) { s.logFailure(err.Error()) },
	}
	s.metrics = newMetrics(s.service)
	s.registerStatus(s.service.Register(s.mux))
	planner := page.Handler()
	s.mux.Handle("GET /{$}", planner)
	s.mux.Handle("GET /assets/", planner)
	return s
}

// Serve answers on listener until ctx ends, and then lets the requests under way finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	compress, err := gzhttp.NewWrapper(gzhttp.CompressionLevel(1), gzhttp.EnableZstd(false))
	if err != nil {
		return err
	}
	longest := readWait + max(queueWait, bookingWait) + s.config.TimeLimit + writeWait
	server := &http.Server{
		Handler:           s.observed(s.guarded(isLoopback(listener.Addr()), limited(compress(http.HandlerFunc(s.dispatch))))),
		ReadHeaderTimeout: readWait, ReadTimeout: 2 * readWait, WriteTimeout: longest, IdleTimeout: idleWait, MaxHeaderBytes: maxHeaderBytes,
		ErrorLog: slog.NewLogLogger(s.log.Handler(), slog.LevelError),
	}
	ctx, stop := context.WithCancel(ctx)
	var background sync.WaitGroup
	var unfinished error
	background.Go(func() { s.service.Cities.Watch(ctx, lookEvery, s.log) })
	background.Go(func() {
		<-ctx.Done()
		s.log.Info("stopping", "searches", s.service.Searches.Working())
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), longest)
		defer cancel()
		if server.Shutdown(grace) != nil {
			unfinished = server.Close()
		}
	})
	if err = server.Serve(listener); errors.Is(err, http.ErrServerClosed) {
		err = nil
	}
	stop()
	background.Wait()
	return errors.Join(err, unfinished)
}

// dispatch is the mux, with problems in place of its plain refusals.
func (s *Server) dispatch(w http.ResponseWriter, r *http.Request) {
	if _, pattern := s.mux.Handler(r); pattern != "" {
		s.mux.ServeHTTP(w, r)
		return
	}
	var methods []string
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodDelete} {
		other := *r
		other.Method = method
		if _, pattern := s.mux.Handler(&other); pattern != "" {
			methods = append(methods, method)
		}
	}
	if methods != nil {
		w.Header().Set("Allow", strings.Join(methods, ", "))
		api.WriteProblem(w, http.StatusMethodNotAllowed, "", "this route takes "+strings.Join(methods, " or "))
		return
	}
	api.WriteProblem(w, http.StatusNotFound, "", "there is no such route; /openapi.json lists them")
}

// limited refuses what is past mostRequests, but for the routes that a monitor calls.
func limited(next http.Handler) http.Handler {
	requests := gate.New(mostRequests, 0, 0)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != healthPath && r.URL.Path != metricsPath {
			leave, err := requests.Enter(r.Context())
			if err != nil {
				w.Header().Set("Connection", "close") // or its body would be waited for
				api.WriteProblem(w, http.StatusServiceUnavailable, "", "the server has too many requests; try again in a moment")
				return
			}
			defer leave()
		}
		next.ServeHTTP(w, r)
	})
}
