package tourkit_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"tourkit"
	"tourkit/fixtures/standin"
	"tourkit/geo"
	"tourkit/ingest"
	"tourkit/solve"
	"tourkit/store"
	"tourkit/store/runs"
)

func TestAnyHistoryEndsLikeItsSurvivingRowsLoadedAfresh(t *testing.T) {
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			h := newHistory(t, seed)
			steps := []func(){
				h.importPOIs, h.importPOIs, h.importPositions, h.importPhotos, h.importPhotos, h.importTravel,
				h.crawlPlaces, h.crawlPhotos, h.crawlMatrix, h.build, h.purge, h.solve,
			}
			for range 40 {
				steps[h.random.IntN(len(steps))]()
			}
			h.importPOIs()
			fresh := h.newDatabase()
			_, err := ingest.ImportDataset(t.Context(), fresh, h.want.dataset(), ingest.ImportOptions{Strict: true})
			h.check(err)

			got := h.builtCity(h.db)
			for _, poi := range got.POIs {
				if source := h.want.pois[poi.ID].Source; poi.Source != source || (poi.AssumedVisitMinutes > 0) != (source == "osm") {
					t.Errorf("%+v should be as the source %s gives it", poi, source)
				}
			}
			// Files cannot state what only a crawl records.
			ofTheSource := cmp.Options{cmpopts.IgnoreFields(tourkit.POI{}, "Source", "AssumedPopularity", "AssumedVisitMinutes"), cmpopts.IgnoreFields(tourkit.Travel{}, "Meters")}
			if diff := cmp.Diff(h.builtCity(fresh), got, ofTheSource); diff != "" {
				t.Errorf("the city differs (-afresh +history):\n%s", diff)
			}
		})
	}
}

// history takes steps on a database, and the same steps on the rows that it should hold.
type history struct {
	*testing.T
	random *rand.Rand
	db     *store.DB
	server *standin.Server
	want   survivors
	// own and ownPhotos are what the user's files draw on.
	own       []standin.Place
	ownPhotos []standin.Photo
}

func newHistory(t *testing.T, seed uint64) *history {
	h := &history{T: t, random: rand.New(rand.NewPCG(seed, 0)), server: standin.New(t), want: newSurvivors()}
	places := standin.Museums(8)
	photos := standin.Outings(places, 12)
	h.db, h.server.Places, h.own = h.newDatabase(), places[:4], places[4:]
	h.server.Photos, h.ownPhotos = photos[:len(photos)/2], photos[len(photos)/2:]
	return h
}

func (h *history) check(err error) {
	if h.Helper(); err != nil {
		h.Fatal(err)
	}
}

func (h *history) newDatabase() *store.DB {
	db, err := store.Create(h.Context(), filepath.Join(h.TempDir(), "city.db"), store.Options{})
	h.check(err)
	h.Cleanup(func() { h.check(db.Close()) })
	return db
}

func (h *history) builtCity(db *store.DB) *tourkit.City {
	settings := ingest.DefaultBuildSettings()
	settings.MinVisits, settings.DefaultVisit = 2, 1800
	_, err := ingest.Build(h.Context(), db, settings, ingest.Observer{})
	h.check(err)
	city, err := db.City(h.Context())
	h.check(err)
	return city.City
}

// some is at least one of items, in a random order.
func some[Item any](random *rand.Rand, items []Item) []Item {
	items = slices.Clone(items)
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items[:1+random.IntN(len(items))]
}

func (h *history) load(kind tourkit.Kind, file ingest.File, rows int) {
	h.Helper()
	result, err := ingest.Import(h.Context(), h.db, kind, []ingest.File{file}, ingest.ImportOptions{Strict: true})
	h.check(err)
	if counted := result.Added + result.Updated + result.Unchanged; counted != rows {
		h.Fatalf("an import of %d %s accounts for %d", rows, kind, counted)
	}
}

// position is a place's own, or now and then one a kilometre away.
func (h *history) position(place standin.Place) geo.Point {
	if h.random.IntN(6) == 0 {
		place.Location.Lat += 0.01
	}
	return place.Location
}

func (h *history) importPOIs() {
	var pois []tourkit.POI
	for _, place := range some(h.random, h.own) {
		poi := tourkit.POI{ID: fmt.Sprint(place.Number), Name: place.Name, Category: some(h.random, []string{"Museum", "Park"})[0], Location: h.position(place), Source: "file"}
		pois = append(pois, poi)
		h.want.putPOI(poi)
	}
	h.load(tourkit.KindPOIs, poisFile(pois), len(pois))
}

func (h *history) importPositions() {
	place := some(h.random, h.own)[0]
	if poi, stored := h.want.pois[fmt.Sprint(place.Number)]; stored {
		poi.Location = h.position(place)
		h.want.putPOI(poi)
		h.load(tourkit.KindPOIs, positionsFile([]tourkit.POI{poi}), 1)
	}
}

func (h *history) importPhotos() {
	var rows []photoRow
	for _, photo := range some(h.random, h.ownPhotos) {
		if h.random.IntN(20) == 0 {
			photo.Owner = "someone else"
		}
		rows = append(rows, h.expectPhoto(photo, "file"))
	}
	h.load(tourkit.KindPhotos, photosFile(rows), len(rows))
}

func (h *history) expectPhoto(photo standin.Photo, source string) photoRow {
	h.want.photos[photo.ID] = photoRow{photo.ID, photo.Owner, photo.Taken, photo.Location, source}
	return h.want.photos[photo.ID]
}

func (h *history) importTravel() {
	if len(h.want.pois) < 2 {
		return
	}
	rows := map[[2]string]travelRow{}
	for _, pair := range some(h.random, h.want.pairs()) {
		rows[pair] = travelRow{h.walk(pair) + 1 + h.random.IntN(2), "file"}
	}
	maps.Copy(h.want.travel, rows)
	h.load(tourkit.KindTravel, travelFile(rows), len(rows))
}

func (h *history) walk(pair [2]string) int {
	return standin.Seconds(h.want.pois[pair[0]].Location, h.want.pois[pair[1]].Location, standin.WalkSpeed)
}

func (h *history) crawl(request ingest.Request) {
	h.Helper()
	_, err := ingest.Crawl(h.Context(), h.db, request, ingest.CrawlOptions{
		FlickrKey: standin.Key, Override: ingest.Connection{BaseURL: h.server.URL}, Clock: h.server.Clock,
	})
	h.check(err)
}

func (h *history) crawlPlaces() {
	for _, place := range h.server.Places {
		id := fmt.Sprint("node/", place.Number)
		if place.Way {
			id = fmt.Sprint("way/", place.Number)
		}
		h.want.putPOI(tourkit.POI{ID: id, Name: place.Name, Category: "Museum", Location: place.Location, OpeningHours: place.Tags["opening_hours"], Source: "osm"})
	}
	h.crawl(ingest.Places{Box: standin.Box, Source: "osm"})
}

func (h *history) crawlPhotos() {
	for _, photo := range h.server.Photos {
		h.expectPhoto(photo, "flickr")
	}
	h.crawl(ingest.Flickr{Box: standin.Box})
}

func (h *history) crawlMatrix() {
	for _, pair := range h.want.pairs() {
		if _, known := h.want.travel[pair]; !known {
			h.want.travel[pair] = travelRow{h.walk(pair), "osrm"}
		}
	}
	if len(h.want.pois) > 0 {
		h.crawl(ingest.Matrix{Source: "osrm"})
	}
}

func (h *history) build() {
	if len(h.want.pois) > 0 {
		h.builtCity(h.db)
	}
}

func (h *history) purge() { h.purgeSource() }

func (h *history) purgeSource() (removed bool) {
	source := some(h.random, []string{"file", "osm", "osrm", "flickr"})[0]
	count := func() [3]int { return [3]int{len(h.want.pois), len(h.want.photos), len(h.want.travel)} }
	before := count()
	h.want.purge(source)
	after := count()
	got, err := h.db.Purge(h.Context(), store.Purge{Source: source})
	h.check(err)
	if want := [3]int{before[0] - after[0], before[1] - after[1], before[2] - after[2]}; want != [3]int{got.POIs, got.Photos, got.TravelTimes} {
		h.Fatalf("purging %s removed %+v, want POIs, photos and travel times of %v", source, got, want)
	}
	return before != after
}

// solve stores a run, which a purge sometimes overtakes.
func (h *history) solve() {
	if len(h.want.pois) == 0 {
		return
	}
	h.build()
	city, err := h.db.City(h.Context())
	h.check(err)
	scenario, _ := solve.NamedScenario("high")
	run, err := solve.NewRun(h.Context(), solve.Request{
		City: city.City, Scenario: scenario, Options: solve.DefaultOptions(),
		Cohort: solve.Cohort{Tourists: []tourkit.Tourist{{ID: "t1", Budget: 8 * 3600}}},
	})
	h.check(err)
	if h.random.IntN(3) > 0 {
		h.check(runs.Save(h.Context(), h.db, city, run))
	} else if h.purgeSource() {
		if err := runs.Save(h.Context(), h.db, city, run); !errors.Is(err, runs.ErrPurged) {
			h.Fatalf("storing a run that a purge overtook gave %v", err)
		}
	}
}
