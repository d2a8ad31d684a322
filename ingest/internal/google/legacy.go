package google

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"googlemaps.github.io/maps"

	"tourkit/ingest/internal/places"
	"tourkit/ingest/internal/web"
	"tourkit/internal/advice"
	"tourkit/internal/sources"
)

// legacy runs one call of Google's library over our client. By itself the
// library ignores the HTTP status, never retries, and quotes the key in errors.
func legacy[Reply any](c Client, elements int, call func(*maps.Client) (Reply, error)) (reply Reply, err error) {
	transport := &legacyTransport{web: c.Web, elements: elements}
	library, err := maps.NewClient(maps.WithAPIKey(c.Key), maps.WithBaseURL(c.Base), maps.WithRateLimit(0),
		maps.WithHTTPClient(&http.Client{Transport: transport}))
	if err == nil {
		reply, err = call(library)
	}
	switch {
	case transport.err != nil:
		return reply, transport.err
	case err != nil:
		return reply, errors.New(c.Web.Redact(err.Error()))
	}
	return reply, nil
}

type legacyTransport struct {
	web      *web.Client
	elements int
	// err is the failure as it was before net/http added the URL to it.
	err error
}

func (t *legacyTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	reply := &http.Response{StatusCode: http.StatusOK, Header: http.Header{}}
	paging := request.URL.Query().Get("pagetoken") != ""
	t.err = t.web.Do(request.Context(), web.Request{URL: request.URL.String(), Elements: t.elements}, func(body []byte) error {
		reply.Body = io.NopCloser(bytes.NewReader(body))
		return legacyStatus(body, paging, t.web.Spell())
	})
	if paging && httpStatus(t.err) == http.StatusBadRequest {
		t.err = fmt.Errorf("%w: %w", places.ErrBadToken, t.err)
	}
	if t.err != nil {
		return nil, t.err
	}
	return reply, nil
}

// legacyStatus sorts the errors that the legacy APIs send with HTTP 200.
func legacyStatus(body []byte, paging bool, spell advice.Speller) error {
	var reply struct {
		Status  string
		Message string `json:"error_message"`
		Results []struct{}
	}
	if err := web.DecodeJSON(body, &reply); err != nil {
		return err
	}
	err := errors.New(strings.TrimRight(reply.Status+": "+reply.Message, ":. "))
	switch {
	case reply.Status == "OK" && reply.Results != nil && len(reply.Results) == 0 && !paging:
		return web.Temporary(errors.New("the reply lists no places, though its status says that there are some"))
	case reply.Status == "OK" || reply.Status == "ZERO_RESULTS":
		return nil
	case reply.Status == "INVALID_REQUEST" && paging:
		return web.Temporary(places.ErrBadToken)
	case reply.Status == "OVER_QUERY_LIMIT":
		return web.Throttled(err)
	case reply.Status == "UNKNOWN_ERROR":
		return web.Temporary(err)
	case reply.Status == "REQUEST_DENIED" && strings.Contains(strings.ToLower(reply.Message), "legacy"):
		return fmt.Errorf("%w; projects made since March 2025 cannot use the legacy APIs: use %s, the Places API (New) and the Routes API", err, spell.Set("source", sources.Google))
	case reply.Status == "REQUEST_DENIED":
		return fmt.Errorf("%w; check the key in %s, its restrictions, and that its project has billing and this API enabled", err, spell.Name(KeySetting))
	case reply.Status == "":
		return errors.New("the reply has no status")
	default:
		return err
	}
}
