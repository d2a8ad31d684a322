package checks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/survey"
	"tourkit/internal/words"
	"tourkit/store"
)

// subject is the city under check, with what several checks need of it.
type subject struct {
	Settings
	tx    *citydb.Tx
	build citydb.BuildState
	// pois is in the order of the ids.
	pois []tourkit.POI
	byID map[string]tourkit.POI
	// ranked lists the POIs that can be planned, most popular first.
	ranked []survey.POI
	// These take a pass over a large table, when a check first asks.
	photos func() (*photoTally, error)
	visits func() (map[string]*visitTally, error)
}

func newSubject(snapshot *store.Snapshot, settings Settings) (s *subject, err error) {
	s = &subject{Settings: settings, tx: (*citydb.Tx)(snapshot), byID: map[string]tourkit.POI{}}
	if s.build, s.ranked, err = survey.POIs(s.tx); err != nil {
		return nil, err
	}
	s.ranked = slices.DeleteFunc(s.ranked, func(p survey.POI) bool { return p.VisitClass == "" })
	slices.SortStableFunc(s.ranked, func(a, b survey.POI) int { return cmp.Compare(b.Popularity, a.Popularity) })
	if s.pois, err = s.tx.POIs(); err != nil {
		return nil, err
	}
	if err := s.tx.ReadDetails(s.pois); err != nil {
		return nil, err
	}
	for _, poi := range s.pois {
		s.byID[poi.ID] = poi
	}
	s.photos, s.visits = sync.OnceValues(s.tallyPhotos), sync.OnceValues(s.tallyVisits)
	return s, nil
}

// named is a POI's name and id, for a finding's text.
func (s *subject) named(id string) string {
	if name := s.byID[id].Name; name != "" {
		return fmt.Sprintf("%s (%s)", name, id)
	}
	return "POI " + id
}

// shareOf writes "91 of 143 visits (64%)".
func shareOf(part, whole int, noun string) string {
	percent := fmt.Sprintf("%.0f%%", 100*float64(part)/float64(max(whole, 1)))
	if 100*part < whole {
		percent = "under 1%"
	}
	return fmt.Sprintf("%s of %s (%s)", words.Count(part), words.Plural(whole, noun), percent)
}

// someOf lists the first few items.
func someOf(items []string) string {
	const few = 3
	if len(items) <= few {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %s more", strings.Join(items[:few], ", "), words.Count(len(items)-few))
}
