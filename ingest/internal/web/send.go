package web

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"tourkit/internal/version"
)

const userAgent = "tourkit/" + version.Number + " (city datasets for itinerary planning%s)"

// ParseBase checks the address of a service, and returns it ready for a path to
// be appended. The error does not quote it, since it may hold a secret.
func ParseBase(text string) (string, error) {
	base, err := url.Parse(strings.TrimSpace(text))
	if err != nil || (base.Scheme != "http" && base.Scheme != "https") || base.Hostname() == "" ||
		base.User != nil || strings.ContainsAny(text, "?#") {
		return "", errors.New("write a scheme, a host and at most a path, such as http://localhost:5000/foot")
	}
	return strings.TrimRight(base.String(), "/"), nil
}

func newHTTPClient(keyed bool) *http.Client {
	// On a reused connection that breaks, net/http sends the request again by
	// itself, which no limit would count.
	client := &http.Client{Transport: &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		DialContext:         (&net.Dialer{Timeout: 15 * time.Second}).DialContext,
		TLSHandshakeTimeout: 15 * time.Second,
		DisableKeepAlives:   true,
	}}
	if keyed {
		// A redirect would carry the key to another server.
		client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	}
	return client
}

// send makes one attempt, and hands the body of a 200 reply to read.
func (c *Client) send(ctx context.Context, request Request, read func(body []byte) error) error {
	ctx, cancel := context.WithTimeout(ctx, c.options.Timeout)
	defer cancel()
	outgoing, err := c.prepare(ctx, request)
	if err != nil {
		return withoutURL(err)
	}
	reply, err := c.http.Do(outgoing)
	if err != nil {
		return c.connectionFailure(outgoing.URL.Host, err)
	}
	defer reply.Body.Close()
	body, err := io.ReadAll(io.LimitReader(reply.Body, c.options.MaxReply+1))
	switch {
	case reply.StatusCode != http.StatusOK:
		return c.statusFailure(request, reply, body)
	case err != nil:
		return c.connectionFailure(outgoing.URL.Host, err)
	case int64(len(body)) > c.options.MaxReply:
		return fmt.Errorf("the reply is larger than the limit of %d MiB", c.options.MaxReply>>20)
	}
	err = read(body)
	// MediaWiki names a wait beside an error that it sends with HTTP 200.
	if passing := (*temporaryError)(nil); errors.As(err, &passing) {
		passing.after = max(passing.after, c.retryAfter(reply.Header.Get("Retry-After")))
	}
	return err
}

func (c *Client) prepare(ctx context.Context, request Request) (*http.Request, error) {
	method := http.MethodGet
	if request.Body != nil {
		method = http.MethodPost
	}
	outgoing, err := http.NewRequestWithContext(ctx, method, request.URL, bytes.NewReader(request.Body))
	if err != nil {
		return nil, err
	}
	if request.Header != nil {
		outgoing.Header = request.Header.Clone()
	}
	contact := ""
	if c.options.Contact != "" {
		contact = "; " + strings.Join(strings.Fields(c.options.Contact), " ")
	}
	outgoing.Header.Set("User-Agent", fmt.Sprintf(userAgent, contact))
	return outgoing, nil
}

func (c *Client) connectionFailure(host string, err error) error {
	var (
		lookup      *net.DNSError
		certificate *tls.CertificateVerificationError
	)
	switch err = withoutURL(err); {
	case errors.As(err, &lookup) && lookup.IsNotFound:
		return fmt.Errorf("cannot find the host %s; check the address and the network", host)
	case errors.As(err, &certificate), errors.Is(err, http.ErrSchemeMismatch):
		return fmt.Errorf("cannot connect securely to %s: %w", host, err)
	case errors.Is(err, context.DeadlineExceeded):
		return Temporary(fmt.Errorf("the request to %s timed out", host))
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return Temporary(fmt.Errorf("%s dropped the connection", host))
	default:
		return Temporary(fmt.Errorf("the connection to %s failed: %w", host, err))
	}
}

// withoutURL drops the address that net/http quotes, which may hold the key.
func withoutURL(err error) error {
	if quoted := (*url.Error)(nil); errors.As(err, &quoted) {
		return quoted.Err
	}
	return err
}

func (c *Client) statusFailure(request Request, reply *http.Response, body []byte) error {
	err := &StatusError{Code: reply.StatusCode}
	if request.Explain != nil {
		err.Detail = request.Explain(body)
	}
	throttled := err.Code == http.StatusTooManyRequests
	if throttled || err.Code == http.StatusRequestTimeout || (err.Code >= 500 && err.Code != http.StatusNotImplemented) {
		return &temporaryError{cause: err, throttled: throttled, after: c.retryAfter(reply.Header.Get("Retry-After"))}
	}
	return err
}

// retryAfter reads either form of the header: seconds, or a date.
func (c *Client) retryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return date.Sub(c.options.Clock.Now())
	}
	return 0
}
