package flickr

import (
	"encoding/json"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/photos"
)

// field is a value that Flickr sends as a number, a string or null, as it pleases.
type field string

func (f *field) UnmarshalJSON(raw []byte) error {
	var text string
	if json.Unmarshal(raw, &text) != nil {
		text = string(raw)
	}
	*f = field(strings.TrimSpace(text))
	return nil
}

// integer is 0 for anything but a whole number.
func (f field) integer() int64 {
	n, _ := strconv.ParseInt(string(f), 10, 64)
	return n
}

// isCount reports whether it is a whole number, 0 or more.
func (f field) isCount() bool {
	_, err := strconv.ParseUint(string(f), 10, 63)
	return err == nil
}

// record is a photo as the search gives it.
type record struct {
	ID          field `json:"id"`
	Owner       field `json:"owner"`
	Latitude    field `json:"latitude"`
	Longitude   field `json:"longitude"`
	Accuracy    field `json:"accuracy"`
	Taken       field `json:"datetaken"`
	Granularity field `json:"datetakengranularity"`
	Unknown     field `json:"datetakenunknown"`
	Uploaded    field `json:"dateupload"`
}

// photo returns the record as a photo, or else the reason why it is of no use.
func (r record) photo(region geo.Box) (photo tourkit.Photo, reason string) {
	if r.ID == "" || r.Owner == "" {
		return photo, "no id or owner"
	}
	photo = tourkit.Photo{ID: string(r.ID), UserID: string(r.Owner), Located: true, Accuracy: int(min(max(r.Accuracy.integer(), 0), 16))}
	if photo.Location, reason = r.location(region); reason == "" {
		photo.TakenAt, reason = r.takenAt()
	}
	return photo, reason
}

func (r record) location(region geo.Box) (point geo.Point, reason string) {
	lat, latErr := strconv.ParseFloat(string(r.Latitude), 64)
	lon, lonErr := strconv.ParseFloat(string(r.Longitude), 64)
	point = geo.Point{Lat: lat, Lon: lon}
	if latErr != nil || lonErr != nil || r.Accuracy == "0" {
		return point, photos.NoPosition
	}
	return point, photos.PositionFault(point, region)
}

func (r record) takenAt() (seconds int64, reason string) {
	switch {
	case r.Unknown.integer() != 0 || r.Unknown == "true" || r.Taken == "":
		return 0, photos.TimeUnknown
	case r.Granularity.integer() != 0:
		return 0, photos.TimeApproximate
	}
	return photos.TakenAt(string(r.Taken), r.Uploaded.integer())
}
