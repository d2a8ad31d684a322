package osmfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zlib"
)

// blob is a block on its way from the file. The rest is set once ready is closed.
type blob struct {
	offset, end int64
	kind        string
	ready       chan struct{}
	data        []byte
	err         error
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
