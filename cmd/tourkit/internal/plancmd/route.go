package plancmd

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/internal/units"
	"tourkit/solve"
	"tourkit/store"
)

type routeOptions struct {
	cmdflag.City
	from, to, date string
	start          *int
	slack          cmdflag.Length
	stepFree       bool
}

// NewRoute makes "tourkit route".
func NewRoute(env *verb.Env) *cobra.Command {
	options := routeOptions{slack: transit.DefaultSlack}
	command := &cobra.Command{
		Use:   "route",
		Short: "Find one journey, on foot and by public transport",
		Long: `Find the way from one place to another. Each is a POI's id or name, a lat,lon, or
stop:ID with a feed's own stop_id.

Where the city has a feed, the journey may ride, and needs --date and --start. It
arrives as early as it can, but takes no ride or change that saves two minutes or
less. Where the city has none, it is a walk. See docs/transit.md.`,
		Example: `  tourkit route --db demo.db --from "Kensington Palace" --to "Borough Market" --date 2027-05-14 --start 09:30
  tourkit route --db demo.db --from 51.5226,-0.1571 --to stop:tower-of-london --date 2027-05-14 --start 18:00 --step-free`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return runRoute(command.Context(), env, options) },
	}
	options.Add(command)
	flags := command.Flags()
	flags.Var((*cmdflag.FilledText)(&options.from), "from", "set out from this `place`")
	flags.Var((*cmdflag.FilledText)(&options.to), "to", "finish at this `place`")
	cmdflag.Must(errors.Join(command.MarkFlagRequired("from"), command.MarkFlagRequired("to")))
	flags.Func("date", "the `day`, such as 2027-05-14", into(&options.date, units.ParseDate))
	flags.Func("start", "the `time` of setting out, such as 09:30", intoNew(&options.start, units.ParseClock))
	flags.Var(&options.slack, "slack", "the `time` in hand before each boarding")
	flags.BoolVar(&options.stepFree, "step-free", false, "take no steps, and no stop or vehicle that is marked as shut to wheelchairs")
	return command
}

func runRoute(ctx context.Context, env *verb.Env, options routeOptions) error {
	var city *store.City
	err := env.WithSnapshot(ctx, options.DB, func(snapshot *store.Snapshot) (err error) {
		city, err = snapshot.City()
		return err
	})
	if err != nil {
		return err
	}
	if city.Transit != nil && (options.date == "" || options.start == nil) {
		first, last := city.Transit.Range()
		return exit.Usage(fmt.Errorf("the city has a timetable, from %s to %s, so a journey needs --date and --start", first, last))
	}
	found := &route{Date: options.date, Warnings: []string{}, options: options, city: city}
	if found.From, err = findEnd(city.City, "--from", options.from); err != nil {
		return err
	}
	if found.To, err = findEnd(city.City, "--to", options.to); err != nil {
		return err
	}
	err = found.find()
	for _, warning := range found.Warnings {
		env.Warn(warning)
	}
	if err != nil {
		return err
	}
	if options.JSON {
		return verb.PrintJSON(env.Stdout, found)
	}
	found.print(env.Stdout)
	return nil
}

// routeEnd is where a journey starts or finishes.
type routeEnd struct {
	Name string `json:"name"`
	geo.Point
	POI    string `json:"poi,omitempty"`
	StopID string `json:"stop_id,omitempty"`
	// stop is the number of the one with StopID.
	stop              int
	shutToWheelchairs bool
}

// findEnd takes text for a POI before a position, since a name may look like one.
func findEnd(city *tourkit.City, flag, text string) (routeEnd, error) {
	poi, err := solve.FindPOI(city, text)
	point, pointErr := units.ParsePoint(text)
	id, isStop := strings.CutPrefix(text, "stop:")
	switch exact := err == nil && (poi.ID == text || poi.Name == text); {
	case exact || (err == nil && pointErr != nil && !isStop):
		return routeEnd{Name: poi.Label(), Point: poi.Location, POI: poi.ID, shutToWheelchairs: poi.Details != nil && poi.Details.Wheelchair == "no"}, nil
	case isStop:
		return findStop(city.Transit, flag, id)
	case pointErr == nil:
		return routeEnd{Name: text, Point: point}, nil
	case strings.Contains(text, ",") && strings.Trim(text, "0123456789+-., ") == "":
		return routeEnd{}, exit.Usage(fmt.Errorf("%s: %w", flag, pointErr))
	default:
		return routeEnd{}, fmt.Errorf("%s: %w", flag, err)
	}
}

func findStop(timetable *transit.Timetable, flag, id string) (routeEnd, error) {
	if timetable == nil {
		return routeEnd{}, &tourkit.InputError{Place: flag, Cause: "the city has no stops", Remedy: "add a feed with 'tourkit import gtfs'"}
	}
	number, err := timetable.FindStop(id)
	if err != nil {
		return routeEnd{}, &tourkit.InputError{Place: flag, Cause: err.Error(), Remedy: "the table transit_stops lists them all"}
	}
	stop := timetable.Stops()[number]
	return routeEnd{Name: stop.Name, Point: stop.Location, StopID: stop.ID, stop: number, shutToWheelchairs: stop.Access == transit.Inaccessible}, nil
}
