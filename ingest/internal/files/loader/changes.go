package loader

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/facts"
	"tourkit/internal/sources"
	"tourkit/internal/suggest"
	"tourkit/internal/words"
)

// reportChanges says what the load's updates replaced, and warns of what they lost.
func (j *Job) reportChanges(result *Result, warn *report.Warnings) {
	changes := j.Changes()
	result.Replaced, result.TravelTimesRemoved = map[string]int{}, changes.TripsRemoved
	for column, change := range changes.Replaced {
		result.Replaced[column] = change.Rows
	}
	rows := func(change *citydb.Change) string {
		return words.Plural(change.Rows, columns.SchemaOf(result.Kind).Noun)
	}
	if change := changes.Replaced["user_id"]; change != nil {
		warn.Insist("%s: %s changed owner, such as %s from %v to %v; if they are different photos, give them different ids",
			report.PlaceText(change.Place), rows(change), change.ID, change.Before, change.After)
	}
	for _, column := range slices.Sorted(maps.Keys(changes.Emptied)) {
		change := changes.Emptied[column]
		if column != "duration_s" && column != "distance_m" {
			warn.Insist("%s: an empty cell removed the stored %s of %s, such as %q from %s; a file without that column leaves it alone",
				report.PlaceText(change.Place), column, rows(change), celltext.Shorten(fmt.Sprint(change.Before), 40), change.ID)
		}
	}
	for _, source := range slices.Sorted(maps.Keys(changes.TakenOver)) {
		if change := changes.TakenOver[source]; j.isCrawled(source) {
			warn.Insist("%s: this import replaced values in %s from %s; such rows now belong to the file, and a purge of %[3]s leaves them",
				report.PlaceText(change.Place), rows(change), source)
		}
	}
	if len(changes.Moved) > 0 {
		warn.Insist("%s", describeMoves(changes))
	}
	reportPOIChanges(j.POIChanges(), result.Files[0], warn)
}

func reportPOIChanges(changes citydb.POIChanges, file string, warn *report.Warnings) {
	some := func(ids []string) string { return celltext.Shorten(strings.Join(ids, ", "), 100) }
	if ids := changes.Waiting; len(ids) > 0 {
		warn.Insist("%s: the city has no POI for %s (%s); each is kept, and applies once a source lists its id", file, words.Plural(len(ids), "correction"), some(ids))
	}
	if ids := changes.Joined; len(ids) > 0 {
		warn.Insist("%s: another source also lists the place of %s (%s); each is one POI, with the facts of both", file, words.Plural(len(ids), "row"), some(ids))
	}
	var renamed []string
	for _, old := range slices.Sorted(maps.Keys(changes.Renamed)) {
		renamed = append(renamed, old+" to "+changes.Renamed[old])
	}
	if len(renamed) > 0 {
		warn.Insist("%s: %s changed id (%s)", file, words.Plural(len(renamed), "POI"), some(renamed))
	}
	if changes.BuildCleared {
		warn.Insist("%s: the last build was cleared, since it used POIs that have gone or changed id; build the city again", file)
	}
	var overruled []string
	for by, change := range changes.Overruled {
		why := "the source " + by.Source + " comes first"
		switch {
		case by.Source == sources.Edit:
			why = "it was set by hand; set it again, or purge the source edit"
		case by.Role == facts.Correction:
			why = "a correction comes first; withdraw that with its id and an empty cell"
		case by.Role == facts.Figure:
			why = "an imported figure comes first"
		}
		overruled = append(overruled, fmt.Sprintf("%s: the %s of %s, such as %s, is kept but not used, since %s",
			report.PlaceText(change.Place), by.Column, words.Plural(change.Rows, "POI"), change.ID, why))
	}
	*warn = append(*warn, slices.Sorted(slices.Values(overruled))...)
}

func describeMoves(changes citydb.Changes) string {
	moved := fmt.Sprintf("%s moved by more than %d m (%s)", words.Plural(len(changes.Moved), "POI"), citydb.MovedMeters, celltext.Shorten(strings.Join(changes.Moved, ", "), 60))
	if changes.TripsRemoved == 0 {
		return moved + "; if they are different places, give them different ids"
	}
	return moved + ", which removed " + words.Plural(changes.TripsRemoved, "travel time") + "; import or crawl those again, or they will be estimated"
}

func (j *Job) isCrawled(source string) bool {
	crawled, err := j.Tx.HasCrawled(source)
	return crawled || err != nil
}

// reportLookalikes counts the rows that would be stored as an earlier one is, and yet are not the same.
func (j *Job) reportLookalikes(found *report.Notes) {
	if like := j.Changes().Lookalikes; like.Rows > 0 {
		found.Skipped[string(reader.SkipLookalike)] += like.Rows
		found.Warnings.Insist("%s: left out %s, such as this, that only unread columns tell from an earlier one; if they are not repeats, give each its own id",
			report.PlaceText(like.Place), words.Plural(like.Rows, "row"))
	}
}

func reportBlank(found *report.Notes) {
	for _, blank := range found.Blank {
		var names []string
		for _, source := range blank.Sources {
			name := strconv.Quote(source.Column)
			if suggest.Key(source.Column) != suggest.Key(source.Field) {
				name += " (read as " + source.Field + ")"
			}
			names = append(names, name)
		}
		found.Warnings.Add("%s: no row has a value in %s", blank.File, strings.Join(names, ", "))
	}
}
