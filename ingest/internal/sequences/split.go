package sequences

import (
	"bytes"

	"tourkit"

	"tourkit/internal/spill"
)

// split cuts the sorted photos into outings, which are valid only while emit runs.
func (b *builder) split(photos *spill.Sorter, emit func(*outing) error) error {
	b.begin("Splitting", b.Photos.Matched)
	var current outing
	var same ties
	err := photos.Each(func(key, value []byte) error {
		user, given, takenAt, inFileOrder := decodeSortKey(key)
		if inFileOrder || !same.lasts(takenAt) || !current.isOf(user, given) {
			same.addTo(&current)
		}
		if len(same.waiting) == 0 && len(current.visits) > 0 && !b.continues(&current, user, given, takenAt) {
			if err := b.ctx.Err(); err != nil {
				return err
			}
			if err := emit(&current); err != nil {
				return err
			}
			current.visits = current.visits[:0]
		}
		if len(current.visits) == 0 {
			current.user, current.givenID = append(current.user[:0], user...), append(current.givenID[:0], given...)
		}
		fields := spill.Fields(value)
		v := visit{poi: int(fields.Int()), photos: int(fields.Int()), arrived: takenAt, departed: takenAt + fields.Int()}
		if inFileOrder {
			current.add(v)
			same.loose = 0
		} else {
			same.hold(v)
		}
		b.advance(v.photos)
		return nil
	})
	if same.addTo(&current); err != nil || len(current.visits) == 0 {
		return err
	}
	return emit(&current)
}

// continues reports whether a photo belongs to the outing before it.
func (b *builder) continues(o *outing, user, given []byte, takenAt int64) bool {
	switch limit := int64(b.Settings.MaxDuration); {
	case !o.isOf(user, given):
		return false
	case len(given) > 0:
		return true
	case b.Settings.Split == tourkit.SplitGap:
		return takenAt-o.end() <= limit
	default:
		return takenAt-o.start() <= limit
	}
}

func (o *outing) isOf(user, given []byte) bool {
	return bytes.Equal(user, o.user) && bytes.Equal(given, o.givenID)
}
