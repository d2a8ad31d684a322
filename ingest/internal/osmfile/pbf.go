package osmfile

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"sync"

	"github.com/klauspost/compress/zlib"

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

// blob is a block on its way from the file. The rest is set once ready is closed.
type blob struct {
	offset, end int64
	kind        string
	ready       chan struct{}
	data        []byte
	err         error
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

func (f *File) blobAt(offset int64) *blob {
	b := &blob{offset: offset, end: offset, ready: make(chan struct{})}
	take := func(size, limit uint64) []byte {
		switch {
		case b.err != nil:
		case size > limit:
			b.err = damaged(fmt.Errorf("a block claims %d bytes, where the format allows %d", size, limit))
		case b.end+int64(size) > f.content.Size():
			b.err = errCutOff
		case size > 0:
			data := make([]byte, size)
			if n, err := f.content.ReadAt(data, b.end); n < len(data) {
				b.err = err
			}
			b.end += int64(size)
			return data
		}
		return nil
	}
	length := take(4, 4)
	if b.err != nil {
		return b
	}
	var failed bool
	header := wire{take(uint64(binary.BigEndian.Uint32(length)), largestHeader), &failed}.message()
	if b.kind = string(header[1].body.rest); b.err == nil && (failed || b.kind == "") {
		b.err = errMalformed
	}
	b.data = take(header[3].value, largestBlob)
	return b
}

func (b *blob) unpack() error {
	var failed bool
	fields := wire{b.data, &failed}.message()
	raw, size, packed := fields[1], fields[2].value, fields[3]
	switch {
	case failed:
		return errMalformed
	case raw.number != 0:
		b.data = raw.body.rest
		return nil
	case packed.number == 0:
		return &fault{cause: "the file is not packed with zlib", remedy: "write it again with 'osmium cat'"}
	case size > largestBlob:
		return damaged(fmt.Errorf("a block claims %d bytes, where the format allows %d", size, largestBlob))
	}
	unpacker, err := zlib.NewReader(bytes.NewReader(packed.body.rest))
	if err != nil {
		return errMalformed
	}
	b.data = make([]byte, size)
	if _, err := io.ReadFull(unpacker, b.data); err != nil {
		return errMalformed
	}
	// The checksum is tested at the end.
	if n, err := io.CopyN(io.Discard, unpacker, 1); n > 0 || !errors.Is(err, io.EOF) {
		return errMalformed
	}
	return nil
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
			f.setBounds(geo.Box{West: degrees(1), East: degrees(2), North: degrees(3), South: degrees(4)})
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

// setBounds passes over a box that makes no sense, since the nodes can stand in for it.
func (f *File) setBounds(box geo.Box) {
	if _, err := geo.ParseBox(box.String()); err == nil {
		f.Bounds = &box
	}
}
