package photos

import (
	"path"
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/stableid"
)

var mediaExtensions = strings.Fields(".jpg .jpeg .heic .heif .png .tif .tiff .webp .avif .gif .dng .cr2 .cr3 .nef .arw .orf .raf .rw2 .mov .mp4")

// identifyPhoto makes up an id that is missing. A file's name is an id only for
// its user, since every camera counts from IMG_0001.
func identifyPhoto(c *reader.Cells, photo *tourkit.Photo) {
	id := photo.ID
	switch {
	case id == "":
		photo.ID = stableid.Photo(photo)
	case !c.IDIsFileName && (len(id) < 5 || !strings.Contains(id[len(id)-5:], ".") || !slices.Contains(mediaExtensions, strings.ToLower(path.Ext(id)))):
	case strings.HasPrefix(id, photo.UserID+"/") || strings.Contains(id, "://"):
	default:
		photo.ID, c.BareID = photo.UserID+"/"+strings.TrimPrefix(strings.ReplaceAll(id, `\`, "/"), "./"), id
	}
}
