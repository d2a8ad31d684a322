package table

import "tourkit/ingest/internal/files/table/parquetfile"

// Text gives a cell as text, even one of the header's Numeric columns.
func (r *Row) Text(i int) string {
	switch {
	case i >= len(r.Cells):
		return ""
	case i >= len(r.packed):
		return r.Cells[i]
	default:
		return r.packed[i].AsText(r.Cells[i])
	}
}

// Number gives a cell that the file holds as a number. i may be -1.
func (r *Row) Number(i int) (number float64, held bool) {
	if i >= len(r.packed) || i < 0 || r.packed[i] != parquetfile.Number || r.Cells[i] == "" {
		return 0, false
	}
	return parquetfile.Unpack(r.Cells[i]), true
}

// Time gives, in Unix seconds, a cell that the file holds as a time. i may be -1.
func (r *Row) Time(i int) (seconds int64, zoned, held bool) {
	if i >= len(r.packed) || i < 0 || r.packed[i] < parquetfile.Instant || r.Cells[i] == "" {
		return 0, false, false
	}
	return int64(parquetfile.Unpack(r.Cells[i])), r.packed[i] == parquetfile.Instant, true
}
