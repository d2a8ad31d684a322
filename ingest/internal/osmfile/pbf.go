package osmfile

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"sync"

	"tourkit/geo"
	"tourkit/internal/parallel"
)

// The format's names for its blocks, and its limits on their sizes in bytes.
const (
	headerBlock, dataBlock     = "OSMHeader", "OSMData"
	largestHeader, largestBlob = 64 << 10, 32 << 20
)

// blocksAhead are unpacked while another is parsed.
const blocksAhead = 3

// blockPlace says where a block starts, and which elements it runs from and to.
type blockPlace struct {
	offset      int64
	first, last key
}

func (f *File) readPBF(ctx context.Context, wanted *selection, visit func(*Element) error) error {
	var unpacking sync.WaitGroup
	defer unpacking.Wait()
	var queue []*blob
	use := func(keep int) error {
		for ; len(queue) > keep; queue = slices.Delete(queue, 0, 1) {
			<-queue[0].ready
			if err := cmp.Or(ctx.Err(), f.parse(queue[0], wanted == nil, visit)); err != nil {
				return at(fmt.Sprintf(" (the block at byte %d)", queue[0].offset), err)
			}
		}
		return nil
	}
	for b := range f.blobs(wanted) {
		queue = append(queue, b)
		unpacking.Go(func() {
			defer close(b.ready)
			if b.err == nil {
				b.err = parallel.Catch(b.unpack)
			}
		})
		if err := use(blocksAhead); err != nil {
			return err
		}
	}
	return use(0)
}

// blobs yields all the blocks, up to one that has an error, or only the wanted ones.
func (f *File) blobs(wanted *selection) iter.Seq[*blob] {
	return func(yield func(*blob) bool) {
		if wanted != nil {
			for _, place := range f.blocks {
				if wanted.overlaps(place.first, place.last) && !yield(f.blobAt(place.offset)) {
					return
				}
			}
			return
		}
		for offset := int64(0); offset < f.content.Size(); {
			b := f.blobAt(offset)
			if failed := b.err != nil; !yield(b) || failed {
				return
			}
			offset = b.end
		}
	}
}

func (f *File) parse(b *blob, scanning bool, visit func(*Element) error) error {
	switch {
	case b.err != nil:
		return b.err
	case b.kind == headerBlock:
		return f.parseHeader(b.data)
	case b.kind != dataBlock:
		// The format says to pass over other kinds, but a damaged name would then lose a block unnoticed.
		return damaged(fmt.Errorf("a block is of the unknown kind %.20q", b.kind))
	}
	place, empty := blockPlace{offset: b.offset}, true
	err := parseBlock(b.data, func(e *Element) error {
		if place.last = e.key(); empty {
			place.first, empty = place.last, false
		}
		return visit(e)
	})
	if scanning && !empty {
		f.blocks = append(f.blocks, place)
	}
	if scanning && f.Progress != nil {
		f.Progress(b.end)
	}
	return err
}

func (f *File) parseHeader(data []byte) error {
	var failed bool
	for header := (wire{data, &failed}); header.more(); {
		switch field := header.field(); field.number {
		case 1:
			edges := field.body.message()
			degrees := func(number int) float64 { return float64(zigzag(edges[number].value)) / 1e9 }
			f.addBounds(geo.Box{West: degrees(1), East: degrees(2), North: degrees(3), South: degrees(4)})
		case 4:
			if feature := string(field.body.rest); feature == "HistoricalInformation" {
				return errHistory
			} else if feature != "OsmSchema-V0.6" && feature != "DenseNodes" {
				return &fault{cause: fmt.Sprintf("the file needs the feature %.40q", feature), remedy: "write it again with 'osmium cat'"}
			}
		}
	}
	if failed {
		return errMalformed
	}
	return nil
}

// addBounds passes over a box that makes no sense, since the nodes can stand in for it.
// An editor writes one for each area that it downloaded.
func (f *File) addBounds(box geo.Box) {
	if _, err := geo.ParseBox(box.String()); err != nil {
		return
	}
	if old := f.Bounds; old != nil {
		box = geo.Box{West: min(old.West, box.West), South: min(old.South, box.South), East: max(old.East, box.East), North: max(old.North, box.North)}
	}
	f.Bounds = &box
}
