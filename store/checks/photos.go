package checks

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/statistics"
	"tourkit/internal/words"
)

// photoTally is what one pass over the photos tells. They are matched to the POIs
// afresh, by the last build's radius, so that it holds for a city that has changed since.
type photoTally struct {
	photos, unmatched int
	users             map[string]*userTally
	// lostPOIs counts the unmatched photos by the POI that they name and the city lacks.
	lostPOIs map[string]int
	// misdated counts the photos from the future or from a clock that was never set.
	misdated int
	example  tourkit.Photo
	// strays holds the unmatched photos that have a good position.
	strays *userGrid
	pois   *geo.Index
	radius float64
}

type userTally struct {
	statistics.Span
	number  uint32
	located bool
}

const (
	defaultRadius = 100
	// blockAccuracy is the least of Flickr's levels that places a photo better than in its district.
	blockAccuracy = 12
)

func (s *subject) tallyPhotos() (*photoTally, error) {
	t := &photoTally{users: map[string]*userTally{}, lostPOIs: map[string]int{}, radius: cmp.Or(s.build.Settings.Radius, defaultRadius)}
	if len(s.pois) == 0 {
		return t, nil
	}
	points := make([]geo.Point, len(s.pois))
	for i, poi := range s.pois {
		points[i] = poi.Location
	}
	t.pois, t.strays = geo.NewIndex(points), newUserGrid(s.middle())
	tomorrow := s.Now.Add(day).Unix()
	return t, s.tx.EachPhoto(func(photo *tourkit.Photo, _ int64) error {
		count := max(photo.Count, 1)
		t.photos += count
		user := t.users[photo.UserID]
		if user == nil {
			user = &userTally{number: uint32(len(t.users))}
			t.users[photo.UserID] = user
		}
		user.Span, user.located = user.With(photo), user.located || photo.Located
		if photo.TakenAt > tomorrow || isUnsetClock(photo.TakenAt) {
			t.misdated, t.example = t.misdated+count, *photo
		}
		if _, given := s.byID[photo.POI]; given && photo.POI != "" {
			return nil
		}
		if photo.Located {
			if _, _, near := t.pois.Nearest(photo.Location, t.radius); near {
				return nil
			}
			if photo.Accuracy == 0 || photo.Accuracy >= max(blockAccuracy, s.build.Settings.MinAccuracy) {
				t.strays.add(photo.Location, user.number)
			}
		}
		if t.unmatched += count; photo.POI != "" && len(t.lostPOIs) < tourkit.MaxPOIs {
			t.lostPOIs[photo.POI] += count
		}
		return nil
	})
}

// The first days of 1970, 1980 and 2000, from which cameras' clocks start.
var clockStarts = [...]int64{0, 315532800, 946684800}

func isUnsetClock(unix int64) bool {
	return slices.ContainsFunc(clockStarts[:], func(start int64) bool { return unix >= start && unix < start+int64(day/time.Second) })
}

// unmatchedPhotos is quiet about most of a crawl being at no POI, which is usual.
func unmatchedPhotos(s *subject) (findings []Finding, err error) {
	const fewestPhotos, mostUnmatched = 20, 0.98
	t, err := s.photos()
	if err != nil {
		return nil, err
	}
	if len(t.lostPOIs) > 0 {
		ids, photos := slices.SortedFunc(maps.Keys(t.lostPOIs), tourkit.CompareIDs), 0
		for _, count := range t.lostPOIs {
			photos += count
		}
		findings = append(findings, Finding{
			Text:   fmt.Sprintf("The city lacks %s named by %s: %s.", words.Plural(len(ids), "POI"), shareOf(photos, t.photos, "photo"), someOf(ids)),
			Remedy: "Import the list of POIs that came with the photos.",
		})
	} else if t.photos >= fewestPhotos && float64(t.unmatched) > mostUnmatched*float64(t.photos) {
		findings = append(findings, Finding{
			Text:   fmt.Sprintf("No POI is within %g m of %s.", t.radius, shareOf(t.unmatched, t.photos, "photo")),
			Remedy: "Check that both are of one city, with latitude and longitude the right way round; or add POIs, or raise the build's radius.",
		})
	}
	return findings, nil
}

func oddDates(s *subject) ([]Finding, error) {
	const oneIn = 100
	t, err := s.photos()
	if err != nil || t.misdated*oneIn <= t.photos {
		return nil, err
	}
	return []Finding{{
		Text: fmt.Sprintf("The date is in the future, or the one that a camera's clock starts from, on %s; photo %s has %s.",
			shareOf(t.misdated, t.photos, "photo"), t.example.ID, date(t.example.TakenAt)),
		Remedy: "Check the column and the format of the times, and import the photos again.",
	}}, nil
}
