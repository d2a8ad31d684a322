// Package files reads POIs, photos, travel times and cohorts from the files that
// people have. It is the entry point to the packages below it, each of which
// imports only those on later lines:
//
//	pois, photos, travel, cohort  what a row of each kind means
//	loader                        one load into a city's database
//	reader                        rows to values, and the good from the bad
//	columns                       which column holds which field
//	exports                       the known exports, one file each
//	city, report, stableid        the stored POIs; warnings; ids for rows with none
//	celltext, field               what one cell says; the names of the fields
//	table                         any format to rows of cells
//
// Nothing is guessed in silence: text with two readings is settled by the rest
// of its file or by an option, or else the file is refused.
package files

import (
	"context"

	"tourkit"
	"tourkit/ingest/internal/files/cohort"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/photos"
	"tourkit/ingest/internal/files/pois"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/travel"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
)

type (
	// Source is one file to read.
	Source = reader.Source
	// Options settle what a file does not.
	Options = reader.Options
	// Result says what an import did.
	Result = loader.Result
	// Cohort is the tourists of one file.
	Cohort = cohort.Cohort
)

// Import loads files of one kind as one load. If it fails, the transaction must
// be undone.
func Import(ctx context.Context, tx *citydb.Tx, kind tourkit.Kind, inputs []Source, options Options) (Result, error) {
	return importAs(ctx, tx, sources.File, kind, inputs, options)
}

func importAs(ctx context.Context, tx *citydb.Tx, provider string, kind tourkit.Kind, inputs []Source, options Options) (Result, error) {
	return loader.Run(ctx, tx, provider, kind, inputs, options, importers[kind])
}

var importers = map[tourkit.Kind]loader.Importer{tourkit.KindPOIs: pois.Import, tourkit.KindPhotos: photos.Import, tourkit.KindTravel: travel.Import}

// ReadCohort reads a file of tourists, and refuses it whole if any row is bad.
func ReadCohort(ctx context.Context, source Source, options Options) (Cohort, error) {
	return cohort.Read(ctx, source, options)
}

// ReadTrip reads a file of the days of one trip, and refuses it whole if any row is bad.
func ReadTrip(ctx context.Context, source Source, options Options) ([]tourkit.TripDay, error) {
	return cohort.ReadTrip(ctx, source, options)
}
