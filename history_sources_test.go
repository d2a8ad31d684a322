package tourkit_test

import (
	"cmp"
	"database/sql"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"tourkit"
	"tourkit/fixtures/standin"
	"tourkit/ingest"
	"tourkit/store"
)

func TestOverlappingSourcesEndLikeTheSurvivorsLoadedAfresh(t *testing.T) {
	for seed := range uint64(8) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			o := newOverlap(t, seed)
			steps := []func(){o.newExtract, o.newExtract, o.newCrawl, o.list, o.correct, o.correct, o.giveFigures, o.giveTime, o.edit, o.purge}
			for step := 1; step <= 36; step++ {
				if steps[o.random.IntN(len(steps))](); step%9 == 0 {
					o.compareWithAfresh()
				}
			}
		})
	}
}

// overlap is a history in which the map, Google and the user speak of the same places. Its fields are what each has last said.
type overlap struct {
	*history
	places          []standin.Place
	mapped, crawled []standin.Place
	// listed, corrected and edited are by id, and the first two hold rows.
	listed, corrected, edited map[string]string
	figures                   []string
	times                     map[[2]string]int
}

// shared is how many of the places any source may list. Only the map has the rest.
const shared = 5

func newOverlap(t *testing.T, seed uint64) *overlap {
	return &overlap{
		history: newHistory(t, seed), places: standin.Museums(8),
		listed: map[string]string{}, corrected: map[string]string{}, edited: map[string]string{}, times: map[[2]string]int{},
	}
}

func mapID(place standin.Place) string { return fmt.Sprint("node/", place.Number) }

func (o *overlap) one(words ...string) string { return words[o.random.IntN(len(words))] }

func (o *overlap) sql(db *store.DB, query string, args ...any) (lines []string) {
	o.Helper()
	conn, err := sql.Open("sqlite3", db.Path())
	o.check(err)
	defer func() { o.check(conn.Close()) }()
	rows, err := conn.Query(query, args...)
	o.check(err)
	defer rows.Close()
	for rows.Next() {
		lines = append(lines, "")
		o.check(rows.Scan(&lines[len(lines)-1]))
	}
	o.check(rows.Err())
	return lines
}

func (o *overlap) importRows(db *store.DB, kind tourkit.Kind, header string, rows ...string) {
	if o.Helper(); len(rows) > 0 {
		_, err := ingest.Import(o.Context(), db, kind, []ingest.File{csvFile(header, rows, strings.Clone)}, ingest.ImportOptions{Strict: true})
		o.check(err)
	}
}

func (o *overlap) newExtract() {
	o.mapped = some(o.random, o.places)
	for i := range o.mapped {
		o.mapped[i].Tags = map[string]string{"opening_hours": o.one("", "Mo-Su 09:00-18:00", "Tu-Su 10:00-16:00")}
	}
	o.importExtract(o.db)
}

func (o *overlap) importExtract(db *store.DB) {
	if len(o.mapped) == 0 {
		return
	}
	var nodes, street strings.Builder
	for _, p := range o.places {
		fmt.Fprintf(&nodes, `<node id="%d" lat="%v" lon="%v">`, p.Number, p.Location.Lat, p.Location.Lon)
		if i := slices.IndexFunc(o.mapped, func(other standin.Place) bool { return other.Number == p.Number }); i >= 0 {
			fmt.Fprintf(&nodes, `<tag k="tourism" v="museum"/><tag k="name" v="%s"/><tag k="fee" v="yes"/><tag k="opening_hours" v="%s"/>`, p.Name, o.mapped[i].Tags["opening_hours"])
		}
		nodes.WriteString("</node>")
		fmt.Fprintf(&street, `<nd ref="%d"/>`, p.Number)
	}
	content := fmt.Sprintf(`<osm version="0.6">%s<way id="1">%s<tag k="highway" v="footway"/></way></osm>`, &nodes, &street)
	_, err := ingest.ImportOSM(o.Context(), db, ingest.File{Path: "town.osm", Content: strings.NewReader(content)}, ingest.OSMOptions{Box: &standin.Box})
	o.check(err)
}

func (o *overlap) newCrawl() {
	o.crawled = some(o.random, o.places[:shared])
	for i := range o.crawled {
		o.crawled[i].Location.Lat += 0.0001
	}
	o.crawlGoogle(o.db)
}

func (o *overlap) crawlGoogle(db *store.DB) {
	if o.server.Places = o.crawled; len(o.crawled) > 0 {
		_, err := ingest.Crawl(o.Context(), db, ingest.Places{Box: standin.Box, Types: []string{"museum"}}, ingest.CrawlOptions{
			GoogleKey: standin.Key, Override: ingest.Connection{BaseURL: o.server.URL}, Clock: o.server.Clock,
		})
		o.check(err)
	}
}

const (
	listHeader       = "id,name,lat,lon,opening_hours,visit_minutes"
	correctionHeader = "id,visit_minutes,opening_hours"
	timeHeader       = "from_poi,to_poi,duration_s"
)

func (o *overlap) list() {
	place := some(o.random, o.places[:shared])[0]
	id := fmt.Sprint("own", place.Number)
	o.listed[id] = fmt.Sprintf("%s,%s,%.5f,%.5f,%s,%s", id, place.Name, place.Location.Lat, place.Location.Lon, o.one("", "24/7"), o.one("", "10"))
	o.importRows(o.db, tourkit.KindPOIs, listHeader, o.listed[id])
}

func (o *overlap) correct() {
	place := some(o.random, o.places)[0]
	id := o.one(mapID(place), place.GoogleID(), fmt.Sprint("own", place.Number))
	o.corrected[id] = fmt.Sprintf("%s,%s,%s", id, o.one("", "20", "40"), o.one("", "off"))
	o.importRows(o.db, tourkit.KindPOIs, correctionHeader, o.corrected[id])
}

func (o *overlap) giveFigures() {
	o.figures = nil
	if len(o.listed) == 0 {
		return
	}
	// Some of these are no POIs yet.
	for _, place := range o.places {
		id := mapID(place)
		if place.Number <= shared {
			id = fmt.Sprint("own", place.Number)
		}
		o.figures = append(o.figures, fmt.Sprint(id, ",", 1+o.random.IntN(900)))
	}
	o.importFigures(o.db)
}

func (o *overlap) importFigures(db *store.DB) {
	if len(o.figures) > 0 {
		_, err := ingest.ImportPopularity(o.Context(), db, []ingest.File{csvFile("id,popularity", o.figures, strings.Clone)}, ingest.ImportOptions{})
		o.check(err)
	}
}

// onlyMapped lists the POIs that no other source can have.
func (o *overlap) onlyMapped() (ids []string) {
	for _, place := range o.mapped {
		if place.Number > shared {
			ids = append(ids, mapID(place))
		}
	}
	return ids
}

func (o *overlap) giveTime() {
	if ids := o.onlyMapped(); len(ids) > 1 {
		seconds := 9000 + o.random.IntN(100)
		o.times[[2]string{ids[0], ids[1]}] = seconds
		o.importRows(o.db, tourkit.KindTravel, timeHeader, fmt.Sprintf("%s,%s,%d", ids[0], ids[1], seconds))
	}
}

const rename = `UPDATE pois SET name = ? WHERE id = ?`

func (o *overlap) edit() {
	if ids := o.onlyMapped(); len(ids) > 0 {
		o.edited[ids[0]] = o.one("Mine", "Ours", "")
		o.sql(o.db, rename, o.edited[ids[0]], ids[0])
	}
}

func (o *overlap) purge() {
	source := o.one("file", "osm", "google", "edit")
	switch source {
	case "file":
		o.listed, o.corrected, o.times, o.figures = map[string]string{}, map[string]string{}, map[[2]string]int{}, nil
	case "osm":
		o.mapped, o.times = nil, map[[2]string]int{}
	case "google":
		o.crawled = nil
	default:
		clear(o.edited)
	}
	foreseen, err := o.db.Purge(o.Context(), store.Purge{Source: source, DryRun: true})
	o.check(err)
	purged, err := o.db.Purge(o.Context(), store.Purge{Source: source})
	if o.check(err); purged != foreseen {
		o.Errorf("purging %s removed %+v, and its dry run %+v", source, purged, foreseen)
	}
}

// compareWithAfresh loads the sources in an order of its own, and then what can only follow them.
func (o *overlap) compareWithAfresh() {
	fresh := o.newDatabase()
	loads := []func(){
		func() { o.importExtract(fresh) },
		func() { o.crawlGoogle(fresh) },
		func() { o.importRows(fresh, tourkit.KindPOIs, listHeader, slices.Sorted(maps.Values(o.listed))...) },
		func() {
			o.importRows(fresh, tourkit.KindPOIs, correctionHeader, slices.Sorted(maps.Values(o.corrected))...)
		},
	}
	for _, i := range o.random.Perm(len(loads)) {
		loads[i]()
	}
	o.importFigures(fresh)
	for id, name := range o.edited {
		o.sql(fresh, rename, name, id)
	}
	for pair, seconds := range o.times {
		if ids := o.onlyMapped(); slices.Contains(ids, pair[0]) && slices.Contains(ids, pair[1]) {
			o.importRows(fresh, tourkit.KindTravel, timeHeader, fmt.Sprintf("%s,%s,%d", pair[0], pair[1], seconds))
		}
	}

	type state struct {
		POIs                  []tourkit.POI
		Credit                string
		Facts, Times, Dangles []string
	}
	read := func(db *store.DB) (s state) {
		o.check(db.Read(o.Context(), func(snapshot *store.Snapshot) error {
			city, err := snapshot.City()
			city = cmp.Or(city, &store.City{City: &tourkit.City{}})
			s.POIs, s.Credit = city.POIs, city.Credit
			return err
		}))
		s.Facts = o.sql(db, `SELECT concat_ws(' ', poi_id, field, value, source, in_use) FROM poi_facts WHERE source <> 'edit' OR in_use ORDER BY 1`)
		s.Times = o.sql(db, `SELECT concat_ws(' ', from_poi, to_poi, duration_s) FROM travel_times WHERE source = 'file' ORDER BY 1`)
		s.Dangles = o.sql(db, `SELECT "table" FROM pragma_foreign_key_check`)
		return s
	}
	got := read(o.db)
	if diff := gocmp.Diff(read(fresh), got); diff != "" {
		o.Fatalf("the city differs (-afresh +history):\n%s", diff)
	}
	listed := slices.DeleteFunc(slices.Clone(o.places), func(p standin.Place) bool {
		same := func(other standin.Place) bool { return other.Number == p.Number }
		return !slices.ContainsFunc(slices.Concat(o.mapped, o.crawled), same) && o.listed[fmt.Sprint("own", p.Number)] == ""
	})
	if len(got.POIs) != len(listed) {
		o.Fatalf("there are %d POIs for %d places", len(got.POIs), len(listed))
	}
}
