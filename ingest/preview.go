package ingest

import (
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
)

// Preview shows how files were read. An import gives one where its database was
// opened with [store.Options.DryRun].
type Preview struct {
	// Fields lists every field that has a column. Records of JSON may give one several.
	Fields []FieldColumn `json:"fields"`
	// Header names the database's columns, and Rows has the first few rows as they
	// would be stored. NULL is empty, and a time is in ISO 8601.
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
}

// FieldColumn is a field, and the column of a file that fills it.
type FieldColumn struct {
	Field  string `json:"field"`
	Column string `json:"column"`
}

func newPreview(fields []report.Source, first citydb.Excerpt) *Preview {
	preview := &Preview{Fields: []FieldColumn{}, Header: first.Header, Rows: first.Rows}
	for _, source := range fields {
		preview.Fields = append(preview.Fields, FieldColumn(source))
	}
	return preview
}

// previewPOIs gives nil unless this is a dry run.
func previewPOIs(tx *citydb.Tx, fields []report.Source, ids []string) (preview *Preview, err error) {
	if tx.IsDryRun() {
		var first citydb.Excerpt
		first, err = tx.FirstPOIs(ids)
		preview = newPreview(fields, first)
	}
	return preview, err
}
