package table

import (
	"errors"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"tourkit/ingest/internal/files/table/parquetfile"
)

func (r reader) readParquet(input, buffered io.Reader) error {
	r.noLayers()
	content, err := r.seekable(input, buffered)
	if err != nil {
		return err
	}
	file, err := parquetfile.Open(content, content.Size())
	if err != nil {
		return r.unreadable(err)
	}
	rows := file.Rows(r.Box, maxRecord)
	defer rows.Close()
	folders := partitionOf(r.name, file.Names)
	visit, err := r.parquetVisitor(rows, folders.names)
	if err != nil {
		return err
	}
	var widened parquetfile.Row
	for read := 0; ; read++ {
		row, err := rows.Next()
		switch {
		case read%1024 == 0 && r.ctx.Err() != nil:
			return r.ctx.Err()
		case err == nil:
			if cells := widened.Cells[:0]; folders.cells != nil {
				widened = *row
				widened.Cells, row = append(append(cells, row.Cells...), folders.cells...), &widened
			}
			if err := visit(row); err != nil {
				return err
			}
		case err == io.EOF: //nolint:errorlint // One that is wrapped is a page cut short.
			r.passOver(SkipOutside, rows.Outside)
			return nil
		case errors.Is(err, parquetfile.ErrTooLong):
			return r.refuseLong(row.Number)
		case errors.Is(err, parquetfile.ErrLargePages):
			return r.refuse(0, err.Error(), "write it again with smaller row groups, or fewer columns")
		default:
			return r.unreadable(err)
		}
	}
}

// partitionOf gives the columns that Hive's layout keeps in the names of a file's
// folders, as in user_id=ana/part-0.parquet, unless the file has them too.
func partitionOf(file string, own []string) (columns record) {
	for folder := filepath.Dir(file); ; folder = filepath.Dir(folder) {
		name, value, found := strings.Cut(filepath.Base(folder), "=")
		if !found {
			return columns
		}
		if plain, err := url.PathUnescape(value); err == nil {
			value = plain
		}
		if value == "__HIVE_DEFAULT_PARTITION__" {
			value = ""
		}
		if !slices.ContainsFunc(own, func(other string) bool { return strings.EqualFold(other, name) }) {
			columns.set(name, value)
		}
	}
}

func (r reader) parquetVisitor(rows *parquetfile.Rows, added []string) (func(*parquetfile.Row) error, error) {
	file := rows.File
	names := slices.Concat(file.Names, added)
	if file.Shape >= 0 {
		names[file.Shape], names[file.Shape+1] = shapeLat, shapeLon
	}
	for _, at := range file.Maps {
		names[at], names[at+1] = "", ""
	}
	header, err := r.typedHeader(names, file.System, "")
	if err != nil {
		return nil, err
	}
	if len(file.Maps) > 0 {
		return r.mapsVisitor(file, header.Names), nil
	}
	out, packing := &Row{File: r.name, Header: header}, false
	return func(row *parquetfile.Row) error {
		if !packing && header.Numeric != nil {
			packing = true
			rows.Pack(header.Numeric)
		}
		out.Line, out.Cells, out.Fault, out.packed = row.Number, row.Cells, shapeFault(row.Fault), row.Packed
		return r.visit(out)
	}, nil
}

// mapsVisitor gives each entry of a map a cell, named as in JSON: tags.name.
func (r reader) mapsVisitor(file *parquetfile.File, names []string) func(*parquetfile.Row) error {
	out := keyedRows{reader: r, typed: true}
	var flat record
	return func(row *parquetfile.Row) error {
		if row.Fault != nil {
			return out.reject(row.Number, shapeFault(row.Fault))
		}
		flat.names, flat.cells = flat.names[:0], flat.cells[:0]
		for i, name := range names {
			if name != "" {
				flat.names, flat.cells = append(flat.names, name), append(flat.cells, row.Cells[i])
			}
		}
		for _, at := range file.Maps {
			values := row.Cells[at+1]
			for key := range strings.SplitSeq(row.Cells[at], parquetfile.MapSeparator) {
				var value string
				if value, values, _ = strings.Cut(values, parquetfile.MapSeparator); key == "" {
					continue
				}
				if err := flat.add(file.Names[at]+"."+key, value); err != nil {
					return r.refuse(row.Number, err.Error(), "check that this is the right file")
				}
			}
		}
		return out.emit(row.Number, flat.names, flat.cells)
	}
}
