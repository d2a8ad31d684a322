package credit_test

import (
	"testing"

	"tourkit/internal/credit"
)

func TestEachProviderIsCreditedOnce(t *testing.T) {
	list := credit.For("osrm", "file", "google-legacy", "osm", "flickr")
	if want := "Google Maps; © OpenStreetMap contributors (ODbL)"; list.Notice() != want {
		t.Errorf("got %q, want %q", list.Notice(), want)
	}
	if len(list) != 3 || !list.Restricted() || list.Synthetic() {
		t.Errorf("got %+v", list)
	}
}

func TestUsersOwnFilesNeedNoCredit(t *testing.T) {
	if list := credit.For("file"); len(list) != 0 || list.Notice() != "" || list.Restricted() {
		t.Errorf("got %+v", list)
	}
}
