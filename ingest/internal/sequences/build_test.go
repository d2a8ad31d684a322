package sequences

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tourkit"
	"tourkit/geo"
)

func photoAt(id string, lat, lon float64, accuracy int) tourkit.Photo {
	return tourkit.Photo{ID: id, UserID: "ann", Located: true, Location: geo.Point{Lat: lat, Lon: lon}, Accuracy: accuracy}
}

func TestMatching(t *testing.T) {
	here := geo.Point{Lat: 50, Lon: 10}
	c := newCity(t, tourkit.POI{ID: "10", Location: here}, tourkit.POI{ID: "9", Location: here}, threePOIs[1])
	given, orphan := photoAt("given", 50, 10, 3), photoAt("orphan", 50.01, 10, 0)
	given.POI, orphan.POI = "B", "purged"
	edge := photoAt("edge", 50.0009, 10, 16)
	c.addPhotos(given, orphan, edge, photoAt("inside", 50.00089, 10, 16), photoAt("vague", 50, 10, 11))
	result := c.build(func(s *tourkit.BuildSettings) { s.MinAccuracy, s.Radius = 12, geo.Distance(edge.Location, here) })
	c.want(`SELECT photo_id, poi_id, round(distance_m) FROM photo_matches`, "given B 1113 | inside 9 99 | orphan B 0")
	if want := (tourkit.Matching{Matched: 3, Inaccurate: 1, Unmatched: 1}); result.Photos != want {
		t.Errorf("got %+v, want %+v", result.Photos, want)
	}
}

func TestWhyNothingMatched(t *testing.T) {
	for want, photo := range map[string]tourkit.Photo{
		"223 m away, so raise the setting radius": photoAt("1", 49.998, 10, 0),
		"seem swapped":                   photoAt("1", 10, 50, 0),
		"1113 km apart":                  photoAt("1", 40, 10, 0),
		"lower the setting min_accuracy": photoAt("1", 50, 10, 3),
		"POIs that the database lacks":   {ID: "1", POI: "purged"},
	} {
		c := newCity(t, threePOIs...)
		c.addPhotos(photo)
		warning := c.build(func(s *tourkit.BuildSettings) { s.MinAccuracy = 12 }).Warnings[0]
		if !strings.HasPrefix(warning, "no photo matches any POI") || !strings.Contains(warning, want) {
			t.Errorf("got %q, want %q", warning, want)
		}
	}
}

func TestSplitting(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "", fmt.Sprintf("A-5 A%d B%d B%d C%d", 8*hour-5, 8*hour-4, 16*hour-4, 24*hour-3))
	c.addOuting("bob", "007", "A0 A20")
	c.addOuting("bob", "8", "B10 B30")
	for split, want := range map[tourkit.Split]string{
		tourkit.SplitAuto: "007 2 | 8 2 | ann:-5 2 | ann:28796 2 | ann:86397 1",
		tourkit.SplitSpan: "ann:-5 2 | ann:28796 2 | ann:86397 1 | bob:0 4",
		tourkit.SplitGap:  "ann:-5 4 | ann:86397 1 | bob:0 4",
	} {
		c.build(func(s *tourkit.BuildSettings) { s.Split = split })
		c.want(`SELECT id, photos FROM sequences`, want)
	}
}

func TestSequenceIDsStayUnique(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "1", "A0")
	c.addOuting("bob", "1", "A0")
	c.addOuting("cat", "cat:5", "A0")
	c.addOuting("cat", "", "A5")
	c.build()
	c.want(`SELECT id, started_at FROM sequences`, "ann/1 0 | bob/1 0 | cat:5 0 | cat:5+ 5")
}

func TestEqualTimes(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "1", "A0 B0 C0")
	c.addOuting("bob", "", "A0 B0 C0")
	c.build()
	c.want(`SELECT group_concat(poi_id, '' ORDER BY position) FROM visits GROUP BY sequence_id`, "ABC | CBA")
}

func TestSortKeysOrderIDsAsTheRestOfTourkitDoes(t *testing.T) {
	id := rapid.StringMatching(`[0019a]{0,4}`)
	rapid.Check(t, func(t *rapid.T) {
		ids := rapid.SliceOfN(id, 20, 20).Draw(t, "ids")
		slices.SortFunc(ids, func(a, b string) int { return bytes.Compare(appendID(nil, a), appendID(nil, b)) })
		if !slices.IsSortedFunc(ids, tourkit.CompareIDs) {
			t.Fatalf("sorted as %q", ids)
		}
	})
}

func TestTheFirstReasonToDropApplies(t *testing.T) {
	c := newCity(t, threePOIs...)
	for id, photos := range []string{"C0", "C0 A0 C0", "A0 B1 A28801", "A0 C1 A2", "A0 C9", "A0 B28800", "B0 B1"} {
		c.addOuting("ann", fmt.Sprint(id), photos)
	}
	// B has three visits, one of them in a dropped sequence. C has two that count.
	result := c.build(func(s *tourkit.BuildSettings) { s.MinVisits = 3 })
	c.want(`SELECT dropped_reason FROM sequences`, "single_photo | zero_duration | too_long | cycle | rare_poi | <nil> | <nil>")
	c.want(`SELECT * FROM city_summary`, "4 1 7 2 2 1")
	if got, want := fmt.Sprint(result.Dropped), "[{single_photo 1 1} {zero_duration 1 3} {too_long 1 3} {cycle 1 3} {rare_poi 1 2}]"; got != want {
		t.Errorf("dropped %s, want %s", got, want)
	}
}

func TestStatistics(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "", "A0 A5 A900 B1000 B4600 C5000")
	c.addOuting("bob", "", "A0 A2700 C3000")
	c.build()
	c.want(`SELECT position, poi_id, arrived_at, departed_at, photos FROM visits WHERE sequence_id = 'ann:0'`, "1 A 0 900 3 | 2 B 1000 4600 2 | 3 C 5000 5000 1")
	c.want(`SELECT poi_id, popularity, mean_visit_s, photos, visit_class FROM poi_stats`, "A 2 1800 5 quick | B 1 3600 2 normal | C 2 0 2 quick")
	c.want(`SELECT * FROM user_interests`, "ann Museum 1.5 2 | bob Museum 1.5 1")
}

func TestStatedValuesAndTheDefaultVisit(t *testing.T) {
	pois := append(slices.Clone(threePOIs), tourkit.POI{ID: "D"})
	pois[0].VisitMinutes, pois[1].Popularity, pois[2].VisitMinutes = new(61.0), new(4.5), new(10.0)
	c := newCity(t, pois...)
	c.addOuting("ann", "", "A0 A1830")
	const stats = `SELECT poi_id, popularity, mean_visit_s, visit_class FROM poi_stats`
	c.build()
	c.want(stats, "A 1 3660 long | B 4.5 0 quick | C 1 600 quick")
	c.want(`SELECT interest FROM user_interests`, "0.5")
	c.build(func(s *tourkit.BuildSettings) { s.DefaultVisit = 2700 })
	c.want(stats, "A 1 3660 long | B 4.5 2700 normal | C 1 600 quick | D 1 2700 normal")
}

func TestTheOrderOfImportsNeverMatters(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	photos := make([]tourkit.Photo, 3000)
	for i := range photos {
		photos[i] = photoAt(fmt.Sprint(i), 50+0.01*float64(random.IntN(3))+0.001*random.Float64(), 10, 16)
		photos[i].UserID, photos[i].TakenAt = fmt.Sprint(random.IntN(60)), random.Int64N(40)*3*hour
	}
	var first string
	for _, imports := range []int{1, 7} {
		random.Shuffle(len(photos), func(i, j int) { photos[i], photos[j] = photos[j], photos[i] })
		c := newCity(t, threePOIs...)
		for part := range slices.Chunk(photos, len(photos)/imports) {
			c.addPhotos(part...)
		}
		c.build(func(s *tourkit.BuildSettings) {
			s.Radius, s.MinAccuracy, s.MaxDuration, s.MinVisits = 90, 12, 4*hour, 3
		})
		c.want(`SELECT radius_m, min_accuracy, split, max_duration_s, min_visits, valid_sequences > 100 FROM last_build`, "90 12 auto 14400 3 1")
		var export string
		for _, table := range []string{"photo_matches", "sequences", "visits", "poi_stats", "user_interests", "city_summary"} {
			export += c.rows(`SELECT * FROM ` + table)
		}
		if first == "" {
			first = export
		} else if export != first {
			t.Error("the two builds differ")
		}
	}
}

func TestABuildKeepsAnalystsWork(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "", "A0 A60")
	c.build()
	_, err := c.analyst.Exec(`CREATE TABLE notes (sequence REFERENCES sequences ON DELETE CASCADE, note);
		INSERT INTO notes VALUES ('ann:0', 'rainy');
		CREATE VIEW noted AS SELECT photos, note FROM sequences JOIN notes ON sequence = id;
		CREATE INDEX by_poi ON visits (poi_id)`)
	check(t, err)
	c.addOuting("bob", "", "A0 A60")
	c.build()
	c.want(`SELECT * FROM noted`, "2 rainy")
	c.want(`SELECT count(*) FROM visits INDEXED BY by_poi WHERE poi_id = 'A'`, "2")
}

func TestAFailedBuildLeavesTheLastOne(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "", "A0 A60")
	c.build()
	_, err := c.analyst.Exec(`UPDATE photos SET taken_at = 'noon' WHERE taken_at = 60`)
	check(t, err)
	if _, err := Build(t.Context(), c.db, Defaults(), Options{}); err == nil || !strings.Contains(err.Error(), "taken_at is noon") {
		t.Errorf("got %v", err)
	}
	c.want(`SELECT photos, stale FROM sequences, city`, "2 1")
}

func TestALargeBuildReportsEachStepAndCanBeStopped(t *testing.T) {
	c := newCity(t, threePOIs...)
	photos := make([]tourkit.Photo, progressInterval+500)
	for i := range photos {
		photos[i] = tourkit.Photo{ID: fmt.Sprint(i), UserID: fmt.Sprint(i % 1000), TakenAt: int64(i), POI: "A"}
	}
	c.addPhotos(photos...)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var steps []string
	_, err := Build(ctx, c.db, Defaults(), Options{Watch: func(p Progress) {
		if steps = append(steps, fmt.Sprint(p.Step, " ", p.Total)); p.Step == "Storing" {
			cancel()
		}
	}})
	if got := strings.Join(steps, ", "); !errors.Is(err, context.Canceled) || got != "Matching 100500, Splitting 100500, Storing 100500" {
		t.Errorf("steps %s, error %v", got, err)
	}
	c.want(`SELECT count(*) FROM photo_matches`, "0")
}
