// Package servecmd holds the command that runs the server.
package servecmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/server"
	"tourkit/cmd/tourkit/internal/server/cities"
	"tourkit/cmd/tourkit/internal/solveflag"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/solve"
)

type serveOptions struct {
	server.Config
	dbs              []string
	listen, scenario string
	bookings         bookingOptions
}

// NewServe makes "tourkit serve".
func NewServe(env *verb.Env) *cobra.Command {
	var options serveOptions
	command := &cobra.Command{
		Use:   "serve",
		Short: "Serve a planner for the browser, and an API for other apps",
		Long: `Serve a planner page and a JSON API for one or more cities. Each goes by its file's
name without .db. The files are only read, unless --bookings is given. A refresh is
picked up as it ends.

The server speaks plain HTTP, to this machine alone unless --listen says otherwise.
It logs to stderr. SIGTERM or Ctrl-C lets the requests under way finish.
/openapi.json describes the routes. See docs/serving.md.`,
		Example: `  tourkit serve --db demo.db
  tourkit serve --db munich.db --db oslo.db --allow-host plan.example.org --allow-origin https://www.example.org`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runServe(command.Context(), env, options) },
	}
	flags := command.Flags()
	flags.StringArrayVar(&options.dbs, "db", nil, "a city's SQLite `file`; repeat the flag for more")
	cmdflag.Must(errors.Join(command.MarkFlagRequired("db"), command.MarkFlagFilename("db", "db", "sqlite")))
	flags.StringVar(&options.listen, "listen", "127.0.0.1:8080", "the `address` to listen on; port 0 takes a free one")
	flags.Func("allow-host", "also answer to this host `name`, as behind a proxy; repeatable", onto(&options.Hosts, server.ParseHost))
	flags.Func("allow-origin", "let pages of this `origin`, such as https://example.org or *, call the API; repeatable", onto(&options.Origins, server.ParseOrigin))
	flags.BoolVar(&options.AllowHistory, "allow-history", false, "let a request name a user or a sequence, and so read a photographer's history")
	flags.IntVar(&options.Searches, "searches", 0, "run this `number` of searches at once (default one for each core)")
	flags.DurationVar(&options.TimeLimit, "time-limit", 10*time.Second, "end a request's search after this long, with the best plan so far")
	flags.IntVar(&options.LabelCap, "label-cap", solve.PlanOptions().LabelCap, "the greatest `number` of partial itineraries in a search, as for plan")
	flags.IntVar(&options.MaxDays, "max-days", 14, "the greatest `number` of days in a trip")
	solveflag.AddScenario(command, &options.scenario)
	options.bookings.add(command)
	return command
}

func onto(list *[]string, parse func(string) (string, error)) func(string) error {
	return func(text string) error {
		value, err := parse(text)
		*list = append(*list, value)
		return err
	}
}

func (o serveOptions) check() error {
	const mostSearches, longestLimit = 1024, time.Hour
	_, port, err := net.SplitHostPort(o.listen)
	if err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	switch {
	case err != nil:
		return fmt.Errorf("--listen is %q; give an address and a port, such as 127.0.0.1:8080", o.listen)
	case o.Searches < 0 || o.Searches > mostSearches:
		return fmt.Errorf("--searches is %d; give a number from 1 to %d", o.Searches, mostSearches)
	case o.TimeLimit <= 0 || o.TimeLimit > longestLimit:
		return fmt.Errorf("--time-limit is %v; give a length above zero and up to 1h, such as 10s", o.TimeLimit)
	case o.MaxDays < 1 || o.MaxDays > tourkit.MaxDays:
		return fmt.Errorf("--max-days is %d; give a number from 1 to %d", o.MaxDays, tourkit.MaxDays)
	}
	search := solve.PlanOptions()
	search.LabelCap = o.LabelCap
	return cmp.Or(search.Validate(), o.bookings.check())
}

func runServe(ctx context.Context, env *verb.Env, options serveOptions) (err error) {
	if err := options.check(); err != nil {
		return exit.Usage(err)
	}
	if options.Searches == 0 {
		options.Searches = runtime.GOMAXPROCS(0)
	}
	open := cities.Open
	if options.bookings.on {
		open, options.Booking = cities.OpenForBookings, &options.bookings.BookingLimits
	}
	set, err := open(ctx, options.dbs, options.scenario)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, set.Close()) }()
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", options.listen)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	log := slog.New(slog.NewJSONHandler(env.Stderr, nil))
	var ids []string
	for _, file := range set.Files {
		city := file.City()
		ids = append(ids, city.ID)
		log.Info("city read", "city", city.ID, "pois", len(city.POIs), "stale_build", city.Build.Stale)
		if city.Credits.Restricted() {
			log.Warn("the city holds data from Google, whose terms limit sharing it and showing it on other maps", "city", city.ID)
		}
	}
	fmt.Fprintf(env.Stdout, "Serving %s at %s\n", term.Clean(strings.Join(ids, ", ")), urlOf(listener))
	return server.New(set, options.Config, log).Serve(ctx, listener)
}

// urlOf gives loopback for a server that listens everywhere.
func urlOf(listener net.Listener) string {
	host, port, _ := net.SplitHostPort(listener.Addr().String())
	if net.ParseIP(host).IsUnspecified() {
		host = "127.0.0.1"
	}
	return "http://" + net.JoinHostPort(host, port)
}
