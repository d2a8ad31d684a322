// Package web is the one HTTP client behind every download and crawl. It paces
// requests, retries what may pass, bounds time and size, and keeps the API key
// out of whatever it reports.
package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"tourkit/internal/advice"

	"github.com/cenkalti/backoff/v5"
)

// Defaults for the zero values of [Options].
const (
	defaultTimeout  = 2 * time.Minute
	defaultMaxReply = 64 << 20
)

const (
	attempts = 5
	// longestWait is the longest Retry-After that is waited out.
	longestWait = time.Hour
)

// Options set up a [Client]. Only Service is required.
type Options struct {
	// Service names the other side in messages, such as "Flickr".
	Service string
	// Key is the API key that requests carry. No error or notice will hold it.
	Key string
	// Contact, such as an email address, is added to the User-Agent.
	Contact string

	// Rate is in requests a second, and ElementsPerMinute caps the sum of
	// [Request.Elements]. MaxRequests caps all requests. All three count
	// retries, and zero is no limit.
	Rate              float64
	ElementsPerMinute int
	MaxRequests       int
	// ThrottlePause is the least wait after being rate limited, where the
	// service names no wait itself.
	ThrottlePause time.Duration

	// Timeout bounds one attempt, and MaxReply the bytes of one reply.
	Timeout  time.Duration
	MaxReply int64

	// Clock is the system's where nil.
	Clock Clock
	// Notify, if set, is told of each retry.
	Notify func(message string)
	// Spell words the settings that an error recommends.
	Spell advice.Speller
}

// Client talks to one service, one request at a time.
type Client struct {
	options  Options
	http     *http.Client
	pace     *pacer
	requests int
	elements int
}

// New makes a client.
func New(options Options) *Client {
	options.Timeout = cmp.Or(options.Timeout, defaultTimeout)
	options.MaxReply = cmp.Or(options.MaxReply, defaultMaxReply)
	if options.Clock == nil {
		options.Clock = SystemClock{}
	}
	if options.Notify == nil {
		options.Notify = func(string) {}
	}
	return &Client{options: options, http: newHTTPClient(options.Key != ""), pace: newPacer(options)}
}

// Request is a GET, or a POST where it has a Body.
type Request struct {
	URL    string
	Header http.Header
	Body   []byte
	// Elements is the number of matrix cells asked for.
	Elements int
	// Explain, if set, finds the service's own words in a reply whose status is
	// not 200. Otherwise such a reply's body is never shown.
	Explain func(body []byte) string
	// Pause is the least wait before the request is sent again.
	Pause time.Duration
	// Rest is the least wait before any other request, where an attempt at this
	// one took longer than Slow.
	Slow, Rest time.Duration
}

// Get returns the body at url.
func (c *Client) Get(ctx context.Context, url string) ([]byte, error) {
	var reply []byte
	err := c.Do(ctx, Request{URL: url}, func(body []byte) error {
		reply = body
		return nil
	})
	return reply, err
}

// Do sends the request and hands the body of a 200 reply to read. It tries
// again, a few times, after a broken connection, a timeout, HTTP 429 or 5xx, or
// an error from read that is marked [Temporary] or [Throttled].
func (c *Client) Do(ctx context.Context, request Request, read func(body []byte) error) error {
	waits := &backoff.ExponentialBackOff{InitialInterval: time.Second, RandomizationFactor: 0.25, Multiplier: 2, MaxInterval: time.Minute}
	for attempt := 1; ; attempt++ {
		if err := c.admit(ctx, request); err != nil {
			return err
		}
		sent := c.options.Clock.Now()
		err := c.send(ctx, request, read)
		if now := c.options.Clock.Now(); request.Rest > 0 && now.Sub(sent) > request.Slow {
			c.pace.restUntil = now.Add(request.Rest)
		}
		var passing *temporaryError
		switch {
		case err == nil:
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case !errors.As(err, &passing):
			return c.failure(err)
		case attempt == attempts:
			return c.failure(fmt.Errorf("%w; gave up after %d attempts", err, attempts))
		case passing.after > longestWait:
			return c.failure(fmt.Errorf("%w; it asks for a wait of %s", err, passing.after))
		}
		wait := max(waits.NextBackOff(), passing.after, request.Pause)
		if passing.throttled && passing.after <= 0 {
			wait = max(wait, c.options.ThrottlePause)
		}
		c.options.Notify(fmt.Sprintf("%v; trying again in %s", c.failure(err), wait.Round(time.Second)))
		if err := c.Sleep(ctx, wait); err != nil {
			return err
		}
	}
}

// admit waits until the limits allow one more attempt, and counts it.
func (c *Client) admit(ctx context.Context, request Request) error {
	if c.options.MaxRequests > 0 && c.requests >= c.options.MaxRequests {
		return ErrMaxRequests
	}
	if err := c.pace.wait(ctx, request.Elements); err != nil {
		return err
	}
	c.requests++
	c.elements += request.Elements
	return nil
}

// Sleep waits on the client's clock.
func (c *Client) Sleep(ctx context.Context, d time.Duration) error {
	return c.options.Clock.Sleep(ctx, d)
}

// Spell words the settings that an adapter's errors recommend.
func (c *Client) Spell() advice.Speller { return c.options.Spell }

// Requests counts the requests sent so far, retries included.
func (c *Client) Requests() int { return c.requests }

// Elements sums the elements of those requests.
func (c *Client) Elements() int { return c.elements }
