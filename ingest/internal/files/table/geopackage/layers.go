package geopackage

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"tourkit/ingest/internal/files/table/shape"
)

// Layers lists the layers by name, without tiles and without QGIS's styles.
func (f *File) Layers(ctx context.Context) (layers []Layer, err error) {
	tables := map[string]bool{}
	err = f.each(ctx, func(row []string) error {
		tables[row[0]] = true
		return nil
	}, `SELECT lower(name) FROM sqlite_master WHERE name LIKE 'gpkg%'`)
	if err != nil || !tables["gpkg_contents"] {
		return nil, cmp.Or(err, ErrPlainSQLite)
	}
	err = f.each(ctx, func(row []string) error {
		layers = append(layers, Layer{Name: row[0], System: shape.System{Degrees: true}})
		return nil
	}, `SELECT table_name FROM gpkg_contents
		WHERE lower(data_type) IN ('features', 'attributes', 'aspatial') AND table_name <> 'layer_styles' ORDER BY 1`)
	for i := 0; i < len(layers) && err == nil; i++ {
		if tables["gpkg_geometry_columns"] {
			err = f.findGeometry(ctx, &layers[i])
		}
		err = cmp.Or(err, f.findColumns(ctx, &layers[i]))
	}
	return layers, err
}

func (f *File) findGeometry(ctx context.Context, l *Layer) error {
	return f.each(ctx, func(row []string) error {
		l.Geometry = row[0]
		name, code, definition := row[1], row[2], row[3]
		described := shape.ParseSystem(definition)
		undefined := strings.EqualFold(definition, "undefined") && !strings.HasPrefix(code, "EPSG")
		l.System = shape.System{
			Name:    fmt.Sprintf("%s (%s)", name, code),
			Degrees: undefined || described.Degrees || strings.HasPrefix(name, "Undefined") || (strings.HasPrefix(code, "EPSG") && shape.NamesDegrees(code)),
		}
		return nil
	}, `SELECT column_name, srs_name, upper(organization) || ':' || organization_coordsys_id, definition
		FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ? COLLATE NOCASE`, l.Name)
}

func (f *File) findColumns(ctx context.Context, l *Layer) error {
	return f.each(ctx, func(row []string) error {
		l.Columns = append(l.Columns, row[0])
		return nil
	}, `SELECT name FROM pragma_table_xinfo(?) WHERE name <> ? COLLATE NOCASE AND upper(type) NOT LIKE 'BLOB%' ORDER BY cid`, l.Name, l.Geometry)
}

// Count counts a layer's rows.
func (f *File) Count(ctx context.Context, l Layer) (rows int, err error) {
	err = f.conn.QueryRowContext(ctx, "SELECT count(*) FROM "+quote(l.Name)).Scan(&rows)
	return rows, err
}

// Read visits each row's columns, and then the latitude and longitude of any
// geometry's centroid. Its fault is that of a geometry which cannot be read.
func (f *File) Read(ctx context.Context, l Layer, visit func(cells []string, fault error) error) error {
	var selected []string
	for _, name := range l.Columns {
		selected = append(selected, "+"+quote(name)) // The plus stops the driver from parsing dates.
	}
	if l.Geometry != "" {
		selected = append(selected, "+"+quote(l.Geometry), "NULL")
	}
	return f.each(ctx, func(cells []string) error {
		if l.Geometry == "" {
			return visit(cells, nil)
		}
		at := len(l.Columns)
		centre, fault := centreOf([]byte(cells[at]))
		cells[at], cells[at+1] = centre.Text()
		return visit(cells, fault)
	}, "SELECT "+strings.Join(selected, ", ")+" FROM "+quote(l.Name))
}

// centreOf reads a geometry: "GP", a version, flags, a system, an envelope, and WKB.
func centreOf(blob []byte) (shape.Centre, error) {
	const headerSize, emptyFlag = 8, 1 << 4
	if len(blob) == 0 {
		return shape.Centre{}, nil
	}
	if len(blob) >= headerSize && string(blob[:2]) == "GP" {
		flags := blob[3]
		start := headerSize + [8]int{0, 32, 48, 48, 64}[flags>>1&7]
		if flags&emptyFlag != 0 {
			return shape.Centre{}, nil
		} else if start <= len(blob) {
			return shape.FromWKB(blob[start:])
		}
	}
	return shape.Centre{}, errors.New("the shape is not a GeoPackage geometry")
}
