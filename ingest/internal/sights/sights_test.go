package sights

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/osmfile"
	"tourkit/internal/osmtest"
	"tourkit/internal/sources"
)

// point is a feature whose id and name are the same. Its position is in metres.
func point(name string, east, north float64, pairs ...string) Feature {
	f := Feature{ID: name, Tags: map[string]string{"name": name}, Centre: osmtest.At(east, north)}
	for _, pair := range pairs {
		key, value, _ := strings.Cut(pair, "=")
		f.Tags[key] = value
	}
	return f
}

func square(name string, east, side float64, pairs ...string) Feature {
	f, h := point(name, east, 0, pairs...), side/2
	f.Rings = [][]geo.Point{{osmtest.At(east-h, -h), osmtest.At(east+h, -h), osmtest.At(east+h, h), osmtest.At(east-h, h), osmtest.At(east-h, -h)}}
	return f
}

func stretch(id string, from, to float64, pairs ...string) Feature {
	f := point(id, (from+to)/2, 0, pairs...)
	f.Line = []geo.Point{osmtest.At(from, 0), osmtest.At(to, 0)}
	return f
}

func choose(t *testing.T, added []string, features ...Feature) map[string]sources.Candidate {
	t.Helper()
	s, err := NewSelector(nil, added)
	if err != nil {
		t.Fatal(err)
	}
	chosen, _ := s.Choose(slices.DeleteFunc(features, func(f Feature) bool {
		var tags osmfile.Tags
		for key, value := range f.Tags {
			tags = append(tags, osmfile.Tag{Key: key, Value: value})
		}
		return !s.Picks(tags)
	}), nil)
	byID := map[string]sources.Candidate{}
	for _, c := range chosen {
		byID[c.ID] = c
	}
	return byID
}

func TestWhatIsASight(t *testing.T) {
	for tags, want := range map[string]bool{
		"natural=beach": true, "building=cathedral": true, "amenity=theatre wikipedia=en:A": true, "amenity=townhall wikipedia=en:A": true,
		"amenity=marketplace": true, "man_made=bridge wikipedia=en:A": true, "leisure=park": true, "highway=pedestrian area=yes wikidata=Q1": true,
		"tourism=museum shop=gift": true, "amenity=restaurant tourism=attraction wikidata=Q1": true, "historic=castle castle_type=palace fee=yes": true,
		"amenity=theatre": false, "man_made=bridge": false, "amenity=place_of_worship": false,
		"tourism=attraction shop=hairdresser": false, "tourism=aquarium shop=pet": false, "amenity=restaurant tourism=attraction": false,
		"historic=castle castle_type=palace wikidata=Q1": false, "historic=castle access=private": false, "tourism=museum opening_hours=closed": false,
	} {
		if got := len(choose(t, nil, square("It", 0, 300, strings.Fields(tags)...))) == 1; got != want {
			t.Errorf("%s: a sight is %v, want %v", tags, got, want)
		}
	}
	if got := choose(t, nil, square("Small", 0, 30, "leisure=park"), square("Paved", 500, 50, "place=square")); len(got) != 0 {
		t.Errorf("small and unknown places are sights: %v", got)
	}
}

func TestAPalaceWithItsMuseumAndChapelIsOneVisit(t *testing.T) {
	got := choose(t, nil,
		square("Palace", 0, 100, "historic=castle", "building=yes", "tourism=attraction", "wikidata=Q1"),
		point("Chapel", 20, 0, "amenity=place_of_worship", "wikidata=Q2", "wikipedia=en:Chapel", "opening_hours=Su 10:00-11:00"),
		point("Armoury", 51, 0, "tourism=museum", "opening_hours=Tu-Su 12:00-21:00", "fee=yes", "name:de=Rüstkammer"),
		point("Next door", 70, 0, "tourism=museum"),
		square("Park", 1000, 400, "leisure=park"), point("Pavilion", 1000, 0, "tourism=museum"), point("View", 1100, 0, "tourism=viewpoint"),
		square("Square", 2000, 100, "place=square", "wikidata=Q3"), point("Column", 2000, 0, "historic=monument"))
	for _, id := range []string{"Palace", "Next door", "Park", "Pavilion", "Square", "Column"} {
		if _, kept := got[id]; !kept || len(got) != 6 {
			t.Fatalf("%s is lost, or a part is kept: %v", id, got)
		}
	}
	palace := got["Palace"]
	if d := palace.Details; palace.OpeningHours != "Tu-Su 12:00-21:00" || palace.AssumedOpeningHours != "" || d.Fee != "yes" || d.Wikipedia != "" ||
		!slices.Contains(d.Names, tourkit.Name{Text: "Rüstkammer"}) || !slices.Contains(d.Names, tourkit.Name{Text: "Chapel"}) {
		t.Errorf("the palace is %+v, with %+v", palace, d)
	}
}

func TestAPartLendsOnlyWhatHoldsForTheWhole(t *testing.T) {
	const stated = "Tu-Su 12:00-19:00"
	for tags, want := range map[[2]string][2]string{
		{"amenity=townhall", "tourism=gallery"}: {"", ""}, {"historic=castle", "tourism=gallery"}: {"", ""},
		{"amenity=place_of_worship", "tourism=museum"}: {stated, ""}, {"historic=castle", "tourism=museum"}: {stated, "yes"},
	} {
		got := choose(t, nil, square("Whole", 0, 100, tags[0], "building=yes", "tourism=attraction", "wikipedia=en:A"),
			point("Part", 0, 0, tags[1], "opening_hours="+stated, "fee=yes"))
		if whole := got["Whole"]; len(got) != 1 || [2]string{whole.OpeningHours, whole.Details.Fee} != want {
			t.Errorf("%s: got %+v, want the hours and fee %q", tags, got, want)
		}
	}
}

func TestAMarketsFountainsAndARampartsStretchesAreNoStops(t *testing.T) {
	got := choose(t, nil, square("Market", 0, 100, "amenity=marketplace"), point("Fountain", 10, 0, "amenity=fountain", "tourism=attraction"),
		stretch("1", 1000, 1500, "name=Rampart", "historic=archaeological_site", "wikipedia=en:A"), stretch("2", 1500, 2000, "name=Rampart", "historic=archaeological_site", "fee=no"))
	if len(got) != 2 || got["Market"].ID == "" || got["1"].ID == "" {
		t.Errorf("got %v", got)
	}
}

func TestAStreetIsOneSightWithTheTagsOfAllItsStretches(t *testing.T) {
	got := choose(t, nil, stretch("1", 0, 100, "name=Mall", "highway=pedestrian"), stretch("2", 100, 700, "name=Mall", "highway=pedestrian", "wikidata=Q1"),
		stretch("3", 700, 800, "name=Mall", "highway=pedestrian", "name:de=Allee"), stretch("4", 2000, 2900, "name=Lane", "highway=pedestrian"))
	if mall := got["2"]; len(got) != 1 || !slices.Equal(mall.Details.Names, []tourkit.Name{{Lang: "de", Text: "Allee"}}) || mall.AssumedOpeningHours != "" {
		t.Errorf("got %v", got)
	}
}

func TestAssumedHoursFollowTheKindAndTheTown(t *testing.T) {
	for tags, want := range map[string]string{
		"tourism=museum": "Tu-Su 11:00-16:00", "historic=castle": "Tu-Su 11:00-16:00", "tourism=zoo": "10:00-16:00",
		"building=cathedral": "Mo-Sa 10:00-17:00; Su 13:00-17:00", "building=synagogue wikidata=Q1": "Mo-Th,Su 10:00-16:00",
		"amenity=theatre wikipedia=en:A": "Tu-Su 18:00-22:00", "tourism=viewpoint": "", "tourism=museum opening_hours=24/7": "",
		"tourism=museum opening_hours=ring": "Tu-Su 11:00-16:00",
	} {
		if got := choose(t, nil, point("It", 0, 0, strings.Fields(tags)...))["It"]; got.ID == "" || got.AssumedOpeningHours != want {
			t.Errorf("%s: got %+v, want the hours %q", tags, got, want)
		}
	}
	for stated, want := range map[string]string{
		"We-Mo 08:00-20:00":             "Mo 10:00-18:00; We-Su 10:00-18:00",
		"Tu-Sa 10:00-13:00,15:00-19:00": "Tu-Sa 10:00-13:00,15:00-18:00",
		"Tu 03:00-05:15":                "Tu-Su 11:00-16:00",
	} {
		town := []Feature{point("It", 0, 500, "tourism=museum")}
		for i := range 12 {
			town = append(town, point(fmt.Sprint("Museum ", i), float64(100*i), 0, "tourism=museum", "opening_hours="+stated))
		}
		if got := choose(t, nil, town...)["It"].AssumedOpeningHours; got != want {
			t.Errorf("among museums open %s: got %q, want %q", stated, got, want)
		}
	}
}

func TestAGreatMuseumGetsALongerStay(t *testing.T) {
	great := square("Great", 0, 150, "tourism=museum", "wikidata=Q1")
	for _, lang := range strings.Fields("de en es fi fr it ja pl ru zh") {
		great.Tags["name:"+lang] = "Great"
	}
	got := choose(t, nil, great, point("Known", 500, 0, "tourism=museum", "wikidata=Q2"), point("Small", 900, 0, "tourism=museum"),
		square("Palace", 2000, 150, "historic=castle", "tourism=attraction", "wikidata=Q3"), point("Treasury", 2000, 0, "tourism=museum"))
	if got["Great"].VisitMinutes != 150 || got["Palace"].VisitMinutes != 90 || got["Known"].VisitMinutes != 60 || got["Small"].VisitMinutes != 45 {
		t.Errorf("got %v", got)
	}
}

func TestRepeatsFallBehindAndAnAddedTypeDoesNot(t *testing.T) {
	town := []Feature{point("Park", 0, 500, "leisure=park", "wikidata=Q100", "website=a.example"), point("Library", 500, 500, "amenity=library")}
	for i := range 20 {
		town = append(town, point(fmt.Sprintf("Church %02d", i), float64(100*i), 0, "amenity=place_of_worship", fmt.Sprint("wikidata=Q", i), fmt.Sprint("wikipedia=en:", i)))
	}
	got := choose(t, []string{"amenity=library"}, town...)
	if park := got["Park"].Score; len(got) != 22 || got["Church 00"].Score <= park || got["Church 04"].Score >= park || got["Church 03"].Surplus || !got["Church 04"].Surplus ||
		got["Library"].Score <= got["Church 12"].Score {
		t.Errorf("got %v", got)
	}
}
