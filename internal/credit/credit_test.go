package credit_test

import (
	"testing"

	"tourkit/internal/credit"
)

func TestEachProviderIsCreditedOnce(t *testing.T) {
	list := credit.For("osrm", "file", "google-legacy", "osm", "flickr").WithoutCautions()
	if want := "Google Maps; © OpenStreetMap contributors (ODbL); routes by OSRM, fix the map at https://www.openstreetmap.org/fixthemap"; list.Notice() != want {
		t.Errorf("got %q, want %q", list.Notice(), want)
	}
	if len(list) != 4 || !list.Restricted() || list.Synthetic() {
		t.Errorf("got %+v", list)
	}
}

func TestUsersOwnFilesNeedNoCredit(t *testing.T) {
	if list := credit.For("file"); len(list) != 0 || list.Notice() != "" || list.Restricted() {
		t.Errorf("got %+v", list)
	}
}
