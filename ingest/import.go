package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
	"tourkit/store"
)

// File is one input, in any of the formats that docs/files.md lists.
type File struct {
	// Path names a file or a folder.
	Path string
	// Content, if set, is read instead, and Path only names it in messages.
	Content io.Reader
}

// ImportOptions settle what a file does not. The zero value suits most files.
type ImportOptions struct {
	Observer
	// Columns gives the header of each field whose header is not a usual one. An
	// empty header leaves the field unread, and a number counts the columns from 1.
	Columns map[string]string
	// DateOrder is "dmy" or "mdy", and DecimalMark "point" or "comma".
	DateOrder, DecimalMark string
	// Encoding names that of text which is neither Unicode nor Windows-1252.
	Encoding string
	// Box keeps only the POIs or photos inside it.
	Box *geo.Box
	// User took the photos of a file that has no column for it.
	User string
	// TimeZone is that of the times that have none, such as "Europe/Lisbon" or
	// "+01:00". Without it they count as UTC.
	TimeZone string
	// Layer names the table to read, in a GeoPackage or a workbook that has several.
	Layer string
	// Mode is "walking", "cycling", "driving" or "transit": that of the travel
	// times to read, which plans then use. Rows that name another are skipped.
	Mode string
	// Strict loads nothing if any row is bad.
	Strict bool
}

// ImportResult says what an import did with the rows of its files.
type ImportResult struct {
	Kind  tourkit.Kind `json:"kind"`
	Files []string     `json:"files"`
	// LoadID is the import's id in the tables loads and rejects.
	LoadID int64 `json:"load_id"`
	tourkit.Counts
	// Replaced counts, by the database's column, the updated rows in which it changed.
	Replaced map[string]int `json:"replaced"`
	// TravelTimesRemoved counts those to and from the POIs that moved.
	TravelTimesRemoved int `json:"travel_times_removed"`
	// Skipped counts, by reason, the sound rows that were not wanted.
	Skipped map[string]int `json:"skipped"`
	// Columns lists field=header for each header that is not a plain spelling.
	Columns []string `json:"columns"`
	Ignored []string `json:"ignored_columns"`
	// Rejects holds the first few bad rows, each as "file:line: reason".
	Rejects  []string `json:"first_rejects"`
	Warnings []string `json:"warnings"`
	// Preview is nil except in a dry run.
	Preview *Preview `json:"preview,omitempty"`
}

func newImportResult(r files.Result) ImportResult {
	result := ImportResult{
		Kind: r.Kind, Files: r.Files, LoadID: r.LoadID, Counts: r.Counts, Replaced: r.Replaced, TravelTimesRemoved: r.TravelTimesRemoved,
		Skipped: r.Skipped, Columns: r.Columns, Ignored: r.Ignored, Rejects: r.Rejects, Warnings: r.Warnings,
	}
	if r.First != nil {
		result.Preview = newPreview(r.Fields, *r.First)
	}
	return result
}

// Import loads files of one kind, in one transaction. Bad rows go to the table
// rejects and do not stop the rest, unless most rows are bad. A dry run that is
// refused for its bad rows gives its result beside the error.
func Import(ctx context.Context, db *store.DB, kind tourkit.Kind, inputs []File, options ImportOptions) (ImportResult, error) {
	read, err := options.forReading(kind)
	if err != nil {
		return ImportResult{}, err
	}
	if len(inputs) == 0 {
		return ImportResult{}, badSetting(errors.New("there is no file to import; name one"))
	}
	sources := make([]files.Source, len(inputs))
	for i, input := range inputs {
		sources[i] = files.Source(input)
	}
	var result files.Result
	err = tables(db).Write(ctx, func(tx *citydb.Tx) (err error) {
		if result, err = files.Import(ctx, tx, kind, sources, read); err == nil && tx.WalksToRoute {
			_, err = routeAgain(ctx, tx, func(...string) {})
		}
		return err
	})
	if err != nil && result.First == nil {
		return ImportResult{}, err
	}
	return newImportResult(result), err
}

// forReading refuses options that make no sense for a kind of file.
func (o ImportOptions) forReading(kind tourkit.Kind) (files.Options, error) {
	read := files.Options{
		Columns: o.Columns, DateOrder: units.DateOrder(o.DateOrder), DecimalMark: units.DecimalMark(o.DecimalMark),
		Encoding: o.Encoding, Box: o.Box, User: o.User, Layer: o.Layer, Mode: o.Mode, Strict: o.Strict, Warn: o.Warn, Spell: o.Spell,
	}
	err := cmp.Or(
		requireWord("the kind", kind, loadOrder...),
		requireWord("date_order", cmp.Or(read.DateOrder, units.DayFirst), units.DayFirst, units.MonthFirst),
		requireWord("decimal_mark", cmp.Or(read.DecimalMark, units.DecimalPoint), units.DecimalPoint, units.DecimalComma),
		requireWord("mode", cmp.Or(o.Mode, citydb.Walking), citydb.Walking, "cycling", "driving", "transit"),
	)
	if err == nil && o.TimeZone != "" {
		read.Zone, err = units.ParseZone(o.TimeZone)
	}
	if err == nil {
		err = read.Check(kind)
	}
	return read, badSetting(err)
}

// loadOrder puts POIs before the photos and travel times that refer to them.
var loadOrder = []tourkit.Kind{tourkit.KindPOIs, tourkit.KindPhotos, tourkit.KindTravel}

func requireWord[Word ~string](setting string, word Word, words ...Word) error {
	if slices.Contains(words, word) {
		return nil
	}
	names := make([]string, len(words))
	for i, w := range words {
		names[i] = string(w)
	}
	return fmt.Errorf("%s is %q; choose one of %s", setting, word, strings.Join(names, ", "))
}
