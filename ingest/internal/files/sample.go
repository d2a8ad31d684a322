package files

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/files/table"
	"tourkit/internal/suggest"
)

// A file's first rows, up to either limit, decide between its columns.
const (
	sampleRows  = 1000
	sampleBytes = 4 << 20
)

// sample is the first rows of a file. A nil sample finds that every column fits.
type sample struct {
	rows  []table.Row
	bytes int
	// columns holds the cells that are not empty, by header.
	columns map[string][]string
	grades  map[graded]grade
}

type graded struct {
	field  field
	header string
}

// grade is how well a column's values suit a field. The lowest is the best.
type grade int

const (
	fitting grade = iota
	empty
	misfit
)

// add reports whether the sample is full.
func (s *sample) add(row *table.Row) bool {
	kept := *row
	kept.Cells = slices.Clone(row.Cells)
	s.rows, s.bytes = append(s.rows, kept), s.bytes+rowBytes(row)
	return len(s.rows) == sampleRows || s.bytes > sampleBytes
}

func (s *sample) index() {
	s.columns, s.grades = map[string][]string{}, map[graded]grade{}
	for _, row := range s.rows {
		for i, name := range row.Header.Names {
			cell, cells := strings.TrimSpace(cellAt(row.Cells, i)), s.columns[name]
			if !isNothing(cell) && row.Fault == "" {
				cells = append(cells, cell)
			}
			s.columns[name] = cells
		}
	}
}

func (s *sample) values(header string) []string {
	return s.columns[header]
}

func (s *sample) grade(f field, header string) grade {
	if s == nil {
		return fitting
	}
	values, seen := s.columns[header]
	g, known := s.grades[graded{f, header}]
	switch {
	case known || !seen:
		return g
	case len(values) == 0:
		g = empty
	case !fits(f, header, values) || (f == fieldID && s.isRowNumber(header)):
		g = misfit
	}
	s.grades[graded{f, header}] = g
	return g
}

// isRowNumber knows the column by which a GIS numbers each layer's rows from 1. In
// a text file it stays an id, as other files may refer to it.
func (s *sample) isRowNumber(header string) bool {
	return s.rows[0].Header.Typed && slices.Contains([]string{"fid", "objectid"}, suggest.Key(header))
}
