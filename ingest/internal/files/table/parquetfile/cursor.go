package parquetfile

import (
	"cmp"
	"errors"
	"io"

	"github.com/parquet-go/parquet-go"
)

// cursor reads the values of one column of one row group.
type cursor struct {
	pages  parquet.Pages
	page   parquet.Page
	reader parquet.ValueReader
	buffer []parquet.Value
	// unread is the end of buffer.
	unread []parquet.Value
	ended  bool
	err    error
}

// take gives a value that lasts until the cursor is next used, or null after an error.
func (c *cursor) take() (v *parquet.Value) {
	if len(c.unread) == 0 && !c.refill() {
		c.err = cmp.Or(c.err, errors.New("a column has fewer values than its group has rows"))
		return new(parquet.Value)
	}
	v, c.unread = &c.unread[0], c.unread[1:]
	return v
}

// repeats reports whether the next value is in the same row as the last.
func (c *cursor) repeats() bool {
	return (len(c.unread) > 0 || c.refill()) && c.unread[0].RepetitionLevel() > 0
}

func (c *cursor) refill() bool {
	if c.buffer == nil {
		c.buffer = make([]parquet.Value, 128)
	}
	for !c.ended {
		if c.reader != nil {
			n, err := c.reader.ReadValues(c.buffer)
			if c.unread = c.buffer[:n]; err != nil && !errors.Is(err, io.EOF) {
				c.err, c.ended, c.unread = err, true, nil
				return false
			} else if n > 0 {
				return true
			}
		}
		c.turnPage()
	}
	return false
}

func (c *cursor) turnPage() {
	parquet.Release(c.page)
	page, err := c.pages.ReadPage()
	if c.page, c.reader, c.ended = page, nil, err != nil; err == nil {
		c.reader = page.Values()
	} else if !errors.Is(err, io.EOF) {
		c.err = err
	}
}

func (c *cursor) close() {
	parquet.Release(c.page)
	_ = c.pages.Close()
}
