package columns

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/suggest"
)

// A file's first rows, up to either limit, decide between its columns.
const (
	SampleRows  = 1000
	sampleBytes = 4 << 20
)

// Sample is the first rows of a file. A nil sample finds that every column fits.
type Sample struct {
	Rows  []table.Row
	bytes int
	// columns holds the cells that are not empty, by header.
	columns map[string][]string
	grades  map[graded]grade
}

type graded struct {
	field  field.Field
	header string
}

// grade is how well a column's values suit a field. The lowest is the best.
type grade int

const (
	fitting grade = iota
	empty
	misfit
)

// Add reports whether the sample is full.
func (s *Sample) Add(row *table.Row) bool {
	kept := *row
	kept.Cells = slices.Clone(row.Cells)
	s.Rows, s.bytes = append(s.Rows, kept), s.bytes+celltext.RowBytes(row)
	return len(s.Rows) == SampleRows || s.bytes > sampleBytes
}

// Index groups the cells by column, after the last row is added.
func (s *Sample) Index() {
	s.columns, s.grades = map[string][]string{}, map[graded]grade{}
	for _, row := range s.Rows {
		for i, name := range row.Header.Names {
			cell, cells := strings.TrimSpace(celltext.At(row.Cells, i)), s.columns[name]
			if !celltext.IsNothing(cell) && row.Fault == "" {
				cells = append(cells, cell)
			}
			s.columns[name] = cells
		}
	}
}

func (s *Sample) values(header string) []string {
	return s.columns[header]
}

func (s *Sample) grade(f field.Field, header string) grade {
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
	case !suits(f, header, values) || (f == field.ID && s.isRowNumber(header)):
		g = misfit
	}
	s.grades[graded{f, header}] = g
	return g
}

// isRowNumber knows the column by which a GIS numbers each layer's rows from 1. In
// a text file it stays an id, as other files may refer to it.
func (s *Sample) isRowNumber(header string) bool {
	return s.Rows[0].Header.Typed && slices.Contains([]string{"fid", "objectid"}, suggest.Key(header))
}
