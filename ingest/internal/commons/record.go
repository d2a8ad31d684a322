package commons

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"time"

	"tourkit"
	"tourkit/geo"
)

// prefix keeps the ids of photos and users apart from other sources'.
const prefix = "commons:"

// record is a file's page as imageinfo describes it.
type record struct {
	PageID    int64    `json:"pageid"`
	Title     string   `json:"title,omitempty"`
	Missing   bool     `json:"missing,omitempty"`
	ImageInfo []upload `json:"imageinfo,omitempty"`
}

// upload is a version of a file. The latest comes first.
type upload struct {
	User      string   `json:"user"`
	Timestamp string   `json:"timestamp"`
	MediaType string   `json:"mediatype"`
	Metadata  metadata `json:"extmetadata"`
	Camera    exifTime `json:"commonmetadata,omitempty"`
}

// exifTime is DateTimeOriginal in the file's own metadata.
type exifTime string

// UnmarshalJSON picks it from a list of names and values, or leaves it empty.
func (t *exifTime) UnmarshalJSON(raw []byte) error {
	var fields []struct{ Name, Value json.RawMessage }
	_ = json.Unmarshal(raw, &fields)
	for _, field := range fields {
		if valueText(field.Name) == "DateTimeOriginal" {
			*t = exifTime(valueText(field.Value))
		}
	}
	return nil
}

// metadata holds two fields of the description page, as HTML.
type metadata struct {
	Artist, DateTimeOriginal string
}

// UnmarshalJSON takes whatever it cannot read for absent, so that one odd file
// does not lose a reply. A file with no metadata has an empty list in its place.
func (m *metadata) UnmarshalJSON(raw []byte) error {
	var fields struct {
		Artist, DateTimeOriginal struct{ Value json.RawMessage }
	}
	_ = json.Unmarshal(raw, &fields)
	*m = metadata{valueText(fields.Artist.Value), valueText(fields.DateTimeOriginal.Value)}
	return nil
}

// valueText reads a string, a number, or a string for each language.
func valueText(raw json.RawMessage) string {
	var text string
	var languages map[string]string
	switch {
	case json.Unmarshal(raw, &text) == nil:
		return text
	case json.Unmarshal(raw, &languages) != nil:
		var number json.Number
		_ = json.Unmarshal(raw, &number)
		return number.String()
	}
	delete(languages, "_type")
	text = languages["en"]
	for _, language := range slices.Sorted(maps.Keys(languages)) {
		text = cmp.Or(text, languages[language])
	}
	return text
}

// photo returns the record as a photo, or else the reason why it is of no use.
func (r record) photo(location geo.Point) (photo tourkit.Photo, reason string) {
	if len(r.ImageInfo) == 0 {
		return photo, "the file has been deleted"
	}
	latest := r.ImageInfo[0]
	if latest.MediaType != "" && latest.MediaType != "BITMAP" {
		return photo, "not a photograph"
	}
	if streetImagery().MatchString(r.Title + " " + latest.Metadata.Artist) {
		return photo, "street imagery, taken automatically"
	}
	photo = tourkit.Photo{ID: prefix + strconv.FormatInt(r.PageID, 10), Located: true, Location: location}
	uploaded, _ := time.Parse(time.RFC3339, latest.Timestamp)
	if photo.TakenAt, reason = pageOrCameraTime(latest.Metadata.DateTimeOriginal, latest.Camera, uploaded.Unix()); reason != "" {
		return photo, reason
	}
	if photo.UserID = photographer(latest.Metadata.Artist, r.firstUploader()); photo.UserID == "" {
		return photo, "the photographer is unknown"
	}
	return photo, ""
}

// firstUploader gives nothing where the list of versions may have been cut.
// Later uploaders only rotate, crop or retouch.
func (r record) firstUploader() string {
	if len(r.ImageInfo) >= mostVersions {
		return ""
	}
	return r.ImageInfo[len(r.ImageInfo)-1].User
}
