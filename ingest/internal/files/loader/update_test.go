package loader_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/photos"
	"tourkit/ingest/internal/files/pois"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/travel"
	"tourkit/internal/citydb"
)

func TestAColumnThatAFileLacksIsLeftAlone(t *testing.T) {
	filestest.InLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		load(tourkit.KindPOIs, "id,lat,lon,category,hours,popularity\n1,51.5033,-0.1195,Wheel,24/7,5")
		filestest.Expect(t, load(tourkit.KindPOIs, "id,lat,lon\n1,51.5033,-0.1195"), "{Added:0 Updated:0 Unchanged:1 Rejected:0}")
		result, err := files.Import(t.Context(), tx, tourkit.KindPOIs, []reader.Source{filestest.Source("id,lat,lon\n1,51.5034,-0.1195")}, reader.Options{})
		filestest.Expect(t, fmt.Sprint(result.Replaced, err), "map[lat:1] <nil>")
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT concat_ws('|', name, category, opening_hours, popularity, lat) FROM pois WHERE id = '1'`), "London Eye|Wheel|24/7|5.0|51.5034")
		filestest.Expect(t, load(tourkit.KindPOIs, "id,lat,lon,name\n1,51.5034,-0.1195,"), "{Added:0 Updated:1…", `warning f:2: an empty cell removed the stored name of 1 POI, such as "London Eye"…`,
			`warning f: no row has a value in "name"`)

		load(tourkit.KindPhotos, "id,user,date,lat,lon,accuracy,poi,seqID\n7,ann,1374011485,51.5,-0.1,16,1,s")
		filestest.Expect(t, load(tourkit.KindPhotos, "id,user,date,poi\n7,ann,1374011485,1"), "{Added:0 Updated:0 Unchanged:1…")
		filestest.Expect(t, load(tourkit.KindPhotos, "id,user,date,poi\n7,bob,1374011485,1"), "{Added:0 Updated:1…", "warning f:2: 1 photo changed owner, such as 7 from ann to bob…")
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT concat_ws('|', lat, accuracy, given_sequence, file_order) FROM photos`), "51.5|16|s|1")

		load(tourkit.KindTravel, "from,to,duration,distance\n1,2,1800,2200")
		filestest.Expect(t, load(tourkit.KindTravel, "from,to,duration\n1,2,1900"), "{Added:0 Updated:1…")
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT duration_s || '|' || distance_m FROM travel_times`), "1900|2200.0")
	})
}

func TestAMovedPOILosesItsTravelTimes(t *testing.T) {
	filestest.InLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		load(tourkit.KindTravel, "from,to,duration\n1,2,1800\n2,3,3600\n3,1,3000")
		load(tourkit.KindTravel, "from,to,cost,profit\n2,1,1900,0")
		load(tourkit.KindTravel, "from,to,duration,mode\n1,2,400,car")
		filestest.Expect(t, load(tourkit.KindPOIs, "id,lat,lon\n1,51.5035,-0.1195"), "{Added:0 Updated:1…")
		filestest.Expect(t, load(tourkit.KindPOIs, "id,lat,lon\n1,51.6,-0.1195"), "{Added:0 Updated:1…", "warning 1 POI moved by more than 50 m (1), which removed 4 travel times…")
		filestest.Expect(t, filestest.Answer(t, tx, `SELECT from_poi || to_poi FROM travel_times`), "23")
	})
}

func TestPlansChangeModeOnlyWithAWord(t *testing.T) {
	filestest.InLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		const walks, header, mode = "from,to,duration\n1,2,1800\n2,1,1800", "from,to,duration,mode\n", `SELECT travel_mode FROM city`
		load(tourkit.KindTravel, walks)
		filestest.Expect(t, load(tourkit.KindTravel, header+"1,2,400,car"), "{Added:1…", "warning …plans still use the city's 2 walking times…mode = …")
		filestest.Expect(t, filestest.Answer(t, tx, mode), "walking")
		filestest.Expect(t, load(tourkit.KindTravel, header+"2,1,400,car"), "{Added:1…", "warning plans now use the driving times…")
		filestest.Expect(t, load(tourkit.KindTravel, walks), "{Added:0 Updated:0…", "warning …plans still use the city's 2 driving times…")
		filestest.Expect(t, filestest.Answer(t, tx, mode), "driving")
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindTravel, header+"1,2,1800,foot\n1,3,500,car", reader.Options{Mode: "walking"}), "{Added:0 Updated:0 Unchanged:1…", "warning plans now use the walking…")
		filestest.Expect(t, filestest.Answer(t, tx, mode), "walking")
	})
}

func TestAFileOverACrawledPOI(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		crawl := func() tourkit.Counts {
			load, _ := tx.BeginLoad(citydb.LoadInfo{Kind: tourkit.KindPOIs, Source: "google", Crawled: true})
			err := load.AddPOI(tourkit.POI{ID: "g", Name: "Eye", Location: geo.Point{Lat: 51.5, Lon: -0.1}}, citydb.Place{})
			counts, finishErr := load.Finish()
			filestest.Expect(t, fmt.Sprint(err, finishErr), "<nil> <nil>")
			return counts
		}
		const row = `SELECT concat_ws('|', name, visit_minutes, source) FROM pois`
		crawl()
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, "id,lat,lon,visit_minutes\ng,51.5,-0.1,30", reader.Options{}), "{Added:0 Updated:1…")
		filestest.Expect(t, fmt.Sprint(crawl().Unchanged, " ", filestest.Answer(t, tx, row)), "1 Eye|30.0|google")
		filestest.Expect(t, filestest.Imported(t, tx, tourkit.KindPOIs, "id,lat,lon,name\ng,51.5,-0.1,Wheel", reader.Options{}), "{Added:0 Updated:1…")
		filestest.Expect(t, fmt.Sprint(crawl().Unchanged, " ", filestest.Answer(t, tx, row)), "1 Wheel|30.0|google")
	})
}

func TestNewPhotosJoinATie(t *testing.T) {
	filestest.InLondon(t, func(tx *citydb.Tx, load func(tourkit.Kind, string) string) {
		orderAfter := func(ids ...string) string {
			const cells = ",ann,1374011485,1,s\n"
			load(tourkit.KindPhotos, "id,user,date,poi,seqID\n"+strings.Join(ids, cells)+cells)
			return filestest.Answer(t, tx, `SELECT id FROM photos ORDER BY file_order`)
		}
		filestest.Expect(t, orderAfter("c", "a"), "c a")
		filestest.Expect(t, orderAfter("a", "c"), "c a")
		filestest.Expect(t, orderAfter("d", "c"), "c a d")
		filestest.Expect(t, orderAfter("c", "b", "a", "d"), "c b a d")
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
		filestest.InTransaction(t, func(tx *citydb.Tx) {
			for _, table := range tables {
				if _, err := loader.Run(t.Context(), tx, "plustour", table.kind, []reader.Source{filestest.Source(table.csv())}, reader.Options{}, importers[table.kind]); err != nil {
					t.Fatal(err)
				}
			}
			filestest.Answer(t, tx, `UPDATE city SET stale = 0 RETURNING id`)
			before := filestest.Answer(t, tx, everything)
			for range 12 {
				part := tables[random.IntN(len(tables))].subset(random)
				counts, _, _ := strings.Cut(filestest.Imported(t, tx, part.kind, part.csv(), reader.Options{}), "\n")
				filestest.Expect(t, counts, fmt.Sprintf("{Added:0 Updated:0 Unchanged:%d Rejected:0}", len(part.rows)))
			}
			if filestest.Answer(t, tx, everything) != before {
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

var importers = map[tourkit.Kind]loader.Importer{tourkit.KindPOIs: pois.Import, tourkit.KindPhotos: photos.Import, tourkit.KindTravel: travel.Import}
