package guides

import (
	"bytes"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"tourkit/fixtures/standin"
	"tourkit/geo"
	"tourkit/internal/osmtest"
	"tourkit/internal/shareddata"
)

// onBothKindsOfData runs a test on synthetic data, and on the public data whose output the guides quote.
func onBothKindsOfData(t *testing.T, test func(t *testing.T, synthetic bool)) {
	t.Run("synthetic", func(t *testing.T) { test(t, true) })
	t.Run("public", func(t *testing.T) { test(t, false) })
}

func TestADayInAnyTown(t *testing.T) {
	onBothKindsOfData(t, func(t *testing.T, synthetic bool) {
		readerInMunich(t, "day-in-any-town.md", synthetic).follow()
		page, err := os.ReadFile("day.html")
		must(t, err)
		if !bytes.Contains(page, []byte("Residenz")) {
			t.Error("day.html lacks the must-visit")
		}
	})
}

func TestACityThatRefreshesEachNight(t *testing.T) {
	onBothKindsOfData(t, func(t *testing.T, synthetic bool) {
		r, commons := readerInMunich(t, "nightly-refresh.md", synthetic), standin.New(t)
		places := make([]standin.Place, 4)
		for i := range places {
			places[i].Location = junction(i, i)
		}
		commons.Photos, r.service = standin.Outings(places, 3), commons.URL
		r.follow()
		if want := fmt.Sprintf(`photos\W+commons\W+%d\W+0\W`, len(commons.Photos)); !regexp.MustCompile(want).MatchString(r.printed) {
			t.Errorf("the morning's query does not show the night's %d photos", len(commons.Photos))
		}
	})
}

func TestThePapersExperiment(t *testing.T) {
	onBothKindsOfData(t, func(t *testing.T, synthetic bool) {
		var published fs.FS = syntheticLondon()
		if !synthetic {
			folder, err := filepath.Abs(shareddata.Path(t, "plustour"))
			must(t, err)
			published = os.DirFS(folder)
		}
		mirror := httptest.NewServer(http.FileServerFS(published))
		defer mirror.Close()
		r := newReader(t, "paper-experiment.md", synthetic)
		r.service = mirror.URL
		r.follow()
	})
}

func TestTheGuidesLinksLeadSomewhere(t *testing.T) {
	const folder = "../../../../docs/guides"
	guides, err := filepath.Glob(folder + "/*.md")
	if must(t, err); len(guides) != 3 {
		t.Errorf("three guides have a test, but there are %d", len(guides))
	}
	for _, guide := range guides {
		page, err := os.ReadFile(guide)
		must(t, err)
		for _, link := range regexp.MustCompile(`\]\(([^:#)]+)(?:#([\w-]+))?\)`).FindAllStringSubmatch(string(page), -1) {
			target, err := os.ReadFile(filepath.Join(folder, link[1]))
			must(t, err)
			if heading := "# " + strings.ReplaceAll(link[2], "-", " ") + "\n"; link[2] != "" && !strings.Contains(strings.ToLower(string(target)), heading) {
				t.Errorf("%s: %s has no heading %q", guide, link[1], link[2])
			}
		}
	}
}

// readerInMunich starts with munich.osm.pbf in the folder.
func readerInMunich(t *testing.T, guide string, synthetic bool) *reader {
	var extract []byte
	if synthetic {
		extract = syntheticMunich(t)
	} else {
		var err error
		extract, err = os.ReadFile(shareddata.Path(t, "osm", "munich.osm.pbf"))
		must(t, err)
	}
	r := newReader(t, guide, synthetic)
	must(t, os.WriteFile("munich.osm.pbf", extract, 0o600))
	return r
}

// junction is a point of a grid over the centre of Munich.
func junction(x, y int) geo.Point {
	return geo.Point{Lat: 48.137 + 0.002*float64(y), Lon: 11.57 + 0.003*float64(x)}
}

// syntheticMunich is a grid of streets, with the categories and the one name that the guides ask for.
func syntheticMunich(t *testing.T) []byte {
	const side = 4
	var extract bytes.Buffer
	w := osmtest.NewWriter(&extract)
	id := func(x, y int) int64 { return int64(y*side + x + 1) }
	for i := range side * side {
		w.Node(id(i%side, i/side), junction(i%side, i/side))
	}
	w.Node(100, junction(0, 1), "name=Residenz", "historic=castle", "tourism=attraction")
	w.Node(101, junction(1, 0), "name=Synthetic park", "leisure=park", "wikidata=Q1")
	for i := range side {
		w.Node(int64(102+i), junction(i, i), fmt.Sprintf("name=Synthetic museum %d", i+1), "tourism=museum")
	}
	for i := range side {
		var street, avenue []int64
		for j := range side {
			street, avenue = append(street, id(j, i)), append(avenue, id(i, j))
		}
		w.Way(int64(2*i+1), street, "highway=residential")
		w.Way(int64(2*i+2), avenue, "highway=residential")
	}
	must(t, w.Close())
	return extract.Bytes()
}

// syntheticLondon is three sights in the published layout, and five users who each go out twice.
func syntheticLondon() fstest.MapFS {
	visits := "photoID,userID,dateTaken,poiID,seqID\n"
	for photo := range 40 {
		outing := photo / 4
		visits += fmt.Sprintf("%d,user%d,%d,%d,%d\n", photo, outing/2, 1365314352+outing*86400+photo%4*900, 1+(outing+photo%4/2)%3, outing)
	}
	return fstest.MapFS{
		"London/POIs.csv":            {Data: []byte("poiID,poiName,poiLat,poiLon,poiTheme\n1,North,51.510,-0.12,Park\n2,Middle,51.505,-0.12,Museum\n3,South,51.500,-0.12,Zoo\n")},
		"London/distanceMatrix.json": {Data: []byte(`[{"fromPOIid":1,"toPOIid":2,"duration":480,"distance":620}]`)},
		"London/touristsVisits.csv":  {Data: []byte(visits)},
	}
}
