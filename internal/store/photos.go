package store

import "tourkit"

var photoTarget = &target{
	table: "photos", noun: "photo",
	keys:   []string{"id"},
	values: []string{"user_id", "taken_at", "lat", "lon", "accuracy", "given_poi", "given_sequence"},
	order:  "file_order",
}

// AddPhoto sets a photo aside for storing. Photos that have a sequence id must
// come in the file's order, which settles their equal times.
func (l *Load) AddPhoto(p tourkit.Photo, from Place) error {
	s := l.stage(photoTarget)
	s.key = append(s.key, p.ID...)
	r := s.record.text(p.ID).text(p.UserID).int(p.TakenAt)
	if p.Located {
		r = r.real(p.Location.Lat).real(p.Location.Lon)
	} else {
		r = r.null().null()
	}
	s.record = r.intIf(p.Accuracy != 0, int64(p.Accuracy)).optionalText(p.POI).optionalText(p.SequenceID)
	if p.SequenceID == "" {
		return s.add(from, 0)
	}
	l.ordered++
	return s.add(from, l.ordered)
}
