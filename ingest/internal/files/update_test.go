package files

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
)

// answer gives a query's rows, with a space between them.
func answer(t *testing.T, tx *citydb.Tx, query string) string {
	t.Helper()
	rows, err := citydb.Collect(tx, query, func(row *string) []any { return []any{row} })
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(rows, " ")
}

func inLondon(t *testing.T, work func(tx *citydb.Tx, load func(tourkit.Kind, string) string)) {
	t.Helper()
	inTransaction(t, func(tx *citydb.Tx) {
		imported(t, tx, tourkit.KindPOIs, londonCSV, Options{})
		work(tx, func(kind tourkit.Kind, content string) string { return imported(t, tx, kind, content, Options{}) })
	})
}

func TestAColumnThatAFileLacksIsLeftAlone(t *testing.T) {
	inLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		load(tourkit.KindPOIs, "id,lat,lon,category,hours,popularity\n1,51.5033,-0.1195,Wheel,24/7,5")
		expect(t, load(tourkit.KindPOIs, "id,lat,lon\n1,51.5033,-0.1195"), "{Added:0 Updated:0 Unchanged:1 Rejected:0}")
		result, err := Import(t.Context(), tx, tourkit.KindPOIs, []Source{source("id,lat,lon\n1,51.5034,-0.1195")}, Options{})
		expect(t, fmt.Sprint(result.Replaced, err), "map[lat:1] <nil>")
		expect(t, answer(t, tx, `SELECT concat_ws('|', name, category, opening_hours, popularity, lat) FROM pois WHERE id = '1'`), "London Eye|Wheel|24/7|5.0|51.5034")
		expect(t, load(tourkit.KindPOIs, "id,lat,lon,name\n1,51.5034,-0.1195,"), "{Added:0 Updated:1…", `warning f:2: an empty cell removed the stored name of 1 POI, such as "London Eye"…`)

		load(tourkit.KindPhotos, "id,user,date,lat,lon,accuracy,poi,seqID\n7,ann,1374011485,51.5,-0.1,16,1,s")
		expect(t, load(tourkit.KindPhotos, "id,user,date,poi\n7,ann,1374011485,1"), "{Added:0 Updated:0 Unchanged:1…")
		expect(t, load(tourkit.KindPhotos, "id,user,date,poi\n7,bob,1374011485,1"), "{Added:0 Updated:1…", "warning f:2: 1 photo changed owner, such as 7 from ann to bob…")
		expect(t, answer(t, tx, `SELECT concat_ws('|', lat, accuracy, given_sequence, file_order) FROM photos`), "51.5|16|s|1")

		load(tourkit.KindTravel, "from,to,duration,distance\n1,2,1800,2200")
		expect(t, load(tourkit.KindTravel, "from,to,duration\n1,2,1900"), "{Added:0 Updated:1…")
		expect(t, answer(t, tx, `SELECT duration_s || '|' || distance_m FROM travel_times`), "1900|2200.0")
	})
}

func TestAMovedPOILosesItsTravelTimes(t *testing.T) {
	inLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		load(tourkit.KindTravel, "from,to,duration\n1,2,1800\n2,3,3600\n3,1,3000")
		load(tourkit.KindTravel, "from,to,cost,profit\n2,1,1900,0")
		load(tourkit.KindTravel, "from,to,duration,mode\n1,2,400,car")
		expect(t, load(tourkit.KindPOIs, "id,lat,lon\n1,51.5035,-0.1195"), "{Added:0 Updated:1…")
		expect(t, load(tourkit.KindPOIs, "id,lat,lon\n1,51.6,-0.1195"), "{Added:0 Updated:1…", "warning 1 POI moved by more than 50 m (1), which removed 4 travel times…")
		expect(t, answer(t, tx, `SELECT from_poi || to_poi FROM travel_times`), "23")
	})
}

func TestPlansChangeModeOnlyWithAWord(t *testing.T) {
	inLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		const walks, header, mode = "from,to,duration\n1,2,1800\n2,1,1800", "from,to,duration,mode\n", `SELECT travel_mode FROM city`
		load(tourkit.KindTravel, walks)
		expect(t, load(tourkit.KindTravel, header+"1,2,400,car"), "{Added:1…", "warning …plans still use the city's 2 walking times…mode = …")
		expect(t, answer(t, tx, mode), "walking")
		expect(t, load(tourkit.KindTravel, header+"2,1,400,car"), "{Added:1…", "warning plans now use the driving times…")
		expect(t, load(tourkit.KindTravel, walks), "{Added:0 Updated:0…", "warning …plans still use the city's 2 driving times…")
		expect(t, answer(t, tx, mode), "driving")
		expect(t, imported(t, tx, tourkit.KindTravel, header+"1,2,1800,foot\n1,3,500,car", Options{Mode: "walking"}), "{Added:0 Updated:0 Unchanged:1…", "warning plans now use the walking…")
		expect(t, answer(t, tx, mode), "walking")
	})
}

func TestAFileOverACrawledPOI(t *testing.T) {
	inTransaction(t, func(tx *citydb.Tx) {
		crawl := func() tourkit.Counts {
			load, _ := tx.BeginLoad(citydb.LoadInfo{Kind: tourkit.KindPOIs, Source: "google", Crawled: true})
			err := load.AddPOI(tourkit.POI{ID: "g", Name: "Eye", Location: geo.Point{Lat: 51.5, Lon: -0.1}}, citydb.Place{})
			counts, finishErr := load.Finish()
			expect(t, fmt.Sprint(err, finishErr), "<nil> <nil>")
			return counts
		}
		const row = `SELECT concat_ws('|', name, visit_minutes, source) FROM pois`
		crawl()
		expect(t, imported(t, tx, tourkit.KindPOIs, "id,lat,lon,visit_minutes\ng,51.5,-0.1,30", Options{}), "{Added:0 Updated:1…")
		expect(t, fmt.Sprint(crawl().Unchanged, " ", answer(t, tx, row)), "1 Eye|30.0|google")
		expect(t, imported(t, tx, tourkit.KindPOIs, "id,lat,lon,name\ng,51.5,-0.1,Wheel", Options{}), "{Added:0 Updated:1…", "warning f:2: …1 POI from google…purge…")
		expect(t, answer(t, tx, row), "Wheel|30.0|file")
	})
}

func TestNewPhotosJoinATie(t *testing.T) {
	inLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		orderAfter := func(ids ...string) string {
			const cells = ",ann,1374011485,1,s\n"
			load(tourkit.KindPhotos, "id,user,date,poi,seqID\n"+strings.Join(ids, cells)+cells)
			return answer(t, tx, `SELECT id FROM photos ORDER BY file_order`)
		}
		expect(t, orderAfter("c", "a"), "c a")
		expect(t, orderAfter("a", "c"), "c a")
		expect(t, orderAfter("d", "c"), "c a d")
		expect(t, orderAfter("c", "b", "a", "d"), "c b a d")
	})
}

func TestAnySubsetOfStoredRowsChangesNothing(t *testing.T) {
	const everything = `SELECT concat_ws('|', id, name, category, lat, lon, popularity, source, load_id) FROM pois
		UNION ALL SELECT concat_ws('|', id, user_id, taken_at, lat, accuracy, given_poi, given_sequence, file_order, source, load_id) FROM photos
		UNION ALL SELECT concat_ws('|', from_poi, to_poi, mode, duration_s, distance_m, source, load_id) FROM travel_times
		UNION ALL SELECT stale || travel_mode FROM city`
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 11))
		tables := randomCity(random)
		inTransaction(t, func(tx *citydb.Tx) {
			for _, table := range tables {
				if _, err := importAs(t.Context(), tx, "plustour", table.kind, []Source{source(table.csv())}, Options{}); err != nil {
					t.Fatal(err)
				}
			}
			answer(t, tx, `UPDATE city SET stale = 0 RETURNING id`)
			before := answer(t, tx, everything)
			for range 12 {
				part := tables[random.IntN(len(tables))].subset(random)
				counts, _, _ := strings.Cut(imported(t, tx, part.kind, part.csv(), Options{}), "\n")
				expect(t, counts, fmt.Sprintf("{Added:0 Updated:0 Unchanged:%d Rejected:0}", len(part.rows)))
			}
			if answer(t, tx, everything) != before {
				t.Errorf("seed %d: the city changed", seed)
			}
		})
	}
}

// randomTable has its needed columns first.
type randomTable struct {
	kind   tourkit.Kind
	header []string
	needed int
	rows   [][]string
}

func (r randomTable) csv() string {
	lines := []string{strings.Join(r.header, ",")}
	for _, row := range r.rows {
		lines = append(lines, strings.Join(row[:len(r.header)], ","))
	}
	return strings.Join(lines, "\n") + "\n"
}

// subset has some of the rows, shuffled, and may lack the last columns.
func (r randomTable) subset(random *rand.Rand) randomTable {
	r.rows = slices.Clone(r.rows)
	random.Shuffle(len(r.rows), func(i, j int) { r.rows[i], r.rows[j] = r.rows[j], r.rows[i] })
	r.rows, r.header = r.rows[:1+random.IntN(len(r.rows))], r.header[:r.needed+random.IntN(len(r.header)-r.needed+1)]
	return r
}

// randomCity has tied times, categories in several spellings, and two modes.
func randomCity(random *rand.Rand) []randomTable {
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	pois := randomTable{tourkit.KindPOIs, strings.Fields("id lat lon name category popularity"), 3, nil}
	photos := randomTable{tourkit.KindPhotos, strings.Fields("id user date poi seqID accuracy"), 4, nil}
	walks := randomTable{tourkit.KindTravel, strings.Fields("from to duration mode distance"), 4, nil}
	drives := walks
	for i := range 6 {
		pois.rows = append(pois.rows, []string{fmt.Sprint(i), fmt.Sprint("51.50", i), "-0.1", fmt.Sprint("Sight ", i), pick("Park", "PARK", "park", "Zoo", "zoo"), pick("", "7")})
		walks.rows = append(walks.rows, []string{fmt.Sprint(i), fmt.Sprint((i + 1) % 6), pick("", "700", "800"), "walking", pick("", "900")})
		drives.rows = append(drives.rows, []string{fmt.Sprint(i), fmt.Sprint((i + 1) % 6), "200", "driving", pick("", "900")})
	}
	for _, id := range random.Perm(300) {
		photos.rows = append(photos.rows, []string{fmt.Sprint(id), pick("ann", "bob"), fmt.Sprint(1374011485 + random.IntN(9)), fmt.Sprint(random.IntN(6)), pick("", "s", "t"), pick("", "16")})
	}
	return []randomTable{pois, photos, walks, drives}
}
