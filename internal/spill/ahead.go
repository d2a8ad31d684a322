package spill

import (
	"cmp"
	"errors"

	"tourkit/internal/parallel"
)

const chunkSize = 256 << 10

var errAbandoned = errors.New("the reader has stopped")

// readAhead runs produce on a goroutine of its own, so that its work overlaps
// with visit's. The records pass between the two in chunks.
func readAhead(produce func(emit func(key, value []byte) error) error, visit func(key, value []byte) error) error {
	const chunks = 4
	full, empty, abandoned := make(chan []byte, chunks), make(chan []byte, chunks), make(chan struct{})
	for range chunks - 1 {
		empty <- nil
	}
	var produceErr error
	go func() {
		defer close(full)
		defer parallel.Recover(&produceErr)
		var chunk []byte
		produceErr = produce(func(key, value []byte) error {
			if chunk = AppendText(AppendText(chunk, key), value); len(chunk) < chunkSize {
				return nil
			}
			full <- chunk
			select {
			case chunk = <-empty:
				return nil
			case <-abandoned:
				return errAbandoned
			}
		})
		if produceErr == nil {
			full <- chunk
		}
	}()
	var err error
	for chunk := range full {
		if err != nil {
			continue
		}
		for fields := Fields(chunk); len(fields) > 0 && err == nil; {
			err = visit(fields.Text(), fields.Text())
		}
		if err != nil {
			close(abandoned)
		} else {
			empty <- chunk[:0]
		}
	}
	return cmp.Or(err, produceErr)
}
