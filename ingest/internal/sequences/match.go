package sequences

import (
	"fmt"
	"math"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb/derived"
	"tourkit/internal/spill"
)

// matcher finds each photo's POI.
type matcher struct {
	*builder
	byID  map[string]int
	index *geo.Index
	// strays is a sample of the unmatched photos' locations, to explain a failure.
	strays []geo.Point
}

const straySample = 1000

// match stores the matches, and gives the matched photos to sorter.
func (b *builder) match(sorter *spill.Sorter) error {
	m := matcher{builder: b, byID: make(map[string]int, len(b.pois))}
	points := make([]geo.Point, len(b.pois))
	for i, poi := range b.pois {
		m.byID[poi.ID], points[i] = i, poi.Location
	}
	m.index = geo.NewIndex(points)
	aliases, err := b.source.Aliases()
	if err != nil {
		return err
	}
	for alias, id := range aliases {
		if i, found := m.byID[id]; found {
			m.byID[alias] = i
		}
	}

	photos, err := b.source.CountPhotos()
	if err != nil {
		return err
	}
	b.begin("Matching", photos)
	var key, value []byte
	err = b.source.EachPhoto(func(photo *tourkit.Photo, fileOrder int64) error {
		b.advance(1)
		if b.spans != nil {
			b.spans.Add(photo)
		}
		poi, meters, found := m.find(photo)
		if !found {
			return nil
		}
		b.Photos.Matched += photosIn(photo)
		if b.Settings.Split != tourkit.SplitAuto {
			photo.SequenceID = ""
		}
		key, value = appendSortKey(key[:0], photo, fileOrder), spill.AppendInt(spill.AppendInt(spill.AppendInt(value[:0], poi), photosIn(photo)), photo.StaySeconds)
		if err := sorter.Add(key, value); err != nil {
			return err
		}
		return b.out.AddMatch(derived.Match{Photo: photo.ID, POI: b.pois[poi].ID, Meters: meters, Located: photo.Located})
	})
	if b.Photos.Matched == 0 && photos > 0 {
		b.warn("no photo matches any POI" + m.diagnosis())
	}
	return err
}

// photosIn is more than one for a row that is a whole visit.
func photosIn(row *tourkit.Photo) int { return max(row.Count, 1) }

// find counts the photo if it has no POI.
func (m *matcher) find(photo *tourkit.Photo) (poi int, meters float64, found bool) {
	if poi, given := m.byID[photo.POI]; given && photo.POI != "" {
		if photo.Located {
			meters = geo.Distance(photo.Location, m.pois[poi].Location)
		}
		return poi, meters, true
	}
	if photo.Accuracy != 0 && photo.Accuracy < m.Settings.MinAccuracy {
		m.Photos.Inaccurate += photosIn(photo)
		return 0, 0, false
	}
	if photo.Located {
		if poi, meters, found = m.index.Nearest(photo.Location, m.Settings.Radius); found {
			return poi, meters, true
		}
		if len(m.strays) < straySample {
			m.strays = append(m.strays, photo.Location)
		}
	}
	m.Photos.Unmatched += photosIn(photo)
	return 0, 0, false
}

// diagnosis gives the likeliest reason why nothing matched.
func (m *matcher) diagnosis() string {
	if m.Photos.Inaccurate > m.Photos.Unmatched {
		return "; most are below the minimum accuracy, so lower " + m.Spell.Name("min_accuracy")
	}
	if len(m.strays) == 0 {
		return "; they name POIs that the database lacks, so import those"
	}
	nearest, nearestSwapped := math.Inf(1), math.Inf(1)
	for _, p := range m.strays {
		if _, meters, found := m.index.Nearest(p, nearest); found {
			nearest = meters
		}
		if _, meters, found := m.index.Nearest(geo.Point{Lat: p.Lon, Lon: p.Lat}, nearestSwapped); found {
			nearestSwapped = meters
		}
	}
	const sameCity = 20_000 // metres
	switch {
	case nearest < sameCity:
		return fmt.Sprintf(" within %g m; one is %.0f m away, so raise %s", m.Settings.Radius, nearest, m.Spell.Name("radius"))
	case nearestSwapped < sameCity:
		return "; latitude and longitude seem swapped in the photos or in the POIs"
	default:
		return fmt.Sprintf("; they lie about %.0f km apart, so check that both are of the same city", nearest/1000)
	}
}
