package files

import (
	"context"

	"tourkit/ingest/internal/files/table"
)

// ReadTable visits the rows of a file that has a layout of its own, in the options' encoding and layer.
func (o Options) ReadTable(ctx context.Context, source Source, layout table.Options, visit func(*table.Row) error) (err error) {
	if layout.Encoding, err = o.encoding(); err != nil {
		return err
	}
	layout.Layer = o.Layer
	return source.read(ctx, layout, visit)
}
