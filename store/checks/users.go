package checks

import (
	"cmp"
	"database/sql"
	"fmt"
	"maps"
	"slices"

	"tourkit/internal/citydb/survey"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// visitTally counts one POI's valid visits and their users.
type visitTally struct {
	all, residents headcount
	// keenest is the user with the most visits.
	keenest       string
	keenestVisits int
}

type headcount struct{ visits, users int }

func (s *subject) tallyVisits() (map[string]*visitTally, error) {
	photos, err := s.photos()
	if err != nil {
		return nil, err
	}
	tallies := map[string]*visitTally{}
	return tallies, s.tx.Each(`SELECT v.poi_id, s.user_id, count(*) FROM sequences s CROSS JOIN visits v ON v.sequence_id = s.id
		WHERE s.dropped_reason IS NULL GROUP BY s.user_id, v.poi_id`, func(rows *sql.Rows) error {
		var poi, user string
		var visits int
		if err := rows.Scan(&poi, &user, &visits); err != nil {
			return err
		}
		t := tallies[poi]
		if t == nil {
			t = &visitTally{}
			tallies[poi] = t
		}
		t.all = headcount{t.all.visits + visits, t.all.users + 1}
		if u := photos.users[user]; u != nil && float64(u.Seconds()) > s.ResidentSpan.Seconds() {
			t.residents = headcount{t.residents.visits + visits, t.residents.users + 1}
		}
		if visits > t.keenestVisits {
			t.keenest, t.keenestVisits = user, visits
		}
		return nil
	})
}

// fewestVisits is the least that a share of visits is judged on.
const fewestVisits = 10

// rankedByPhotos lists the POIs whose popularity the photos decide, most popular first.
func (s *subject) rankedByPhotos(tallies map[string]*visitTally) []survey.POI {
	return slices.DeleteFunc(slices.Clone(s.ranked), func(p survey.POI) bool { return tallies[p.ID] == nil || s.byID[p.ID].Popularity != nil })
}

func dominantUsers(s *subject) (findings []Finding, err error) {
	if s.build.Settings.CountUsers {
		return nil, nil
	}
	tallies, err := s.visits()
	for _, poi := range s.rankedByPhotos(tallies) {
		if t := tallies[poi.ID]; t.all.visits >= fewestVisits && t.keenestVisits > 1 && float64(t.keenestVisits)/float64(t.all.visits) >= s.MaxUserShare {
			findings = append(findings, Finding{
				POI: poi.ID, User: t.keenest, Text: fmt.Sprintf("At %s, the user %s made %s.", s.named(poi.ID), t.keenest, shareOf(t.keenestVisits, t.all.visits, "visit")),
				Remedy: "Build with --count users, so that each user counts once at a POI.",
			})
		}
	}
	return findings, err
}

func bulkUploaders(s *subject) (findings []Finding, err error) {
	// Among a few users, a large share is no surprise.
	const fewestUsers, fewestPhotos, oneIn = 50, 200, 10
	t, err := s.photos()
	if err != nil || len(t.users) < fewestUsers {
		return nil, err
	}
	var counts []float64
	for _, user := range t.users {
		counts = append(counts, float64(user.Photos))
	}
	usual := int(median(counts))
	for _, name := range slices.Sorted(maps.Keys(t.users)) {
		if photos := t.users[name].Photos; photos >= fewestPhotos && photos*oneIn >= t.photos {
			findings = append(findings, Finding{
				User: name, Text: fmt.Sprintf("The user %s took %s, where the median user took %s.", name, shareOf(photos, t.photos, "photo"), words.Count(usual)),
				Remedy: "Popularity counts visits, so this mostly skews counts of photos. If the account is a firm's or a robot's, delete its photos.",
			})
		}
	}
	return findings, nil
}

// residents speaks where they make over half of the visits, or lift a POI well into the top ten.
func residents(s *subject) (findings []Finding, err error) {
	const top, fewestInCity = 10, 100
	tallies, err := s.visits()
	ranked := s.rankedByPhotos(tallies)
	var all, theirs int
	for _, t := range tallies {
		all, theirs = all+t.all.visits, theirs+t.residents.visits
	}
	if all < fewestInCity || theirs == 0 || s.build.Settings.MaxUserSpan > 0 {
		return nil, err
	}
	span := units.SpellDays(int(s.ResidentSpan.Seconds()))
	remedy := "To rank by visitors alone, build with --max-user-span " + span + "."
	if 2*theirs > all {
		findings = append(findings, Finding{Remedy: remedy, Text: fmt.Sprintf("Residents and repeat visitors, whose photos here span over %s, made %s.", span, shareOf(theirs, all, "visit"))})
	}
	without := func(poi survey.POI) int {
		t := tallies[poi.ID]
		if s.build.Settings.CountUsers {
			return t.all.users - t.residents.users
		}
		return t.all.visits - t.residents.visits
	}
	reranked := slices.SortedStableFunc(slices.Values(ranked), func(a, b survey.POI) int { return cmp.Compare(without(b), without(a)) })
	for i, poi := range ranked[:min(top, len(ranked))] {
		// A fall of a place or two is chance.
		t, rank := tallies[poi.ID], slices.IndexFunc(reranked, func(p survey.POI) bool { return p.ID == poi.ID })
		if rank >= max(top, i+3) && t.all.visits >= fewestVisits {
			findings = append(findings, Finding{POI: poi.ID, Remedy: remedy, Text: fmt.Sprintf("At %s, residents and repeat visitors made %s. Without them it falls from rank %d to %d.",
				s.named(poi.ID), shareOf(t.residents.visits, t.all.visits, "visit"), i+1, rank+1)})
		}
	}
	return findings, err
}
