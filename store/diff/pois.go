package diff

import (
	"cmp"
	"slices"
	"strconv"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/survey"
	"tourkit/internal/units"
)

// POIs are paired by id. Each list has the most popular first.
type POIs struct {
	Total
	Added   []POI `json:"added"`
	Removed []POI `json:"removed"`
	Changed []POI `json:"changed"`
}

// POI is as the new city has it, unless it was removed.
type POI struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Rank is by popularity, from 1, and is shared by equals. It is 0 for a POI that cannot be planned.
	Rank int `json:"rank"`
	// Changes names its fields as the columns of pois are named.
	Changes []Change `json:"changes,omitempty"`
}

// Rank is a POI's standing in each city, as in [POI].
type Rank struct {
	ID            string  `json:"id"`
	Name          string  `json:"name"`
	Old           int     `json:"old"`
	New           int     `json:"new"`
	OldPopularity float64 `json:"old_popularity"`
	NewPopularity float64 `json:"new_popularity"`
}

// side is one city's POIs, most popular first, and its settings.
type side struct {
	pois     []standing
	byID     map[string]standing
	built    bool
	settings []field
}

type standing struct {
	POI
	popularity float64
	fields     []field
}

type field struct{ name, value string }

func readSide(tx *citydb.Tx) (side, error) {
	build, figures, err := survey.POIs(tx)
	if err != nil {
		return side{}, err
	}
	pois, err := tx.POIs()
	mode, modeErr := tx.TravelMode()
	if err := cmp.Or(err, modeErr, tx.ReadDetails(pois)); err != nil {
		return side{}, err
	}
	s := side{byID: map[string]standing{}, built: build.Built, settings: append([]field{{"travel_mode", mode}, {"built", strconv.FormatBool(build.Built)}}, buildFields(build.Settings)...)}
	// Both lists are in the order of the ids.
	for i, poi := range pois {
		entry := standing{POI: POI{ID: poi.ID, Name: poi.Label()}, fields: poiFields(poi)}
		if figures[i].VisitClass != "" {
			entry.Rank, entry.popularity = 1, figures[i].Popularity
		}
		s.pois = append(s.pois, entry)
	}
	slices.SortStableFunc(s.pois, func(a, b standing) int { return cmp.Or(b.Rank-a.Rank, cmp.Compare(b.popularity, a.popularity)) })
	for i := range s.pois {
		if poi := &s.pois[i]; poi.Rank > 0 && i > 0 {
			if poi.Rank = i + 1; poi.popularity == s.pois[i-1].popularity {
				poi.Rank = s.pois[i-1].Rank
			}
		}
		s.byID[s.pois[i].ID] = s.pois[i]
	}
	return s, nil
}

func poiFields(p tourkit.POI) []field {
	details, visitors := cmp.Or(p.Details, &tourkit.Details{}), ""
	if p.Visitors != nil {
		visitors = strconv.Itoa(*p.Visitors)
	}
	return []field{
		{"name", p.Name}, {"category", p.Category}, {"lat", number(&p.Location.Lat)}, {"lon", number(&p.Location.Lon)},
		{"opening_hours", p.OpeningHours}, {"popularity", number(p.Popularity)}, {"visit_minutes", number(p.VisitMinutes)},
		{"bandwidth_mbps", number(p.BandwidthMbps)}, {"visitors", visitors}, {"source", p.Source},
		{"assumed_opening_hours", p.AssumedOpeningHours}, {"assumed_visit_minutes", unlessZero(p.AssumedVisitMinutes)},
		{"website", details.Website}, {"wikipedia", details.Wikipedia}, {"fee", details.Fee}, {"wheelchair", details.Wheelchair},
	}
}

// buildFields has the keys of a city file's [build].
func buildFields(s tourkit.BuildSettings) []field {
	count := "visits"
	if s.CountUsers {
		count = "users"
	}
	return []field{
		{"radius", number(&s.Radius)}, {"min_accuracy", strconv.Itoa(s.MinAccuracy)}, {"split", string(s.Split)},
		{"max_duration", units.SpellDuration(s.MaxDuration)}, {"min_visits", strconv.Itoa(s.MinVisits)},
		{"default_visit", units.SpellDuration(s.DefaultVisit)}, {"max_user_span", units.SpellDays(s.MaxUserSpan)}, {"count", count},
	}
}

func number(value *float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}

func unlessZero(value float64) string {
	if value == 0 {
		return ""
	}
	return number(&value)
}

func changes(before, after []field) []Change {
	found := []Change{}
	for i, old := range before {
		if old != after[i] {
			found = append(found, Change{old.name, old.value, after[i].value})
		}
	}
	return found
}

func (d *Diff) comparePOIs(oldCity, newCity *citydb.Tx) error {
	before, beforeErr := readSide(oldCity)
	after, afterErr := readSide(newCity)
	if err := cmp.Or(beforeErr, afterErr); err != nil {
		return err
	}
	if !before.built || !after.built {
		// Only the travel mode and the lack of a build can be compared.
		before.settings = before.settings[:2]
	}
	d.Settings, d.Ranks = changes(before.settings, after.settings), []Rank{}
	d.POIs = POIs{Total: Total{len(before.pois), len(after.pois)}, Added: []POI{}, Removed: []POI{}, Changed: []POI{}}
	for _, old := range before.pois {
		if _, stays := after.byID[old.ID]; !stays {
			d.POIs.Removed = append(d.POIs.Removed, old.POI)
		}
	}
	for _, poi := range after.pois {
		old, was := before.byID[poi.ID]
		if !was {
			d.POIs.Added = append(d.POIs.Added, poi.POI)
			continue
		}
		if poi.Changes = changes(old.fields, poi.fields); len(poi.Changes) > 0 {
			d.POIs.Changed = append(d.POIs.Changed, poi.POI)
		}
		if old.Rank != poi.Rank || old.popularity != poi.popularity {
			d.Ranks = append(d.Ranks, Rank{poi.ID, poi.Name, old.Rank, poi.Rank, old.popularity, poi.popularity})
		}
	}
	best := func(r Rank) int { return min(cmp.Or(r.Old, r.New), cmp.Or(r.New, r.Old)) }
	slices.SortStableFunc(d.Ranks, func(a, b Rank) int { return best(a) - best(b) })
	return nil
}
