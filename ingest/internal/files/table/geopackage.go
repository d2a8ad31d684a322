package table

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"tourkit/ingest/internal/files/table/geopackage"
)

func (r reader) readGeoPackage(input, buffered io.Reader) error {
	path, remove, err := r.onDisk(input, buffered)
	if err != nil {
		return err
	}
	defer remove()
	file, err := geopackage.Open(r.ctx, path, maxRecord)
	if err != nil {
		return r.unreadable(err)
	}
	defer file.Close()
	layers, err := file.Layers(r.ctx)
	if errors.Is(err, geopackage.ErrPlainSQLite) {
		return r.refuse(0, "it is a SQLite database and no GeoPackage, so it cannot be imported", "export the table as CSV")
	} else if err != nil {
		return r.unreadable(err)
	}
	chosen, err := r.chooseLayer(layers)
	if err != nil {
		return err
	}
	for _, other := range layers {
		if other.Name == chosen.Name {
			continue
		}
		rows, err := file.Count(r.ctx, other)
		if r.passOver(skipOtherLayer, rows); err != nil {
			r.Warn(fmt.Sprintf("%s: passed over layer %q: %v", r.name, other.Name, err))
		}
	}
	return r.readLayer(file, chosen)
}

// onDisk gives the path of the input, or of a temporary copy.
func (r reader) onDisk(input, buffered io.Reader) (path string, remove func(), err error) {
	if file, ok := input.(*os.File); ok && r.named {
		if info, err := os.Lstat(file.Name()); err == nil && info.Mode().IsRegular() {
			return file.Name(), func() {}, nil
		}
	}
	content, err := r.seekable(input, buffered)
	if err != nil {
		return "", nil, err
	}
	spooled, err := os.CreateTemp("", "tourkit-*.gpkg")
	if err != nil {
		return "", nil, err
	}
	remove = func() { _ = os.Remove(spooled.Name()) }
	_, err = io.Copy(spooled, content)
	if err = errors.Join(err, spooled.Close()); err != nil {
		remove()
	}
	return spooled.Name(), remove, err
}

func namesOf(layer geopackage.Layer) []string {
	if layer.Geometry == "" {
		return layer.Columns
	}
	return slices.Concat(layer.Columns, []string{shapeLat, shapeLon})
}

// chooseLayer takes the layer that is named, or else the only one that has the table.
func (r reader) chooseLayer(layers []geopackage.Layer) (geopackage.Layer, error) {
	var all, fitting []string
	for _, layer := range layers {
		all = append(all, layer.Name)
		if _, enough := r.Match(namesOf(layer)); enough {
			fitting = append(fitting, layer.Name)
		}
	}
	switch {
	case len(all) == 0:
		return geopackage.Layer{}, r.refuse(0, "the GeoPackage has no layer of features, so it may hold only map tiles", "check that this is the right file")
	case r.Layer != "":
	case len(all) == 1:
		return layers[0], nil
	case len(fitting) == 1:
		r.Layer = fitting[0]
	default:
		return geopackage.Layer{}, &LayerError{Place: r.name, Layers: all}
	}
	name, err := r.namedLayer(all)
	if err != nil {
		return geopackage.Layer{}, err
	}
	return layers[slices.Index(all, name)], nil
}

func (r reader) readLayer(file *geopackage.File, layer geopackage.Layer) error {
	header, err := r.typedHeader(namesOf(layer), layer.System, layer.Name)
	if err != nil {
		return err
	}
	row := Row{File: r.name, Header: header}
	var stopped error
	err = file.Read(r.ctx, layer, func(cells []string, fault error) error {
		row.Line, row.Cells, row.Fault = row.Line+1, cells, shapeFault(fault)
		stopped = r.visit(&row)
		return stopped
	})
	switch {
	case err == nil || stopped != nil:
		return stopped
	case errors.Is(err, geopackage.ErrTooLong):
		return r.refuseLong(row.Line + 1)
	default:
		return r.unreadable(err)
	}
}

func shapeFault(fault error) string {
	if fault == nil {
		return ""
	}
	return fault.Error() + "; mend it, or export the file again"
}
