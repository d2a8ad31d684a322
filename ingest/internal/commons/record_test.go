package commons

import (
	"testing"
	"time"

	"tourkit/ingest/internal/photos"
)

func TestOnePhotographerIsOneUser(t *testing.T) {
	const ann = `<a href="//commons.wikimedia.org/wiki/User:Ann_Example" title="User:Ann Example">Annie</a>`
	const other = `<a href="//commons.wikimedia.org/wiki/User:Other">Other</a>`
	for want, artists := range map[string][]string{
		"commons:Ann Example": {
			ann, "Ann Example", " ann&nbsp;Example.\n", "Photo by Ann Example", "© Ann Example", "User:Ann_Example", "<bdi>Ann Example</bdi> (talk)",
			ann + ` (<a href="/wiki/User_talk:Ann_Example">talk</a>)`,
			`<a href="//commons.wikimedia.org/w/index.php?title=User:Ann_Example&amp;action=edit&amp;redlink=1" class="new">A.</a>`,
			`<a href="https://de.wikipedia.org/wiki/Benutzerin:Ann%20Example/Bilder">Ann</a> at <a href="https://de.wikipedia.org/wiki/">Wikipedia</a>`,
			`The original uploader was <a href="https://en.wikipedia.org/wiki/en:User:Ann_Example">Ann</a> at English Wikipedia.`,
			"No machine-readable author provided. " + ann + " assumed (based on copyright claims).",
			`<ul><li><a href="/wiki/File:A.jpg">A.jpg</a>: ` + ann + "</li><li>derivative work: " + other + "</li></ul>",
			"Ann Example; uploaded to Commons by " + other,
			`<a class="external text" href="https://example.org/">Ann Example</a>`,
		},
		"12345678@N00": {
			`<a href="https://www.flickr.com/people/12345678@N00">Bo</a> from Leeds, UK`, `<a href="http://flickr.com/photos/12345678%40N00/">B.</a>`,
		},
		"flickr:bo":         {`<a href="https://www.flickr.com/photos/Bo/">Bo</a>`},
		"panoramio:42":      {`<a href="https://web.archive.org/web/2016/http://www.panoramio.com/user/42?with_photo_id=7">Cy</a>`},
		"geograph:7":        {`<a href="https://www.geograph.org.uk/profile/7">Di</a>`},
		"commons:Talbot":    {"Talbot"},
		"commons:Owen Work": {"Owen Work"},
		"commons:Uploader":  {"Own work", "self", "Own photograph", "Travail personnel", "Eigen werk", "Opera propria", "Собственная работа", "Photo by uploader", "my own work"},
		"": {
			"", "?", `Unknown author<span style="display: none;">Unknown author</span>`, "Anonymous", "Uploaded by " + other,
			`<a href="/wiki/User:Panoramio_upload_bot">Panoramio upload bot</a>`, "GeographBot",
			"Rotatebot", "Autor desconocido", "Auteur inconnu", "Sconosciuto", "Неизвестен", "Author missing", "No author", "none",
		},
	} {
		for _, artist := range artists {
			if got := photographer(artist, "Uploader"); got != want {
				t.Errorf("%s: got %q, want %q", artist, got, want)
			}
		}
	}
	if got := photographer("Own work", "Rotate bot"); got != "" {
		t.Errorf("a bot's own work went to %q", got)
	}
}

func TestATimeTakenNeedsATimeOfDay(t *testing.T) {
	uploaded := time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC).Unix()
	for want, dates := range map[string][]string{
		"2019-05-04 15:07:00": {
			"2019-05-04 15:07:00", "2019-05-04 15:07", "2019:05:04 15:07:00", "2019-05-04T15:07:00+09:00", "Taken on&#160;4 May 2019, 15:07",
			"4 May 2019, 15:07:00 (according to Exif data)", "May 4, 2019 at 3:07 PM", `<time datetime="2019-05-04 15:07">4. Mai 2019</time>`,
		},
		"2019-05-04 09:07:01":         {"2019-05-04 9:07:01"},
		noTimeOfDay:                   {"2019-05-04", "Taken on 4 May 2019", "1890s", "2019-05-04 00:00:00", `2019<div style="display:none">2019-01-01T10:00:00Z</div>`},
		photos.TimeUnknown:            {"", "Unknown date", "2019-05-04 15:07 (original upload date)"},
		photos.TimeApproximate:        {"before 2019-05-04 15:07"},
		photos.TimeImpossible:         {"2019-02-30 10:00:00", "0000:00:00 10:00:00", "2019-05-04 25:00"},
		"taken after it was uploaded": {"2023-05-04 15:07:00"},
	} {
		for _, date := range dates {
			seconds, got := takenAt(date, uploaded)
			if got == "" {
				got = time.Unix(seconds, 0).UTC().Format(time.DateTime)
			}
			if got != want {
				t.Errorf("%s: got %q, want %q", date, got, want)
			}
		}
	}
}
