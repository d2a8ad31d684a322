package term

import (
	"strings"
	"testing"
	"time"
)

func TestProgressOffATerminalIsAPlainLineNowAndThen(t *testing.T) {
	var log strings.Builder
	now := time.Unix(0, 0)
	progress := NewProgress(&log, "Flickr", "photos", func() time.Time { return now })
	for done := 0; done <= 6000; done += 100 {
		progress.Update(done, 6000)
		progress.Clear()
		now = now.Add(time.Second)
	}
	if want := "Flickr: 3,000 of about 6,000 photos\nFlickr: 6,000 photos\n"; log.String() != want {
		t.Errorf("got %q, want %q", log.String(), want)
	}
}
