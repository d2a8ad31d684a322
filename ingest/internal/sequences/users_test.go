package sequences

import (
	"testing"

	"tourkit"
	"tourkit/geo"
)

const day = 24 * hour

func TestUsersOfALongSpanAreLeftOut(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "1", "A0 A60 B900")
	c.addOuting("bob", "2", "A0 A60")
	c.addOuting("cat", "3", "B0 B60")
	c.addOuting("dan", "4", "A0 A60")
	// Photos that match no POI count towards a span. Bob's is at the limit, and Ann's over it.
	far := geo.Point{Lat: 51, Lon: 10}
	c.addPhotos(tourkit.Photo{ID: "x", UserID: "ann", TakenAt: 30*day + 1, Located: true, Location: far},
		tourkit.Photo{ID: "y", UserID: "bob", TakenAt: 30 * day, Located: true, Location: far})
	result := c.build(func(s *tourkit.BuildSettings) { s.MaxUserSpan, s.MinVisits = 30*day, 2 })
	c.want(`SELECT user_id, ifnull(dropped_reason, 'valid') FROM sequences ORDER BY 1`, "ann long_span | bob valid | cat rare_poi | dan valid")
	if want := (tourkit.Dropped{Reason: "long_span", Sequences: 1, Photos: 3}); result.Dropped[0] != want {
		t.Errorf("got %+v, want %+v", result.Dropped[0], want)
	}
	if first := c.build().Dropped[0]; first.Reason != "single_photo" {
		t.Errorf("with no limit, the first reason is %+v", first)
	}
}

func TestPopularityCanCountUsers(t *testing.T) {
	c := newCity(t, threePOIs...)
	c.addOuting("ann", "1", "A0 A60 B900")
	c.addOuting("ann", "2", "A100000 A100060")
	c.addOuting("ann", "3", "A200000 A200060")
	c.addOuting("bob", "4", "B0 B60")
	c.build(func(s *tourkit.BuildSettings) { s.CountUsers = true })
	c.want(`SELECT poi_id, popularity, visits FROM poi_stats`, "A 1 3 | B 2 2")
}
