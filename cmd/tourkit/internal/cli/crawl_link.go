package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"tourkit/internal/ingest/google"
	"tourkit/internal/ingest/web"
	"tourkit/internal/units"
)

// contactVariable holds an address by which a service's operators can reach the user.
const contactVariable = "TOURKIT_CONTACT"

// linkOptions say how to reach a service. Zero values leave its defaults.
type linkOptions struct {
	BaseURL     string  `toml:"base_url"`
	Rate        float64 `toml:"rate"`
	MaxRequests int     `toml:"max_requests"`
	Timeout     string  `toml:"timeout"`
}

func (o *linkOptions) add(command *cobra.Command) {
	flags := command.Flags()
	flags.Var((*filledText)(&o.BaseURL), "base-url", "another server's `address`: scheme, host and an optional path prefix")
	flags.Float64Var(&o.Rate, "rate", 0, "`requests` a second (default: within the service's limit)")
	flags.IntVar(&o.MaxRequests, "max-requests", 0, "stop a crawl after this `number` of requests; running it again carries on")
	flags.StringVar(&o.Timeout, "timeout", "", "the longest `time` to wait for one reply (default 2m)")
}

// filledText is a flag for which an empty value, such as an unset shell variable
// gives, must not pass for the default.
type filledText string

func (f *filledText) Type() string   { return "string" }
func (f *filledText) String() string { return string(*f) }

func (f *filledText) Set(text string) error {
	if *f = filledText(strings.TrimSpace(text)); *f == "" {
		return errors.New("give a value, or leave the flag out")
	}
	return nil
}

// link is a service as one crawl reaches it.
type link struct {
	service
	options web.Options
	// client is made by connect.
	client *web.Client
}

func (e *Env) newLink(s service, o linkOptions) (*link, error) {
	timeout, err := optionalDuration("timeout", o.Timeout)
	switch {
	case err != nil:
		return nil, err
	case o.Rate != 0 && !(o.Rate >= 1e-6):
		return nil, fmt.Errorf("the rate is %v; give requests a second, above 0, such as 0.5", o.Rate)
	case o.MaxRequests < 0:
		return nil, fmt.Errorf("the limit on requests is %d; give 1 or more, or 0 for none", o.MaxRequests)
	}
	if s.base, err = web.ParseBase(cmp.Or(o.BaseURL, s.base)); err != nil {
		return nil, fmt.Errorf("the base URL is not usable; %w", err)
	}
	l := &link{service: s, options: web.Options{
		Service: s.name, Contact: e.Getenv(contactVariable), Rate: cmp.Or(o.Rate, s.rate), ElementsPerMinute: s.quota,
		MaxRequests: o.MaxRequests, ThrottlePause: s.pause, Timeout: timeout,
	}}
	if s.keyVariable != "" {
		l.options.Key = strings.TrimSpace(e.Getenv(s.keyVariable))
	}
	return l, nil
}

// optionalDuration reads a length of time such as 30d or 500ms. Empty is zero.
func optionalDuration(name, text string) (time.Duration, error) {
	if exact, err := time.ParseDuration(cmp.Or(text, "0")); err == nil && exact >= 0 {
		return exact, nil
	}
	seconds, err := units.ParseDuration(text)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", name, err)
	}
	return time.Duration(seconds) * time.Second, nil
}

func (l *link) requireKey() error {
	switch key := l.options.Key; {
	case l.keyVariable != "" && key == "":
		return usageError{fmt.Errorf("%s needs an API key in the environment variable %s; with no key, %s", l.name, l.keyVariable, l.keyless)}
	case strings.ContainsFunc(key, func(r rune) bool { return r <= ' ' || r >= unicode.MaxASCII || r == '"' }):
		return usageError{fmt.Errorf("%s holds a space, a quote or another character that no key has; copy the key again", l.keyVariable)}
	}
	return nil
}

func (l *link) connect(clock web.Clock, warn func(message string)) {
	l.options.Clock, l.options.Notify = clock, warn
	l.client = web.New(l.options)
}

func (l *link) google() google.Client {
	return google.Client{Web: l.client, Base: l.base, Key: l.options.Key}
}
