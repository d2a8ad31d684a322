package sequences

import (
	"context"
	"hash/maphash"
	"slices"
	"strconv"

	"tourkit/internal/spill"
)

// outing is a sequence before it has been named and judged.
type outing struct {
	// givenID is empty unless the photos came with a sequence id.
	user, givenID []byte
	visits        []visit
	// ended is the latest departure. Visits that a file gave whole may overlap.
	ended int64
}

type visit struct {
	poi, photos       int
	arrived, departed int64
}

func (v *visit) seconds() int64 { return v.departed - v.arrived }

func (v *visit) join(later visit) {
	v.departed = max(v.departed, later.departed)
	v.photos += later.photos
}

func (o *outing) start() int64 { return o.visits[0].arrived }
func (o *outing) end() int64   { return o.ended }

func (o *outing) photos() (n int) {
	for _, v := range o.visits {
		n += v.photos
	}
	return n
}

// add takes a photo, or a row that is a whole visit, in order of arrival.
func (o *outing) add(v visit) {
	if len(o.visits) == 0 || v.departed > o.ended {
		o.ended = v.departed
	}
	if len(o.visits) == 0 || o.visits[len(o.visits)-1].poi != v.poi {
		o.visits = append(o.visits, v)
		return
	}
	o.visits[len(o.visits)-1].join(v)
}

// outings keeps a city's outings, each user's together, for the passes that
// need totals over all of them.
type outings struct {
	spool  *spill.Spool
	record []byte
	// visits counts, for each POI, the visits in outings that last any time.
	visits []int
	// givenIDs holds a hash for each outing that came with an id.
	givenIDs []uint64
	seed     maphash.Seed
}

func newOutings(dir string, pois int) *outings {
	return &outings{spool: spill.NewSpool(dir), visits: make([]int, pois), seed: maphash.MakeSeed()}
}

func (all *outings) add(o *outing) error {
	all.record = spill.AppendText(spill.AppendText(all.record[:0], o.user), o.givenID)
	for _, v := range o.visits {
		for _, n := range [...]int64{int64(v.poi), int64(v.photos), v.arrived, v.seconds()} {
			all.record = spill.AppendInt(all.record, n)
		}
		if o.end() > o.start() {
			all.visits[v.poi]++
		}
	}
	if len(o.givenID) > 0 {
		all.givenIDs = append(all.givenIDs, maphash.Bytes(all.seed, o.givenID))
	}
	return all.spool.Add(all.record)
}

// each visits the outings, which are valid only during their visit.
func (all *outings) each(ctx context.Context, do func(*outing) error) error {
	var o outing
	return all.spool.Each(func(record []byte) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		fields := spill.Fields(record)
		o = outing{user: fields.Text(), givenID: fields.Text(), visits: o.visits[:0]}
		for len(fields) > 0 {
			v := visit{poi: int(fields.Int()), photos: int(fields.Int()), arrived: fields.Int()}
			v.departed = v.arrived + fields.Int()
			o.add(v)
		}
		return do(&o)
	})
}

// namer returns what gives each outing an id that other users' photos, and the
// order of imports, do not change: the one it came with, or else USER:START. A
// given id that is not unique, as when each user's count from 1, becomes USER/ID.
func (all *outings) namer() func(*outing) string {
	slices.Sort(all.givenIDs)
	uses := func(id []byte) (n int) {
		hash := maphash.Bytes(all.seed, id)
		first, _ := slices.BinarySearch(all.givenIDs, hash)
		for n < 2 && first+n < len(all.givenIDs) && all.givenIDs[first+n] == hash {
			n++
		}
		return n
	}
	var id []byte
	return func(o *outing) string {
		switch {
		case len(o.givenID) == 0:
			id = strconv.AppendInt(append(append(id[:0], o.user...), ':'), o.start(), 10)
		case uses(o.givenID) > 1:
			id = append(append(append(id[:0], o.user...), '/'), o.givenID...)
		default:
			return string(o.givenID)
		}
		// Photos exported from one build may come back with its ids, beside new ones.
		for uses(id) > 0 {
			id = append(id, '+')
		}
		return string(id)
	}
}
