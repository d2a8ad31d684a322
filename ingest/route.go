package ingest

import (
	"context"
	"fmt"

	"tourkit"
	"tourkit/geo/streets"
	"tourkit/ingest/internal/walks"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/streetmap"
	"tourkit/internal/words"
	"tourkit/store"
)

// RoutedWalks says what became of the walks between a city's POIs, as rows of travel_times.
type RoutedWalks struct {
	tourkit.Counts
	// Kept counts the pairs that keep an imported or crawled time, and Removed the routed times that no longer hold.
	Kept    int `json:"from_other_sources"`
	Removed int `json:"removed"`
	// NoRoute counts the ordered pairs that no walk joins.
	NoRoute int `json:"no_route"`
	// Outside names the POIs that are too far from a street, and keep their estimates.
	Outside []string `json:"outside"`
	// NearestOnly is set for a city of over 1,000 POIs. Only each one's 20 nearest are stored, and plans route the rest.
	NearestOnly bool `json:"nearest_only"`
}

// routeStored gives nil for a city with no streets.
func routeStored(ctx context.Context, db *store.DB, note func(warnings ...string)) (routed *RoutedWalks, err error) {
	var present bool
	err = tables(db).Read(ctx, func(tx *citydb.Tx) (err error) {
		present, err = streetmap.Exists(tx)
		return err
	})
	if !present {
		return nil, err
	}
	err = tables(db).Write(ctx, func(tx *citydb.Tx) (err error) {
		routed, err = routeAgain(ctx, tx, note)
		return err
	})
	return routed, err
}

func routeAgain(ctx context.Context, tx *citydb.Tx, note func(warnings ...string)) (*RoutedWalks, error) {
	network, err := streetmap.Network(tx)
	if network == nil {
		return nil, err
	}
	return route(ctx, tx, network, note)
}

func route(ctx context.Context, tx *citydb.Tx, network *streets.Network, note func(warnings ...string)) (*RoutedWalks, error) {
	done, err := walks.Route(ctx, tx, network)
	if err != nil {
		return nil, err
	}
	if len(done.Outside) > 0 {
		note(fmt.Sprintf("walks stay estimated for %s outside the extract, or over %d m from its streets: %s",
			words.Plural(len(done.Outside), "POI"), streets.LongestStep, someOf(done.Outside)))
	}
	if len(done.CutOff) > 0 {
		note(fmt.Sprintf("no street joins %s to most of the others, as on an island: %s", words.Plural(len(done.CutOff), "POI"), someOf(done.CutOff)))
	}
	return &RoutedWalks{
		Counts: done.Counts, Kept: done.Kept, Removed: done.Removed, NoRoute: done.NoRoute,
		Outside: append([]string{}, done.Outside...), NearestOnly: done.POIs > walks.AllPairsUpTo,
	}, nil
}
