package server

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"tourkit/cmd/tourkit/internal/server/api"
)

const healthPath, metricsPath = "/healthz", "/metrics"

type health struct {
	Status   string   `json:"status" enum:"ok"`
	Outdated []string `json:"outdated,omitempty" doc:"The cities whose files have changed, and cannot be read."`
}

type healthReply struct{ Body health }

func (s *Server) registerStatus(routes huma.API) {
	huma.Register(routes, huma.Operation{OperationID: "health", Method: http.MethodGet, Path: healthPath, Summary: "Check that the server answers"},
		func(context.Context, *struct{}) (*healthReply, error) {
			state := health{Status: "ok"}
			for _, file := range s.service.Cities.Files {
				if !file.Current() {
					state.Outdated = append(state.Outdated, file.ID)
				}
			}
			return &healthReply{state}, nil
		})
	s.mux.Handle("GET "+metricsPath, promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{DisableCompression: true, MaxRequestsInFlight: 4}))
	for _, other := range []struct{ id, path, summary, mediaType string }{
		{"metrics", metricsPath, "Get the metrics, for Prometheus", "text/plain"},
		{"openapi", "/openapi.json", "Get this description", "application/openapi+json"},
		{"page", "/", "Get the planner page", "text/html"},
	} {
		routes.OpenAPI().AddOperation(&huma.Operation{
			OperationID: other.id, Method: http.MethodGet, Path: other.path, Summary: other.summary,
			Responses: map[string]*huma.Response{"200": {Description: "OK", Content: map[string]*huma.MediaType{other.mediaType: {}}}},
		})
	}
}

type metrics struct {
	registry *prometheus.Registry
	requests *prometheus.CounterVec
	seconds  *prometheus.HistogramVec
}

func newMetrics(service *api.Service) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	with := promauto.With(registry)
	gauge := func(name, help string, labels prometheus.Labels, value func() int) {
		with.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help, ConstLabels: labels}, func() float64 { return float64(value()) })
	}
	gauge("tourkit_searches_running", "Searches under way.", nil, service.Searches.Working)
	gauge("tourkit_searches_queued", "Searches that wait for their turn.", nil, service.Searches.Waiting)
	for _, file := range service.Cities.Files {
		labels := prometheus.Labels{"city": file.ID}
		gauge("tourkit_city_read_timestamp_seconds", "When the city that is served was read, or 0 if it is withdrawn.", labels, func() int {
			if city := file.City(); city != nil {
				return int(city.ReadAt.Unix())
			}
			return 0
		})
		gauge("tourkit_city_outdated", "1 while the city's file has changed and cannot be read.", labels, func() int {
			if file.Current() {
				return 0
			}
			return 1
		})
	}
	return &metrics{
		registry: registry,
		requests: with.NewCounterVec(prometheus.CounterOpts{Name: "tourkit_requests_total", Help: "Requests answered."}, []string{"route", "status"}),
		seconds:  with.NewHistogramVec(prometheus.HistogramOpts{Name: "tourkit_request_duration_seconds", Help: "Time to answer with success, the queue included."}, []string{"route"}),
	}
}

func (m *metrics) count(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	if status < http.StatusBadRequest { // quick refusals would hide how slow the answers are
		m.seconds.WithLabelValues(route).Observe(took.Seconds())
	}
}
