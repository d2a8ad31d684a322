package plancmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/report"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/atomicfile"
	"tourkit/internal/credit"
	"tourkit/solve"
	"tourkit/solve/export"
	"tourkit/store"
)

// planFile is the name given to plan's --out, whose extension says what to write.
type planFile string

func (f *planFile) Set(name string) error {
	if _, known := export.FormatOf(name); !new(planFile(name)).isPage() && (!known || filepath.Ext(name) == "") {
		return errors.New("end the name with .html, .ics, .kml, .gpx, .geojson or .csv")
	}
	*f = planFile(name)
	return nil
}

// String is also how the file guard learns the name.
func (f *planFile) String() string { return string(*f) }

func (*planFile) Type() string { return "string" }

func (f *planFile) isPage() bool {
	extension := strings.ToLower(filepath.Ext(string(*f)))
	return extension == ".html" || extension == ".htm"
}

func (f *planFile) isCalendar() bool {
	format, _ := export.FormatOf(string(*f))
	return format == export.ICS
}

// checkDate refuses a calendar that has no date, before any time goes on planning.
func (f *planFile) checkDate(t tourkit.Tourist) error {
	if f.isCalendar() && t.Date == "" && !slices.ContainsFunc(t.TripDays, func(day tourkit.TripDay) bool { return day.Date != "" }) {
		return exit.Usage(fmt.Errorf("%w; add --date", export.ErrNoDate))
	}
	return nil
}

// writePlanFile writes a run, stored or not, that was solved on city.
func writePlanFile(ctx context.Context, env *verb.Env, db *store.DB, city *store.City, run *solve.Run, options planOptions) error {
	run.Sources = city.Sources
	write := func(w io.Writer) error {
		format, _ := export.FormatOf(string(options.out))
		_, err := export.Write(w, run, export.Options{Format: format, Streets: city.Walkways(), Transit: city.Transit, Zone: options.zone})
		return err
	}
	if options.out.isPage() {
		trip := report.Trip{Title: report.CityName(db.Path()), Run: run, Walkways: city.Walkways(), Transit: city.Transit}
		err := db.Read(ctx, func(snapshot *store.Snapshot) (err error) {
			// A map that came since the city was read might be owed a credit that the run lacks.
			if city.Streets == nil {
				return nil
			}
			if trip.Basemap, err = snapshot.Basemap(); err == nil {
				trip.Eateries, err = snapshot.Eateries()
			}
			return err
		})
		if err != nil {
			return err
		}
		write = func(w io.Writer) error { return report.WriteTrip(w, trip) }
	}
	if err := atomicfile.Write(string(options.out), func(w io.Writer) error { return cmp.Or(write(w), ctx.Err()) }); err != nil {
		return err
	}
	env.WarnOfTerms(credit.ForPOIs(run.POIs, run.Sources))
	return nil
}
