package ingesttext

import (
	"fmt"
	"io"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/words"
)

// PrintOSM says what was taken from an OpenStreetMap extract.
func PrintOSM(w io.Writer, r *ingest.OSMResult) {
	fmt.Fprintf(w, "Read %s.\n", term.Clean(r.File))
	details := term.Table{Indent: "  "}
	if p := r.POIs; p != nil {
		details.Row("POIs", fmt.Sprintf("the best %s of %s: %s added, %s updated, %s unchanged, %s removed; %s merged", words.Count(p.Kept), words.Plural(p.Found, "sight"),
			words.Count(p.Added), words.Count(p.Updated), words.Count(p.Unchanged), words.Count(p.Removed), words.Plural(p.Merged, "duplicate")))
		for _, line := range poiDetails(p) {
			details.Row("", line)
		}
	}
	streets := fmt.Sprintf("%s km to walk along, and a map", words.Count(max(1, int(r.StreetMeters/1000+0.5))))
	if !r.StreetsChanged {
		streets += "; unchanged"
	}
	details.Row("streets", streets)
	details.Row("walks", describeWalks(r.Walks))
	details.Print(w)
	printFirstRows(w, r.Preview)
}

func poiDetails(p *ingest.OSMPOIs) (lines []string) {
	if len(p.Categories) > 0 {
		lines = append(lines, countsByName(p.Categories), describeHours(p))
	}
	if p.Assumed > 0 {
		lines = append(lines, assumedNote)
	}
	if p.Known > 0 {
		lines = append(lines, words.Count(p.Known)+" joined to another source's POIs")
	}
	if len(p.Replaced) > 0 {
		lines = append(lines, "replaced: "+countsByName(p.Replaced))
	}
	if p.BuildCleared {
		lines = append(lines, "the last build was cleared, since a POI of it is gone")
	}
	return lines
}

func describeHours(p *ingest.OSMPOIs) string {
	text := words.Count(p.WithHours) + " with opening hours"
	if p.WithAssumedHours > 0 {
		text += " and " + words.Count(p.WithAssumedHours) + " with assumed ones"
	}
	return text + "; the rest count as always open"
}

func describeWalks(r *ingest.RoutedWalks) string {
	text := fmt.Sprintf("%s added, %s updated, %s unchanged", words.Count(r.Added), words.Count(r.Updated), words.Count(r.Unchanged))
	if r.Removed > 0 {
		text += ", " + words.Count(r.Removed) + " removed"
	}
	if r.Kept > 0 {
		text += "; " + words.Count(r.Kept) + " left as imported or crawled"
	}
	if r.NoRoute > 0 {
		text += "; " + words.Count(r.NoRoute) + " with no route"
	}
	if r.NearestOnly {
		text += "; only each POI's nearest are stored, and plans route the rest"
	}
	return text
}
