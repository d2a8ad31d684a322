package flickr

import (
	"maps"
	"os"
	"testing"

	"tourkit/geo"
	"tourkit/internal/shareddata"
)

var world = geo.Box{West: -180, South: -90, East: 180, North: 90}

func TestRecordedReplies(t *testing.T) {
	for name, want := range map[string]map[string]int{
		"search-geo-extras-2012.json": {"": 2, "no position": 96},
		"search-no-extras-2012.json":  {"no position": 98},
	} {
		body, err := os.ReadFile(shareddata.Path(t, "replies", "flickr", name))
		if err != nil {
			t.Fatal(err)
		}
		reply, err := decodePage(body)
		reasons := map[string]int{}
		for _, r := range reply.photos {
			_, reason := r.photo(world)
			reasons[reason]++
		}
		if err != nil || reply.total != 98 || reply.pages != 1 || !maps.Equal(reasons, want) {
			t.Errorf("%s: total %d, pages %d, reasons %v, error %v", name, reply.total, reply.pages, reasons, err)
		}
	}
}

func FuzzPage(f *testing.F) {
	f.Add([]byte(`{"stat":"ok","photos":{"total":"1","photo":[{"id":1,"owner":"a","latitude":"1.5","longitude":2,"accuracy":"16","datetaken":"2020-01-01 10:00:00"}]}}`))
	f.Add([]byte(`{"stat":"ok","photos":{"photo":[null,7,{"id":"1","owner":"a","latitude":"NaN","longitude":{}}]}}`))
	f.Add([]byte(`{"stat":"fail","code":"100"}`))
	f.Fuzz(func(t *testing.T, body []byte) {
		reply, _ := decodePage(body)
		for _, r := range reply.photos {
			if photo, reason := r.photo(world); reason == "" && (photo.ID == "" || photo.TakenAt == 0 || !photo.Location.Valid()) {
				t.Errorf("accepted %+v", photo)
			}
		}
	})
}
