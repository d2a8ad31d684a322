// Package loader writes the rows of files to a city's database as one load, and says what it changed.
package loader

import (
	"context"
	"fmt"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
)

// HopelessRows bad rows with no good one before them end an import early.
const HopelessRows = 100_000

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
	// Fields and First are for a dry run, and otherwise nil.
	Fields []report.Source
	First  *citydb.Excerpt
}

// Importer reads a job's files, and adds their rows to its load.
type Importer func(context.Context, *Job) (*report.Notes, error)

// Run makes one load of what read adds, and refuses it if too many rows are bad.
func Run(ctx context.Context, tx *citydb.Tx, provider string, kind tourkit.Kind, sources []reader.Source, options reader.Options, read Importer) (Result, error) {
	result := Result{Kind: kind}
	for _, source := range sources {
		result.Files = append(result.Files, source.Path)
	}
	pois, err := tx.POIs()
	if err != nil {
		return result, err
	}
	load, err := tx.BeginLoad(citydb.LoadInfo{Kind: kind, Source: provider, Origin: listFiles(result.Files), Settings: options.Settings()})
	if err != nil {
		return result, err
	}
	job := &Job{Load: load, Tx: tx, Provider: provider, Sources: sources, Options: options, City: city.NewIndex(pois)}
	aliases, err := tx.Aliases()
	if err != nil {
		return result, err
	}
	job.City.AddAliases(aliases)
	found, err := read(ctx, job)
	if err != nil {
		return result, err
	}
	if result.Counts, err = load.Finish(); err != nil {
		return result, err
	}
	if result.Rejects, err = job.firstRejects(); err != nil {
		return result, err
	}
	result.Columns, result.Ignored = append([]string{}, found.Renamed...), append([]string{}, found.Ignored...)
	if tx.IsDryRun() {
		first, err := load.FirstRows()
		if err != nil {
			return result, err
		}
		result.Fields, result.First = found.Fields, &first
	}
	if err := job.judge(result); err != nil {
		return result, err
	}
	if job.good == 0 && found.Skipped[string(reader.SkipOutside)] > 0 {
		found.Warnings.Add("every row is outside the box %s; write it as west,south,east,north, and check that lat and lon are not swapped", options.Box)
	}
	job.reportChanges(&result, &found.Warnings)
	job.reportLookalikes(found)
	reportBlank(found)
	result.LoadID, result.Skipped = load.ID, found.Skipped
	result.Warnings = append([]string{}, found.Warnings...)
	found.Warnings.Tell(options.Warn)
	return result, nil
}

func listFiles(names []string) string {
	if len(names) > 10 {
		return fmt.Sprintf("%s and %d more files", names[0], len(names)-1)
	}
	return strings.Join(names, ", ")
}

// Job is one import under way.
type Job struct {
	*citydb.Load
	Tx       *citydb.Tx
	Provider string
	Sources  []reader.Source
	Options  reader.Options
	// City is what the database held beforehand.
	City      *city.Index
	good, bad int
}

// Rows passes each good row to add, and records the bad ones.
func Rows[Value any](ctx context.Context, j *Job, k reader.Kind[Value], add func(*reader.Outcome[Value]) error) (*report.Notes, error) {
	return reader.Stream(ctx, k, j.Sources, j.Options, func(row *reader.Outcome[Value]) error {
		if row.Reject != nil {
			return j.reject(*row.Reject)
		}
		j.good++
		j.MarkUnread(row.Digest)
		return add(row)
	})
}

func (j *Job) reject(bad citydb.Reject) error {
	if err := j.Reject(bad); err != nil {
		return err
	}
	if j.bad++; j.good > 0 || j.bad < HopelessRows {
		return nil
	}
	if err := j.Flush(); err != nil {
		return err
	}
	rejects, err := j.firstRejects()
	if err != nil {
		return err
	}
	return report.Refusal(fmt.Sprintf("nothing was loaded, because the first %d rows are all bad", j.bad), rejects, j.bad)
}

func (j *Job) firstRejects() ([]string, error) {
	rejects, err := j.Rejects(report.ShownRejects)
	lines := make([]string, len(rejects))
	for i, reject := range rejects {
		lines[i] = report.PlaceText(reject.Place) + ": " + reject.Reason
	}
	return lines, err
}

// judge refuses a load that has too many bad rows.
func (j *Job) judge(result Result) error {
	good := result.Added + result.Updated + result.Unchanged
	share := fmt.Sprintf("%d of %d", result.Rejected, result.Rejected+good)
	switch {
	case result.Rejected > good:
		return report.Refusal("nothing was loaded, because most rows are bad ("+share+")", result.Rejects, result.Rejected)
	case result.Rejected > 0 && j.Options.Strict:
		return report.Refusal("nothing was loaded, because "+j.Options.Spell.Name("strict")+" allows no bad row ("+share+")", result.Rejects, result.Rejected)
	default:
		return nil
	}
}
