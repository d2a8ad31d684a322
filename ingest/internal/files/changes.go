package files

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tourkit/internal/citydb"
	"tourkit/internal/words"
)

// reportChanges says what the load's updates replaced, and warns of what they lost.
func (j *job) reportChanges(result *Result, warn *warnings) {
	changes := j.Changes()
	result.Replaced, result.TravelTimesRemoved = map[string]int{}, changes.TripsRemoved
	for column, change := range changes.Replaced {
		result.Replaced[column] = change.Rows
	}
	rows := func(change *citydb.Change) string { return words.Plural(change.Rows, layouts[result.Kind].noun) }
	if change := changes.Replaced["user_id"]; change != nil {
		warn.insist("%s: %s changed owner, such as %s from %v to %v; if they are different photos, give them different ids",
			placeText(change.Place), rows(change), change.ID, change.Before, change.After)
	}
	for _, column := range slices.Sorted(maps.Keys(changes.Emptied)) {
		change := changes.Emptied[column]
		if column != "duration_s" && column != "distance_m" {
			warn.insist("%s: an empty cell removed the stored %s of %s, such as %q from %s; a file without that column leaves it alone",
				placeText(change.Place), column, rows(change), shorten(fmt.Sprint(change.Before), 40), change.ID)
		}
	}
	for _, source := range slices.Sorted(maps.Keys(changes.TakenOver)) {
		if change := changes.TakenOver[source]; j.isCrawled(source) {
			warn.insist("%s: this import replaced values in %s from %s; such rows now belong to the file, and a purge of %[3]s leaves them",
				placeText(change.Place), rows(change), source)
		}
	}
	if len(changes.Moved) > 0 {
		warn.insist("%s", describeMoves(changes))
	}
}

func describeMoves(changes citydb.Changes) string {
	moved := fmt.Sprintf("%s moved by more than %d m (%s)", words.Plural(len(changes.Moved), "POI"), citydb.MovedMeters, shorten(strings.Join(changes.Moved, ", "), 60))
	if changes.TripsRemoved == 0 {
		return moved + "; if they are different places, give them different ids"
	}
	return moved + ", which removed " + words.Plural(changes.TripsRemoved, "travel time") + "; import or crawl those again, or they will be estimated"
}

func (j *job) isCrawled(source string) bool {
	crawled, err := j.tx.HasCrawled(source)
	return crawled || err != nil
}
