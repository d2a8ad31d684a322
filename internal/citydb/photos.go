package citydb

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"

	"tourkit"
	"tourkit/internal/citydb/batch"
)

// The columns of a photo, in the order of its target's values.
const (
	photoUser Columns = 1 << iota
	photoTaken
	photoLat
	photoLon
	PhotoAccuracy
	PhotoPOI
	PhotoSequence
	PhotoStay
	PhotoCount

	PhotoPosition = photoLat | photoLon
)

var photoTarget = &target{
	table: "photos", noun: "photo",
	keys:   []string{"id"},
	values: []string{"user_id", "taken_at", "lat", "lon", "accuracy", "given_poi", "given_sequence", "stay_s", "photo_count"},
	order:  "file_order", reorders: photoUser | photoTaken | PhotoSequence,
	annotations: PhotoPOI | PhotoSequence | PhotoStay | PhotoCount,
}

// AddPhoto sets a photo aside for storing. What it leaves unset, a stored photo keeps.
func (l *Load) AddPhoto(p tourkit.Photo, from Place) error {
	lacks := PhotoPosition.unless(p.Located) | PhotoAccuracy.unless(p.Accuracy != 0) | PhotoPOI.unless(p.POI != "") |
		PhotoSequence.unless(p.SequenceID != "") | PhotoStay.unless(p.StaySeconds != 0) | PhotoCount.unless(p.Count != 0)
	return l.AddPhotoLacking(lacks, &p, from)
}

// AddPhotoLacking is [Load.AddPhoto] for a source that knows which columns it has
// not. Photos that have a sequence id must come in the file's order, which settles
// their equal times.
func (l *Load) AddPhotoLacking(lacks Columns, p *tourkit.Photo, from Place) (err error) {
	var order int64
	if p.SequenceID != "" {
		if order, err = l.nextOrder(); err != nil {
			return err
		}
	}
	s := l.stage(photoTarget)
	s.key = append(s.key, p.ID...)
	r := s.record.text(p.ID).text(p.UserID).int(p.TakenAt)
	if p.Located {
		r = r.real(p.Location.Lat).real(p.Location.Lon)
	} else {
		r = r.null().null()
	}
	s.record = r.intIf(p.Accuracy != 0, int64(p.Accuracy)).optionalText(p.POI).optionalText(p.SequenceID).
		intIf(p.StaySeconds != 0, int64(p.StaySeconds)).intIf(p.Count != 0, int64(p.Count))
	return s.add(from, order, lacks)
}

// HasPhotos reports whether any photo is stored.
func (tx *Tx) HasPhotos() (has bool, err error) {
	err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM photos)`).Scan(&has)
	return has, err
}

// HasPhoto reports whether a photo of that id and user is stored.
func (tx *Tx) HasPhoto(id, user string) (has bool, err error) {
	err = tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM photos WHERE id = ? AND user_id = ?)`, id, user).Scan(&has)
	return has, err
}

// CountPhotos counts every photo.
func (tx *Tx) CountPhotos() (photos int, err error) {
	err = tx.QueryRow(`SELECT count(*) FROM photos`).Scan(&photos)
	return photos, err
}

// EachPhoto visits every photo, in the order of its id as text. fileOrder is 0
// for a photo that came with no sequence id. Visit must not use tx.
func (tx *Tx) EachPhoto(visit func(photo *tourkit.Photo, fileOrder int64) error) error {
	// Straight from the driver: database/sql would double the cost of a row.
	return tx.conn.Raw(func(conn any) error {
		rows, err := conn.(driver.QueryerContext).QueryContext(context.Background(),
			`SELECT id, user_id, taken_at, lat, lon, accuracy, given_poi, given_sequence, file_order, stay_s, photo_count FROM photos ORDER BY id`, nil)
		if err != nil {
			return err
		}
		defer func() { _ = rows.Close() }()
		var row [11]driver.Value
		var photo tourkit.Photo
		for n := 0; n%batch.Rows != 0 || tx.ctx.Err() == nil; n++ {
			if err := rows.Next(row[:]); errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			if err := decodePhoto(&row, &photo); err != nil {
				return err
			}
			fileOrder, _ := row[8].(int64)
			if err := visit(&photo, fileOrder); err != nil {
				return err
			}
		}
		return tx.ctx.Err()
	})
}

func decodePhoto(row *[11]driver.Value, p *tourkit.Photo) error {
	var timed, hasLat, hasLon bool
	p.ID, _ = row[0].(string)
	p.UserID, _ = row[1].(string)
	p.TakenAt, timed = row[2].(int64)
	p.Location.Lat, hasLat = row[3].(float64)
	p.Location.Lon, hasLon = row[4].(float64)
	accuracy, _ := row[5].(int64)
	p.Located, p.Accuracy = hasLat && hasLon, int(accuracy)
	p.POI, _ = row[6].(string)
	p.SequenceID, _ = row[7].(string)
	stay, _ := row[9].(int64)
	count, _ := row[10].(int64)
	p.StaySeconds, p.Count = int(max(stay, 0)), int(max(count, 0))
	if !timed {
		// SQLite lets an edit by hand put text in a column of numbers.
		return &tourkit.InputError{Place: "photo " + p.ID, Cause: fmt.Sprintf("taken_at is %v", row[2]), Remedy: "set it to whole Unix seconds"}
	}
	return nil
}

// CountPhotosFrom counts the photos of one source.
func (tx *Tx) CountPhotosFrom(source string) (photos int, err error) {
	err = tx.QueryRow(`SELECT count(*) FROM photos WHERE source = ?`, source).Scan(&photos)
	return photos, err
}
