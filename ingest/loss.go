package ingest

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/words"
	"tourkit/store"
)

// DefaultMaxLoss is the max_loss of a city file that gives none. A refresh with no [Guard] warns of a larger loss.
const DefaultMaxLoss = 0.05

// Loss is what a refresh takes from one part of a city.
type Loss struct {
	// Of is "pois", "photos", "matched_photos", "stops" at which vehicles call, or "streets", which are counted in metres.
	Of     string `json:"of"`
	Before int    `json:"before"`
	Lost   int    `json:"lost"`
	// POIs names those that are lost.
	POIs []string `json:"pois,omitempty"`
}

// String is such as "6 of 100 POIs (6.0%): Marienplatz, …".
func (l Loss) String() string {
	amount := words.Count(l.Lost) + " of " + words.Plural(l.Before, map[string]string{"pois": "POI", "photos": "photo", "matched_photos": "matched photo", "stops": "stop"}[l.Of])
	if l.Of == "streets" {
		amount = words.Distance(l.Lost) + " of " + words.Distance(l.Before) + " of streets"
	}
	text := fmt.Sprintf("%s (%.1f%%)", amount, 100*l.share())
	if len(l.POIs) > 0 {
		text += ": " + someOf(l.POIs)
	}
	return text
}

func (l Loss) share() float64 { return float64(l.Lost) / float64(max(l.Before, 1)) }

// inventory is what a city has that a refresh could take.
type inventory struct {
	// pois has the most popular first.
	pois                   []tourkit.POI
	photos, streets, stops int
	build                  citydb.BuildState
}

func takeInventory(ctx context.Context, db *store.DB) (has inventory, err error) {
	err = tables(db).Read(ctx, func(tx *citydb.Tx) (err error) {
		has.pois, err = citydb.Collect(tx, `SELECT id, name, CAST(lat AS REAL), CAST(lon AS REAL) FROM pois LEFT JOIN poi_stats s ON s.poi_id = id ORDER BY s.popularity DESC, id`,
			func(p *tourkit.POI) []any { return []any{&p.ID, &p.Name, &p.Location.Lat, &p.Location.Lon} })
		// A record of the build that an edit has spoilt is about to be replaced, and only goes uncompared.
		if build, spoilt := tx.BuildState(); spoilt == nil {
			has.build = build
		}
		return cmp.Or(err, tx.QueryRow(`SELECT (SELECT count(*) FROM photos), ifnull((SELECT CAST(length_m AS INTEGER) FROM streets), 0),
			(SELECT count(*) FROM (SELECT DISTINCT feed, stop_id FROM transit_route_stops))`).Scan(&has.photos, &has.streets, &has.stops))
	})
	return has, err
}

// lossesOver lists the parts of which more than a share is missing from after.
func (before inventory) lossesOver(share float64, after inventory) []Loss {
	gone := before.poisMissingFrom(after)
	losses := []Loss{
		{Of: "pois", Before: len(before.pois), Lost: len(gone), POIs: gone},
		{Of: "photos", Before: before.photos, Lost: before.photos - after.photos},
		{Of: "streets", Before: before.streets, Lost: before.streets - after.streets},
		{Of: "stops", Before: before.stops, Lost: before.stops - after.stops},
	}
	// No refresh deletes a photo, but one can move it, or its POI, out of reach.
	if old, now := before.build, after.build; old.Built && now.Built && !old.Stale && !now.Stale &&
		old.Settings.Radius == now.Settings.Radius && old.Settings.MinAccuracy == now.Settings.MinAccuracy {
		losses = append(losses, Loss{Of: "matched_photos", Before: old.Matching.Matched, Lost: old.Matching.Matched - now.Matching.Matched})
	}
	return slices.DeleteFunc(losses, func(l Loss) bool { return l.share() <= share })
}

// poisMissingFrom does not let new POIs make up for lost ones. A place that has only changed its id is not lost.
func (before inventory) poisMissingFrom(after inventory) (labels []string) {
	const samePlace = 100 // metres
	ids, places := map[string]bool{}, map[string][]geo.Point{}
	for _, poi := range after.pois {
		ids[poi.ID], places[poi.Label()] = true, append(places[poi.Label()], poi.Location)
	}
	for _, poi := range before.pois {
		if !ids[poi.ID] && !slices.ContainsFunc(places[poi.Label()], func(p geo.Point) bool { return geo.Distance(p, poi.Location) < samePlace }) {
			labels = append(labels, poi.Label())
		}
	}
	return labels
}
