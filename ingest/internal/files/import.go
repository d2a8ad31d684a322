package files

import (
	"context"
	"fmt"
	"strings"

	"tourkit"
	"tourkit/internal/advice"
	"tourkit/internal/citydb"
	"tourkit/internal/sources"
)

const (
	// shownRejects is how many bad rows a result or a refusal quotes.
	shownRejects = 5
	// hopelessRows bad rows with no good one before them end an import early.
	hopelessRows = 100_000
)

// Result becomes an ingest.ImportResult, which documents its fields.
type Result struct {
	Kind   tourkit.Kind
	Files  []string
	LoadID int64
	tourkit.Counts
	Replaced           map[string]int
	TravelTimesRemoved int
	Skipped            map[string]int
	Columns            []string
	Ignored            []string
	Rejects            []string
	Warnings           []string
}

// Import loads files of one kind as one load. If it fails, the transaction must
// be undone.
func Import(ctx context.Context, tx *citydb.Tx, kind tourkit.Kind, inputs []Source, options Options) (Result, error) {
	return importAs(ctx, tx, sources.File, kind, inputs, options)
}

func importAs(ctx context.Context, tx *citydb.Tx, provider string, kind tourkit.Kind, sources []Source, options Options) (Result, error) {
	result := Result{Kind: kind}
	for _, source := range sources {
		result.Files = append(result.Files, source.Path)
	}
	pois, err := tx.POIs()
	if err != nil {
		return result, err
	}
	load, err := tx.BeginLoad(citydb.LoadInfo{Kind: kind, Source: provider, Origin: listFiles(result.Files), Settings: options.settings()})
	if err != nil {
		return result, err
	}
	job := &job{Load: load, tx: tx, provider: provider, sources: sources, options: options, city: newCity(pois)}
	found, err := map[tourkit.Kind]func(context.Context) (*notes, error){
		tourkit.KindPOIs: job.importPOIs, tourkit.KindPhotos: job.importPhotos, tourkit.KindTravel: job.importTravel,
	}[kind](ctx)
	if err != nil {
		return result, err
	}
	if result.Counts, err = load.Finish(); err != nil {
		return result, err
	}
	if result.Rejects, err = job.firstRejects(); err != nil {
		return result, err
	}
	if err := job.judge(result); err != nil {
		return result, err
	}
	if job.good == 0 && found.skipped[string(skipOutside)] > 0 {
		found.warnings.add("every row is outside the box %s; write it as west,south,east,north, and check that lat and lon are not swapped", options.Box)
	}
	job.reportChanges(&result, &found.warnings)
	result.LoadID, result.Skipped = load.ID, found.skipped
	result.Columns, result.Ignored = append([]string{}, found.renamed...), append([]string{}, found.ignored...)
	result.Warnings = append([]string{}, found.warnings...)
	found.warnings.tell(options.Warn)
	return result, nil
}

func listFiles(names []string) string {
	if len(names) > 10 {
		return fmt.Sprintf("%s and %d more files", names[0], len(names)-1)
	}
	return strings.Join(names, ", ")
}

// job is one import under way.
type job struct {
	*citydb.Load
	tx       *citydb.Tx
	provider string
	sources  []Source
	options  Options
	// city is what the database held beforehand.
	city      *city
	good, bad int
}

// load passes each good row to add, and records the bad ones.
func load[Value any](ctx context.Context, j *job, k kind[Value], add func(*outcome[Value]) error) (*notes, error) {
	return stream(ctx, k, j.sources, j.options, func(row *outcome[Value]) error {
		if row.reject != nil {
			return j.reject(*row.reject)
		}
		j.good++
		return add(row)
	})
}

func (j *job) reject(bad citydb.Reject) error {
	if err := j.Reject(bad); err != nil {
		return err
	}
	if j.bad++; j.good > 0 || j.bad < hopelessRows {
		return nil
	}
	if err := j.Flush(); err != nil {
		return err
	}
	rejects, err := j.firstRejects()
	if err != nil {
		return err
	}
	return refusal(fmt.Sprintf("nothing was loaded, because the first %d rows are all bad", j.bad), rejects, j.bad)
}

func (j *job) firstRejects() ([]string, error) {
	rejects, err := j.Rejects(shownRejects)
	lines := make([]string, len(rejects))
	for i, reject := range rejects {
		lines[i] = placeText(reject.Place) + ": " + reject.Reason
	}
	return lines, err
}

// judge refuses a load that has too many bad rows.
func (j *job) judge(result Result) error {
	good := result.Added + result.Updated + result.Unchanged
	share := fmt.Sprintf("%d of %d", result.Rejected, result.Rejected+good)
	switch {
	case result.Rejected > good:
		return refusal("nothing was loaded, because most rows are bad ("+share+")", result.Rejects, result.Rejected)
	case result.Rejected > 0 && j.options.Strict:
		return refusal("nothing was loaded, because "+j.options.Spell.Name("strict")+" allows no bad row ("+share+")", result.Rejects, result.Rejected)
	default:
		return nil
	}
}

// refusal lists the first of some bad rows under the reason that they stop the work.
func refusal(cause string, first []string, all int) error {
	cause += ":\n  " + strings.Join(advice.Once(first), "\n  ")
	if all > len(first) {
		cause += fmt.Sprintf("\n  and %d more", all-len(first))
	}
	return &tourkit.InputError{Cause: cause}
}
