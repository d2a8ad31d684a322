// Package sequences derives a city's sequences, visits and statistics from its
// photos. docs/building.md gives the rules.
//
// A build streams: its memory grows with the POIs, and by eight bytes a sequence.
// A limit on users' spans adds an entry for each user.
package sequences

import (
	"context"

	"tourkit"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/derived"
	"tourkit/internal/spill"
	"tourkit/internal/statistics"
)

// Result becomes an ingest.BuildResult, which documents its fields.
type Result struct {
	Settings      tourkit.BuildSettings
	Photos        tourkit.Matching
	Dropped       []tourkit.Dropped
	Summary       tourkit.CitySummary
	POIs          int
	PlannablePOIs int
	Warnings      []string
}

// Options say how a build speaks to its caller. Either may be nil.
type Options struct {
	// Watch hears from time to time how far a large build has got.
	Watch func(Progress)
	Spell advice.Speller
}

// Build replaces all that is derived in db, in one transaction. The settings must pass [Check].
func Build(ctx context.Context, db *citydb.DB, settings tourkit.BuildSettings, options Options) (*Result, error) {
	result := &Result{Settings: settings, Warnings: []string{}}
	err := derived.Replace(ctx, db, func(source *citydb.Tx, out *derived.Writer) (citydb.BuildState, error) {
		b := builder{Result: result, ctx: ctx, source: source, out: out, Options: options}
		err := b.run()
		return citydb.BuildState{Settings: settings, Matching: result.Photos, Summary: result.Summary}, err
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}

type builder struct {
	*Result
	Options
	ctx      context.Context
	source   *citydb.Tx
	out      *derived.Writer
	progress Progress
	// pois is in id order. Everywhere else a POI is its place in this list.
	pois []tourkit.POI
	// dropped is by verdict.
	dropped [valid]tourkit.Dropped
	// spans is nil unless the settings limit a user's span.
	spans statistics.Spans
}

func (b *builder) run() (err error) {
	if b.pois, err = b.source.POIs(); err != nil {
		return err
	}
	if b.POIs = len(b.pois); b.POIs == 0 {
		return b.source.Missing(tourkit.MissingPOIs)
	}
	if b.Settings.MaxUserSpan > 0 {
		b.spans = statistics.Spans{}
	}
	matched := spill.NewSorter(b.source.TempDir())
	defer matched.Close()
	if err := b.match(matched); err != nil {
		return err
	}
	outings := newOutings(b.source.TempDir(), len(b.pois))
	defer outings.spool.Close()
	if err := b.split(matched, outings.add); err != nil {
		return err
	}
	matched.Close()
	if err := b.derive(outings); err != nil {
		return err
	}
	b.warnIfUnplannable()
	return b.warnOfMixedZones()
}

func (b *builder) warnOfMixedZones() error {
	user, err := b.source.UserOfMixedZones()
	if user != "" {
		b.warn("user " + user + " has photos of one day from a source with time zones and from one without, " +
			"and that mix can put an outing in the wrong order; import them all with their zones")
	}
	return err
}

func (b *builder) warn(message string) {
	b.Warnings = append(b.Warnings, message)
}

func (b *builder) warnIfUnplannable() {
	remedy := "build with " + b.Spell.Either("default_visit", b.Spell.Set("default_visit", "45m"), "a default visit") + " to plan them anyway"
	switch {
	case b.PlannablePOIs > 0:
	case b.dropped[longSpan].Sequences > 0 && b.dropped[longSpan].Sequences == b.Summary.Sequences:
		b.warn("no POI can be planned, as every user's photos span too long; raise " + b.Spell.Name("max_user_span") + ", or " + remedy)
	case b.dropped[rarePOI].Sequences > 0:
		b.warn("no POI can be planned, as none has a valid visit; lower " + b.Spell.Name("min_visits") + ", or " + remedy)
	default:
		b.warn("no POI can be planned, as none has a valid visit; add photos, or " + remedy)
	}
}
