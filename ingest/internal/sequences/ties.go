package sequences

import "slices"

// ties orders the photos of one second, which a clock that shows minutes makes common, so
// that they lead on from the POI before and up to the POI after. Otherwise they go by id.
type ties struct {
	// waiting has a visit for each POI of the latest second.
	waiting []visit
	// loose counts the outing's last visits, which began in one second and may change places.
	loose int
}

func (t *ties) lasts(takenAt int64) bool {
	return len(t.waiting) > 0 && t.waiting[0].arrived == takenAt
}

func (t *ties) find(poi int) int {
	return slices.IndexFunc(t.waiting, func(v visit) bool { return v.poi == poi })
}

func (t *ties) hold(v visit) {
	if at := t.find(v.poi); at >= 0 {
		t.waiting[at].join(v)
	} else {
		t.waiting = append(t.waiting, v)
	}
}

func (t *ties) addTo(o *outing) {
	if len(t.waiting) == 0 {
		return
	}
	before := len(o.visits)
	for i := before - 1; i >= max(before-max(t.loose, 1), 0); i-- {
		if at := t.find(o.visits[i].poi); at >= 0 {
			goesOn, next := o.visits[i], t.waiting[at]
			o.visits = append(slices.Delete(o.visits, i, i+1), goesOn)
			t.waiting = slices.Insert(slices.Delete(t.waiting, at, at+1), 0, next)
			break
		}
	}
	for _, v := range t.waiting {
		o.add(v)
	}
	t.waiting, t.loose = t.waiting[:0], len(o.visits)-before
}
