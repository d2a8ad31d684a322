package ingest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/table"
	"tourkit/ingest/internal/popularity"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
	"tourkit/internal/words"
	"tourkit/store"
)

const kindPopularity = "popularity"

// ImportPopularity gives POIs their popularity from files with a figure for each
// Wikidata item or POI id, such as QRank's, which are streamed. The highest figure
// becomes 100, and the rest fall towards 1 by their cube roots. Plans move these to the scale
// of the POIs with no figure, which stay as they are. Up to 5,000 rows for other places wait for them to become POIs.
// Of the options it uses Columns, DecimalMark, Encoding, Layer and Strict.
func ImportPopularity(ctx context.Context, db *store.DB, inputs []File, options ImportOptions) (ImportResult, error) {
	layout, read, err := options.forPopularity()
	if err != nil {
		return ImportResult{}, err
	}
	if len(inputs) == 0 {
		return ImportResult{}, badSetting(errors.New("there is no file to import; name one"))
	}
	var items []citydb.Item
	err = tables(db).Read(ctx, func(tx *citydb.Tx) (err error) {
		if items, err = tx.Items(); err == nil && len(items) == 0 {
			return tx.Missing(tourkit.MissingPOIs)
		}
		return err
	})
	if err != nil {
		return ImportResult{}, err
	}
	i := &popularityImport{Reader: popularity.NewReader(items, layout), options: read, pois: len(items), result: ImportResult{
		Kind: kindPopularity, Replaced: map[string]int{}, Skipped: map[string]int{}, Columns: []string{}, Ignored: []string{}, Rejects: []string{}, Warnings: []string{},
	}}
	for _, input := range inputs {
		if err := i.read(ctx, input, layout); err != nil {
			return ImportResult{}, err
		}
	}
	figures, err := i.figures()
	if err == nil {
		err = tables(db).Write(ctx, func(tx *citydb.Tx) error { return i.store(tx, figures) })
	}
	if err != nil {
		return ImportResult{}, err
	}
	for _, warning := range i.result.Warnings {
		options.warn(warning)
	}
	return i.result, nil
}

func (o ImportOptions) forPopularity() (*popularity.Layout, files.Options, error) {
	layout, err := popularity.NewLayout(o.Columns)
	if err != nil {
		return nil, files.Options{}, badSetting(err)
	}
	o.Columns = nil
	read, err := o.forReading(tourkit.KindPOIs)
	return layout, read, err
}

// popularityImport is an import under way.
type popularityImport struct {
	*popularity.Reader
	options files.Options
	pois    int
	result  ImportResult
}

func (i *popularityImport) read(ctx context.Context, input File, layout *popularity.Layout) error {
	i.result.Files = append(i.result.Files, input.Path)
	err := i.options.ReadTable(ctx, files.Source(input), table.Options{
		Match: layout.Match, Headless: layout.Headless,
		Skip: func(reason string, records int) { i.result.Skipped[reason] += records },
		Warn: func(message string) { i.result.Warnings = append(i.result.Warnings, message) },
	}, i.Visit)
	if missing, ok := errors.AsType[*table.NoHeaderError](err); ok {
		return &tourkit.InputError{
			Place: missing.Place, Cause: fmt.Sprintf("the header (%.200s) lacks an id or a figure", strings.Join(missing.Names, ", ")),
			Remedy: "head them id and popularity, or Entity and QRank, or name one with " + i.options.Spell.Column("popularity", "HEADER"),
		}
	}
	if layers, ok := errors.AsType[*table.LayerError](err); ok {
		return &tourkit.InputError{Place: layers.Place, Cause: fmt.Sprintf("it has the layers %q", layers.Layers), Remedy: "choose one with " + i.options.Spell.Name("layer")}
	}
	return err
}

func (i *popularityImport) figures() ([]citydb.Figure, error) {
	figures, waiting, err := i.Figures(i.options.DecimalMark, i.options.Spell)
	switch {
	case err != nil:
		return nil, err
	case i.Rejected > 0 && (i.options.Strict || i.Rejected > len(figures)+i.Others):
		first := i.Rejects[0]
		return nil, &tourkit.InputError{
			Place: fmt.Sprintf("%s:%d", first.Place.Name, first.Place.Line), Cause: first.Reason, Remedy: "nothing was loaded, with " + words.Plural(i.Rejected, "bad row"),
		}
	case len(figures) == 0:
		return nil, &tourkit.InputError{
			Place: strings.Join(i.result.Files, ", "), Cause: "no row has a figure for a POI of the city",
			Remedy: "name each by its id or, for a POI from OpenStreetMap, by its Wikidata item",
		}
	case len(figures) < i.pois:
		i.result.Warnings = append(i.result.Warnings, fmt.Sprintf("there is no figure for %s of the %s, whose popularity stays as it was",
			words.Count(i.pois-len(figures)), words.Plural(i.pois, "POI")))
	}
	return append(figures, waiting...), nil
}

func (i *popularityImport) store(tx *citydb.Tx, figures []citydb.Figure) error {
	load, err := tx.BeginLoad(citydb.LoadInfo{Kind: kindPopularity, Source: sources.File, Origin: strings.Join(i.result.Files, ", ")})
	if err != nil {
		return err
	}
	var ids []string
	for _, figure := range figures {
		if figure.POI != "" {
			ids = append(ids, figure.POI)
		}
	}
	load.SetFigures(figures)
	const shown = 5
	for n, reject := range i.Rejects {
		if err := load.Reject(reject); err != nil {
			return err
		}
		if n < shown {
			i.result.Rejects = append(i.result.Rejects, fmt.Sprintf("%s:%d: %s", reject.Place.Name, reject.Place.Line, reject.Reason))
		}
	}
	i.result.Skipped["for no POI of the city"], i.result.Skipped["with no figure"] = i.Others, i.Blank
	maps.DeleteFunc(i.result.Skipped, func(_ string, rows int) bool { return rows == 0 })
	i.result.LoadID = load.ID
	i.result.Columns, i.result.Ignored = append(i.result.Columns, i.Notes.Renamed...), append(i.result.Ignored, i.Notes.Ignored...)
	if i.result.Counts, err = load.Finish(); err != nil {
		return err
	}
	i.result.Rejected = i.Rejected
	i.result.Preview, err = previewPOIs(tx, i.Notes.Fields, ids)
	return err
}
