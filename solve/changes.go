package solve

import (
	"context"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/solve/internal/cohorts"
	"tourkit/solve/internal/resolve"
)

// Resolve checks a tourist as [Prepared.Plan] would, and searches for nothing. It gives them with POIs
// by id and categories as the city spells them. A trip stays one tourist.
func (p *Prepared) Resolve(tourist tourkit.Tourist, options Options) (tourkit.Tourist, error) {
	_, resolved, err := p.resolveAlone(context.Background(), tourist, options)
	return resolved, err
}

// NearestChanges is for a tourist for whom nothing fits. Each answer is that tourist, resolved, with one
// thing changed as little as short searches found would do: the budget, a limit, the start, the date, or
// a POI or an end given up. Where no one change does, one answer may have several. Visitor limits play
// no part. If ctx ends, it gives what it has found.
func (p *Prepared) NearestChanges(ctx context.Context, tourist tourkit.Tourist, options Options) (_ []tourkit.Tourist, err error) {
	defer parallel.Recover(&err)
	f, resolved, err := p.resolveAlone(ctx, tourist, options)
	if err != nil {
		return nil, err
	}
	changed := f.explainer().Changes(ctx, resolved)
	for i, t := range changed {
		if t.LatestStart != nil && t.Start != nil && *t.Start > *t.LatestStart {
			changed[i].LatestStart = nil
		}
	}
	return changed, nil
}

func (p *Prepared) resolveAlone(ctx context.Context, tourist tourkit.Tourist, options Options) (*Fronts, tourkit.Tourist, error) {
	if err := p.admit(options); err != nil {
		return nil, tourkit.Tourist{}, err
	}
	cohort := alone(tourist)
	f, err := p.newFronts(ctx, cohort.Tourists, options)
	switch {
	case err != nil:
		return nil, tourkit.Tourist{}, cohorts.Locate(err, cohort.Places)
	case f.tourists[0].Day > 0:
		return f, resolve.WholeTrip(f.tourists[0]), nil
	default:
		return f, f.tourists[0], nil
	}
}
