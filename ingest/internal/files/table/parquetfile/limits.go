package parquetfile

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"io"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

// maxPages is the memory, in bytes, for the pages that are open at once.
const maxPages = 512 << 20

// checkPages reads the headers of a group's pages, since the library allocates
// whatever they ask for.
func (f *File) checkPages(group int) error {
	total := int64(0)
	buffered := bufio.NewReaderSize(nil, 256)
	for _, c := range f.columns {
		chunk := &f.file.Metadata().RowGroups[group].Columns[c.leaf.Index()].MetaData
		start := cmp.Or(chunk.DictionaryPageOffset, chunk.DataPageOffset)
		if chunk.NumValues == 0 {
			continue
		}
		size, err := memoryFor(io.NewSectionReader(f.input, start, chunk.TotalCompressedSize), buffered)
		if total += size; err != nil {
			return err
		} else if total > maxPages {
			return ErrLargePages
		}
	}
	return nil
}

// memoryFor gives the size of a column's dictionary and its largest page.
func memoryFor(chunk *io.SectionReader, buffered *bufio.Reader) (int64, error) {
	const valueSize = 8
	var dictionary, largest int64
	for at := int64(0); at < chunk.Size(); {
		_, _ = chunk.Seek(at, io.SeekStart)
		buffered.Reset(chunk)
		var h format.PageHeader
		if err := thrift.NewDecoder(new(thrift.CompactProtocol).NewReader(buffered)).Decode(&h); err != nil || h.CompressedPageSize < 0 {
			return 0, errors.New("a page's header cannot be read")
		}
		read, _ := chunk.Seek(0, io.SeekCurrent)
		at = read - int64(buffered.Buffered()) + int64(h.CompressedPageSize)
		count := max(h.DataPageHeader.V.NumValues, h.DataPageHeaderV2.V.NumValues, h.DictionaryPageHeader.V.NumValues)
		size := max(int64(h.CompressedPageSize), int64(h.UncompressedPageSize), valueSize*int64(count))
		if h.Type == format.DictionaryPage {
			dictionary += size
		} else {
			largest = max(largest, size)
		}
	}
	return dictionary + largest, nil
}

// boundedCodec unpacks no more than a page's header says that it holds.
type boundedCodec struct {
	compress.Codec
	decode func(page, packed []byte) ([]byte, error)
}

func (c boundedCodec) Decode(page, packed []byte) ([]byte, error) { return c.decode(page, packed) }

var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true))
})

func boundedCodecs() []compress.Codec {
	return []compress.Codec{
		boundedCodec{&parquet.Zstd, func(page, packed []byte) ([]byte, error) {
			decoder, err := zstdDecoder()
			if err != nil {
				return nil, err
			}
			return decoder.DecodeAll(packed, page[:0])
		}},
		boundedCodec{&parquet.Gzip, func(page, packed []byte) ([]byte, error) {
			unpacked, err := gzip.NewReader(bytes.NewReader(packed))
			if err != nil {
				return nil, err
			}
			return readPage(page, unpacked)
		}},
		boundedCodec{&parquet.Brotli, func(page, packed []byte) ([]byte, error) {
			return readPage(page, brotli.NewReader(bytes.NewReader(packed)))
		}},
	}
}

func readPage(page []byte, unpacked io.Reader) ([]byte, error) {
	filled := bytes.NewBuffer(page[:0])
	if n, err := filled.ReadFrom(io.LimitReader(unpacked, int64(cap(page))+1)); err != nil || n > int64(cap(page)) {
		return nil, cmp.Or(err, errors.New("a page is larger than its header says"))
	}
	return filled.Bytes(), nil
}
