package exports

import (
	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// Immich's assets keep what the camera wrote in exifInfo. Their createdAt is the upload.
func init() {
	register(Layout{
		Name: "Immich assets", Kind: tourkit.KindPhotos,
		Header: func(h Header) bool { return hasNoPosition(h) && h.Find("exifInfo.latitude") >= 0 },
		Prefers: map[field.Field][]string{
			field.Lat: {"exifInfo.latitude"}, field.Lon: {"exifInfo.longitude"}, field.Taken: {"exifInfo.dateTimeOriginal", "fileCreatedAt"}, field.Media: {"type"},
		},
		Quirks: OftenUnlocated,
		Sample: `[{"id": "7", "ownerId": "ann", "type": "IMAGE", "createdAt": "2020-01-05T10:00:00Z",
			"exifInfo": {"dateTimeOriginal": "2013-07-16T21:51:25.000Z", "latitude": 51.5, "longitude": -0.1}}]`,
		Want: "7 ann 2013-07-16 21:51:25 51.5,-0.1",
	})
}
