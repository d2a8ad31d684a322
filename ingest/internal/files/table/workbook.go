package table

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"tourkit/internal/lazyregexp"
)

const (
	maxWorkbook         = 128 << 20
	maxUnpackedWorkbook = 512 << 20
)

// readWorkbook reads the sheet that is named, or else the first that has the table.
func (r reader) readWorkbook(content *io.SectionReader, archive *zip.Reader) error {
	if err := r.checkWorkbook(content.Size(), archive); err != nil {
		return err
	}
	var book *excelize.File
	var properties excelize.WorkbookPropsOptions
	err := guard(func() (err error) {
		if book, err = excelize.OpenReader(content); err == nil {
			properties, err = book.GetWorkbookProps()
		}
		return err
	})
	if book != nil {
		defer func() { _ = book.Close() }()
	}
	if err != nil {
		return r.badWorkbook(err)
	}
	name, err := r.chooseSheet(book)
	if err != nil {
		return err
	}
	r.countOtherSheets(book, name)
	return r.withSheet(book, name, func(next nextRow) error {
		return r.readRows(next, Header{Epoch1904: properties.Date1904 != nil && *properties.Date1904})
	})
}

// checkWorkbook tests every part's checksum, since excelize takes a damaged
// sheet for a short one.
func (r reader) checkWorkbook(size int64, archive *zip.Reader) error {
	unpacked := uint64(0)
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, maxUnpackedWorkbook+1); size > maxWorkbook || unpacked > maxUnpackedWorkbook {
			return r.refuse(0, fmt.Sprintf("the workbook is over the limit of %d MiB, or %d MiB unpacked", maxWorkbook>>20, maxUnpackedWorkbook>>20),
				"save the sheet as CSV")
		}
		content, err := part.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, content)
			content.Close()
		}
		if err != nil {
			return r.unreadable(err)
		}
	}
	return nil
}

// guard turns a panic of excelize, which trusts a workbook's indexes, into an error.
func guard(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return call()
}

func (r reader) badWorkbook(err error) error {
	return r.refuse(0, "the workbook cannot be read ("+err.Error()+")", "save it again, or as CSV")
}

// withSheet gives use the sheet's stored values, since the shown ones are rounded.
func (r reader) withSheet(book *excelize.File, name string, use func(nextRow) error) error {
	var stored, shown *excelize.Rows
	if err := guard(func() (err error) {
		if stored, err = book.Rows(name); err == nil {
			shown, err = book.Rows(name)
		}
		return err
	}); err != nil {
		return r.badWorkbook(err)
	}
	defer func() { _, _ = stored.Close(), shown.Close() }()
	line := 0
	return use(func(row *Row) error {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		line++
		row.Line = line
		err := guard(func() error { return r.readSheetRow(stored, shown, row) })
		if err != nil && !errors.Is(err, io.EOF) {
			return r.badWorkbook(err)
		}
		return err
	})
}

func (r reader) readSheetRow(stored, shown *excelize.Rows, row *Row) (err error) {
	if !stored.Next() {
		if err := stored.Error(); err != nil {
			return err
		}
		return io.EOF
	}
	if row.Cells, err = stored.Columns(excelize.Options{RawCellValue: true}); err != nil {
		return err
	}
	var looks []string
	if r.Clocks && shown.Next() {
		if looks, err = shown.Columns(); err != nil {
			return err
		}
	}
	for i, cell := range row.Cells {
		look := ""
		if i < len(looks) {
			look = looks[i]
		}
		row.Cells[i] = sheetCell(cell, look)
	}
	return nil
}

var (
	clockLook = lazyregexp.New(`^\d+:\d\d(:\d\d)?( ?[AP]M)?$`)
	// storedExponent is how some writers store a large number in full. The
	// rounded 7.94E+09 that a sheet shows has a plus sign.
	storedExponent = lazyregexp.New(`^\d\.\d+E(\d|1[0-4])$`)
)

func sheetCell(stored, look string) string {
	clock := strings.Contains(look, ":") && clockLook().MatchString(look)
	if !clock && (!strings.Contains(stored, "E") || !storedExponent().MatchString(stored)) {
		return stored
	}
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || number < 0 || (clock && number > 365) {
		return stored
	}
	if clock {
		seconds := int(math.Round(number * 86400))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}
