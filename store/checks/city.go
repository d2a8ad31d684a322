package checks

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
	"tourkit/internal/words"
)

func unplannable(s *subject) ([]Finding, error) {
	switch {
	case len(s.pois) == 0:
		return []Finding{{Text: "The city has no POIs.", Remedy: "Import an extract or a list of POIs, or crawl places."}}, nil
	case len(s.pois) > tourkit.MaxPOIs:
		return []Finding{{
			Text:   fmt.Sprintf("The city has %s, and a plan takes at most %s.", words.Plural(len(s.pois), "POI"), words.Count(tourkit.MaxPOIs)),
			Remedy: "Lower a source's limit, or purge a source.",
		}}, nil
	case s.build.Built && !s.build.Stale && len(s.ranked) == 0:
		return []Finding{{
			Text:   fmt.Sprintf("None of the city's %s has a valid visit or a visit length, so nothing can be planned.", words.Plural(len(s.pois), "POI")),
			Remedy: "Add photos, or build with --default-visit 45m.",
		}}, nil
	}
	return nil, nil
}

func staleBuild(s *subject) ([]Finding, error) {
	const remedy = "Refresh the city, or run 'tourkit build' with your usual flags, and check again."
	if s.build.Stale {
		return []Finding{{Text: fmt.Sprintf("POIs or photos have changed since the build of %s, which plans and the checks of visits still follow.", date(s.build.BuiltAt)), Remedy: remedy}}, nil
	}
	hasPhotos, err := s.tx.HasPhotos()
	if !s.build.Built && len(s.pois) > 0 && (hasPhotos || len(s.ranked) < len(s.pois)) {
		return []Finding{{Text: "The city has not been built, so it cannot be planned, and its visits were not checked.", Remedy: remedy}}, err
	}
	return nil, err
}

// googleTerm is how long Google's terms let coordinates be kept.
const googleTerm = 30 * day

// staleSources passes over published datasets, which never change, and travel times, which are asked for once.
func staleSources(s *subject) (findings []Finding, err error) {
	type feed struct {
		source, kind      string
		started, finished int64
	}
	feeds, err := citydb.Collect(s.tx, `SELECT source, kind, max(started_at), ifnull(max(finished_at), 0) FROM loads
		WHERE kind <> 'travel' AND source NOT IN (SELECT value FROM json_each(?)) GROUP BY source, kind`,
		func(f *feed) []any { return []any{&f.source, &f.kind, &f.started, &f.finished} },
		citydb.JSONList([]string{sources.PlusTour, sources.PersTour, sources.CIKM, sources.Demo}))
	for _, f := range feeds {
		last := max(f.started, f.finished)
		if age := s.Now.Sub(time.Unix(last, 0)); age > s.MaxAge {
			findings = append(findings, Finding{
				Source: f.source, Text: fmt.Sprintf("The last load of %s from the source %s was on %s, %s ago.", f.kind, f.source, date(last), words.Plural(int(age/day), "day")),
				Remedy: "Load it again, or purge it if it is no longer wanted.",
			})
		}
	}
	kept, keptErr := s.keptTooLong()
	return append(findings, kept...), cmp.Or(err, keptErr)
}

// keptTooLong looks at the rows, since a nightly load of the same old file is always recent.
func (s *subject) keptTooLong() (findings []Finding, err error) {
	var streets, streetsLoad, google int64
	err = s.tx.QueryRow(`SELECT ifnull((SELECT fetched_at FROM streets), 0), ifnull((SELECT max(started_at) FROM loads WHERE kind = 'streets'), 0),
		ifnull((SELECT min(fetched_at) FROM pois WHERE source IN (SELECT value FROM json_each(?))), 0)`, citydb.JSONList(sources.OfGoogle)).Scan(&streets, &streetsLoad, &google)
	older := func(unix int64, age time.Duration) bool { return unix != 0 && s.Now.Sub(time.Unix(unix, 0)) > age }
	if older(streets, s.MaxAge) && !older(streetsLoad, s.MaxAge) {
		findings = append(findings, Finding{Source: sources.OSM, Text: "Every import of the extract since " + date(streets) + " has brought the same streets.", Remedy: "Download a newer extract."})
	}
	if older(google, googleTerm) {
		findings = append(findings, Finding{
			Source: sources.Google, Text: "Some POIs came from Google on " + date(google) + ", and its terms let coordinates be kept for 30 days.",
			Remedy: "Crawl the places again, or purge the source google.",
		})
	}
	return findings, err
}

func date(unix int64) string { return time.Unix(unix, 0).UTC().Format(time.DateOnly) }

// median sorts values, of which there must be some.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}
