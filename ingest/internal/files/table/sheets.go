package table

import (
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"
)

func (r reader) chooseSheet(book *excelize.File) (string, error) {
	if r.Layer != "" {
		return r.namedLayer(book.GetSheetList())
	}
	var fitting []string
	var closest *NoHeaderError
	failure := r.refuse(0, "the workbook has no sheet", "check that this is the right file")
	for _, name := range book.GetSheetList() {
		err := r.withSheet(book, name, func(next nextRow) error {
			_, _, err := r.findHeader(next)
			return err
		})
		var missed *NoHeaderError
		switch {
		case err == nil:
			fitting = append(fitting, name)
		case errors.As(err, &missed) && (closest == nil || missed.known > closest.known):
			closest, failure = missed, missed
		case closest == nil:
			failure = err
		}
	}
	if len(fitting) == 0 {
		return "", failure
	}
	if len(fitting) > 1 {
		r.Warn(fmt.Sprintf("%s: read sheet %q and not %q; save any other sheet that is wanted as a file of its own", r.name, fitting[0], fitting[1:]))
	}
	return fitting[0], nil
}

// countOtherSheets counts the rows, headers among them, that are not on the sheet read.
func (r reader) countOtherSheets(book *excelize.File, read string) {
	r.Clocks = false
	for _, name := range book.GetSheetList() {
		if name == read {
			continue
		}
		err := r.withSheet(book, name, func(next nextRow) (err error) {
			var row Row
			for err = next(&row); err == nil; err = next(&row) {
				if !isBlank(row.Cells) {
					r.passOver(skipOtherSheet, 1)
				}
			}
			return err
		})
		if !errors.Is(err, io.EOF) {
			r.Warn(fmt.Sprintf("%s: passed over sheet %q, which cannot be read", r.name, name))
		}
	}
}
