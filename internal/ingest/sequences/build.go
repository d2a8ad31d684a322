// Package sequences derives a city's sequences, visits and statistics from its
// photos. docs/building.md gives the rules.
//
// A build streams: its memory grows with the POIs, and by eight bytes a sequence.
package sequences

import (
	"context"

	"tourkit"
	"tourkit/internal/spill"
	"tourkit/internal/store"
)

// Result says what a build kept and dropped.
type Result struct {
	Settings store.BuildSettings `json:"settings"`
	Photos   store.Matching      `json:"photos"`
	// Dropped has one entry for each reason, in the order that they are tried.
	Dropped []Dropped     `json:"dropped"`
	Summary store.Summary `json:"summary"`
	// POIs counts them all, and PlannablePOIs those that a plan may include.
	POIs          int      `json:"pois"`
	PlannablePOIs int      `json:"plannable_pois"`
	Warnings      []string `json:"warnings"`
}

// Build replaces all that is derived in db, in one transaction. If watch is not
// nil, it hears from time to time how far a large build has got.
func Build(ctx context.Context, db *store.DB, settings store.BuildSettings, watch func(Progress)) (*Result, error) {
	if err := Check(settings); err != nil {
		return nil, err
	}
	result := &Result{Settings: settings, Warnings: []string{}}
	err := db.Rebuild(ctx, func(source *store.Tx, out *store.Rebuild) (store.BuildState, error) {
		b := builder{Result: result, ctx: ctx, source: source, out: out, watch: watch}
		err := b.run()
		return store.BuildState{Settings: settings, Matching: result.Photos, Summary: result.Summary}, err
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}

type builder struct {
	*Result
	ctx      context.Context
	source   *store.Tx
	out      *store.Rebuild
	watch    func(Progress)
	progress Progress
	// pois is in id order. Everywhere else a POI is its place in this list.
	pois []tourkit.POI
}

func (b *builder) run() (err error) {
	if b.pois, err = b.source.POIs(); err != nil {
		return err
	}
	if b.POIs = len(b.pois); b.POIs == 0 {
		return b.source.NoPOIs()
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
	return nil
}

func (b *builder) warn(message string) {
	b.Warnings = append(b.Warnings, message)
}

func (b *builder) warnIfUnplannable() {
	const remedy = "build with --default-visit 45m to plan them anyway"
	switch {
	case b.PlannablePOIs > 0:
	case b.Dropped[rarePOI].Sequences > 0:
		b.warn("no POI can be planned, as none has a valid visit; lower --min-visits, or " + remedy)
	default:
		b.warn("no POI can be planned, as none has a valid visit; add photos, or " + remedy)
	}
}
