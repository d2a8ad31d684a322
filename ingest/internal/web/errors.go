package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"time"
)

// ErrMaxRequests means that [Options.MaxRequests] requests have been sent.
var ErrMaxRequests = errors.New("the limit on requests was reached")

// StatusError is a reply whose status is not 200.
type StatusError struct {
	Code int
	// Detail is what [Request.Explain] found.
	Detail string
}

func (e *StatusError) Error() string {
	text := strings.TrimSpace(fmt.Sprintf("HTTP %d %s", e.Code, http.StatusText(e.Code)))
	if e.Detail != "" {
		text += ": " + e.Detail
	}
	return text
}

type temporaryError struct {
	cause     error
	throttled bool
	after     time.Duration
}

func (e *temporaryError) Unwrap() error { return e.cause }

func (e *temporaryError) Error() string {
	if e.throttled {
		return "rate limited (" + e.cause.Error() + ")"
	}
	return e.cause.Error()
}

// Temporary marks a failure that another attempt may not meet.
func Temporary(err error) error { return &temporaryError{cause: err} }

// Throttled marks a refusal for asking too often.
func Throttled(err error) error { return &temporaryError{cause: err, throttled: true} }

// ThrottledFor is [Throttled], where the wait that will do is known.
func ThrottledFor(err error, wait time.Duration) error {
	return &temporaryError{cause: err, throttled: true, after: wait}
}

// DecodeJSON decodes a reply. One that is cut short or in another format is a
// [Temporary] failure, since gateways and busy servers send such replies.
func DecodeJSON[Reply any](body []byte, reply *Reply) error {
	if json.Unmarshal(body, reply) != nil {
		return Temporary(errors.New("the reply is cut short or is not the JSON expected"))
	}
	return nil
}

// failure is an error whose text is fit to show.
type failure struct {
	text  string
	cause error
}

func (f *failure) Error() string { return f.text }
func (f *failure) Unwrap() error { return f.cause }

func (c *Client) failure(err error) error {
	return &failure{text: c.options.Service + ": " + c.Redact(err.Error()), cause: err}
}

// Redact makes a service's words fit to show or store: short, and without the
// key, which some services echo.
func (c *Client) Redact(text string) string {
	const (
		longest     = 600
		shortestKey = 8
	)
	if key := c.options.Key; key != "" {
		pattern := regexp.QuoteMeta(strings.ToValidUTF8(key, "")) + "|" + regexp.QuoteMeta(url.QueryEscape(key))
		if len(key) < shortestKey {
			// A key such as "k" must not eat letters out of other words.
			pattern = `\b(?:` + pattern + `)\b`
		}
		text = regexp.MustCompile(pattern).ReplaceAllLiteralString(text, "[key]")
	}
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}
