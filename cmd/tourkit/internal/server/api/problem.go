package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"tourkit"
	"tourkit/cmd/tourkit/internal/server/gate"
)

// statusClientLeft is nginx's code for a request whose client went away. Only the log sees it.
const statusClientLeft = 499

// fault is a problem with one part of a request, such as "body.budget".
func fault(status int, location, detail string) *huma.ErrorModel {
	problem := &huma.ErrorModel{Status: status, Title: http.StatusText(status), Detail: detail}
	if location != "" {
		problem.Errors = []*huma.ErrorDetail{{Location: location, Message: detail}}
	}
	return problem
}

func invalid(location, format string, values ...any) error {
	return fault(http.StatusUnprocessableEntity, location, fmt.Sprintf(format, values...))
}

const retryAfter = "1"

func unavailable(detail string) error {
	return huma.ErrorWithHeaders(fault(http.StatusServiceUnavailable, "", detail), http.Header{"Retry-After": {retryAfter}})
}

// WriteProblem refuses a request that reaches no route.
func WriteProblem(w http.ResponseWriter, status int, location, detail string) {
	w.Header().Set("Content-Type", "application/problem+json")
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", retryAfter)
	}
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(fault(status, location, detail)) // it fails only if the client has left
}

// problem turns a handler's error into a reply.
func (s *Service) problem(ctx context.Context, err error) error {
	switch {
	case ctx.Err() != nil:
		return fault(statusClientLeft, "", "the client left")
	case err == nil || errors.As(err, new(huma.StatusError)):
		return err
	case errors.Is(err, gate.ErrBusy):
		return unavailable("the server is busy; try again in a moment")
	case errors.Is(err, context.DeadlineExceeded):
		return unavailable(fmt.Sprintf("no answer was found within the limit of %v; try again, or ask for less", s.TimeLimit))
	case isUsers(err):
		return invalid("body", "%v", err)
	default:
		s.Failed(err)
		return fault(http.StatusInternalServerError, "", "the request failed; the server's log says why")
	}
}

func isUsers(err error) bool {
	return errors.As(err, new(*tourkit.InputError)) || errors.As(err, new(*tourkit.SettingError))
}
