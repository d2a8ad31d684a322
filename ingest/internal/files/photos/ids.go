package photos

import (
	"path"
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/stableid"
	"tourkit/internal/citydb"
)

var mediaExtensions = strings.Fields(".jpg .jpeg .heic .heif .png .tif .tiff .webp .avif .gif .dng .cr2 .cr3 .nef .arw .orf .raf .rw2 .mov .mp4")

// identify makes up an id that is missing. A file's name is an id only for
// its user, since every camera counts from IMG_0001.
func (p *photoParser) identify(c *reader.Cells, photo *tourkit.Photo) {
	id := photo.ID
	switch {
	case id == "":
		photo.ID = stableid.Photo(photo)
		if c.Former != nil {
			former := *photo
			c.Formerly(func() { former.TakenAt = p.inZone(c, takenAt(c)) })
			c.MadeID, c.FormerID = true, stableid.Photo(&former)
		}
	case !c.IDIsFileName && (len(id) < 5 || !strings.Contains(id[len(id)-5:], ".") || !slices.Contains(mediaExtensions, strings.ToLower(path.Ext(id)))):
	case strings.HasPrefix(id, photo.UserID+"/") || strings.Contains(id, "://"):
	default:
		photo.ID, c.FormerID = photo.UserID+"/"+strings.TrimPrefix(strings.ReplaceAll(id, `\`, "/"), "./"), id
	}
}

// idKeeper gives, for each id that a release made from a time of upload, the photo that keeps it.
type idKeeper map[string]string

// keepFormerID gives a row the id under which an earlier release stored it, if one did.
func (k idKeeper) keepFormerID(tx *citydb.Tx, row *reader.Outcome[tourkit.Photo]) error {
	photo := &row.Value
	if has, err := tx.HasPhoto(row.FormerID, photo.UserID); err != nil || !has {
		return err
	}
	if row.MadeID { // Photos that were uploaded together had one id.
		if has, err := tx.HasPhoto(photo.ID, photo.UserID); err != nil || has || (k[row.FormerID] != "" && k[row.FormerID] != photo.ID) {
			return err
		}
		k[row.FormerID] = photo.ID
	}
	photo.ID = row.FormerID
	return nil
}
