package ingest

import (
	"cmp"
	"fmt"
	"strings"
	"time"
	"unicode"

	"tourkit"
	"tourkit/ingest/internal/google"
	"tourkit/ingest/internal/web"
	"tourkit/internal/advice"
)

// Connection says how to reach a service. Zero values leave its defaults.
type Connection struct {
	// BaseURL is another server's scheme, host and optional path prefix.
	BaseURL string
	// Rate is in requests a second.
	Rate float64
	// MaxRequests stops a crawl after so many, retries included.
	MaxRequests int
	// Timeout is the longest wait for one reply.
	Timeout time.Duration
}

// over lets what c sets replace what other says.
func (c Connection) over(other Connection) Connection {
	return Connection{cmp.Or(c.BaseURL, other.BaseURL), cmp.Or(c.Rate, other.Rate), cmp.Or(c.MaxRequests, other.MaxRequests), cmp.Or(c.Timeout, other.Timeout)}
}

func (c Connection) check() error {
	switch {
	case c.Rate != 0 && !(c.Rate >= 1e-6):
		return fmt.Errorf("the rate is %v; give requests a second, above 0, such as 0.5", c.Rate)
	case c.MaxRequests < 0:
		return fmt.Errorf("the limit on requests is %d; give 1 or more, or 0 for none", c.MaxRequests)
	case c.Timeout < 0:
		return fmt.Errorf("the timeout is %v; give one above zero, such as 2m", c.Timeout)
	case c.BaseURL == "":
		return nil
	}
	if _, err := web.ParseBase(c.BaseURL); err != nil {
		return fmt.Errorf("the base URL is not usable; %w", err)
	}
	return nil
}

// link is a service as one crawl reaches it.
type link struct {
	service
	options  web.Options
	client   *web.Client
	observer Observer
}

func newLink(s service, c Connection, o CrawlOptions) (l *link, err error) {
	c = o.Override.over(c)
	if err := c.check(); err != nil {
		return nil, err
	}
	if s.base, err = web.ParseBase(cmp.Or(c.BaseURL, s.base)); err != nil {
		return nil, err
	}
	options := web.Options{
		Service: s.name, Key: strings.TrimSpace(map[string]string{flickrKey: o.FlickrKey, googleKey: o.GoogleKey}[s.key]), Contact: o.Contact,
		Rate: cmp.Or(c.Rate, s.rate), ElementsPerMinute: s.quota, MaxRequests: c.MaxRequests, ThrottlePause: s.pause, Timeout: c.Timeout,
		Clock: o.clock(), Notify: o.Warn, Spell: o.Spell,
	}
	return &link{service: s, options: options, client: web.New(options), observer: o.Observer}, nil
}

func (l *link) requireKey() error {
	spell := advice.Speller(l.observer.Spell)
	switch key := l.options.Key; {
	case l.key != "" && key == "":
		remedy := "with no key, crawl Wikimedia Commons, or import photos from a Flickr export or the YFCC100M dump"
		if l.keyless != "" {
			remedy = fmt.Sprintf("with no key, %s uses OpenStreetMap", spell.Set("source", l.keyless))
		}
		return &tourkit.SettingError{Cause: fmt.Sprintf("%s needs an API key in %s", l.name, spell.Name(l.key)), Remedy: remedy}
	case strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' || r >= unicode.MaxASCII || r == '"' }):
		return &tourkit.SettingError{Cause: spell.Name(l.key) + " holds a space, a quote or another character that no key has", Remedy: "copy the key again"}
	}
	return nil
}

func (l *link) progress(done, total int) {
	l.observer.progress(Progress{Step: l.name, Unit: l.counts, Done: done, Total: total})
}

func (l *link) google() google.Client {
	return google.Client{Web: l.client, Base: l.base, Key: l.options.Key}
}
