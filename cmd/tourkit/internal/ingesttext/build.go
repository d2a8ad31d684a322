package ingesttext

import (
	"fmt"
	"io"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// PrintBuild shows the way from all the photos to the valid sequences.
func PrintBuild(w io.Writer, r *ingest.BuildResult) {
	if photos := r.Photos.Matched + r.Photos.Inaccurate + r.Photos.Unmatched; photos == 0 {
		fmt.Fprintln(w, "Built with no photos.")
	} else {
		fmt.Fprintf(w, "Built %s of %s from %s.\n\n", words.Plural(r.Summary.ValidSequences, "valid sequence"), words.Plural(r.Summary.Users, "user"), words.Plural(photos, "photo"))
		buildFunnel(r).Print(w)
		fmt.Fprintln(w)
	}
	if r.Walks != nil {
		fmt.Fprintf(w, "Walks along the streets: %s.\n", describeWalks(r.Walks))
	}
	fmt.Fprintf(w, "%s of %s can be planned.", words.Count(r.PlannablePOIs), words.Plural(r.POIs, "POI"))
	if r.PlannablePOIs > 0 && r.PlannablePOIs < r.POIs {
		fmt.Fprint(w, " To admit those with no valid visit, build with --default-visit 45m.")
	}
	fmt.Fprintln(w)
}

func buildFunnel(r *ingest.BuildResult) *term.Table {
	meanings := map[string]string{
		"long_span":     "a user whose photos span over " + units.SpellDays(r.Settings.MaxUserSpan),
		"single_photo":  "one photo only",
		"zero_duration": "every photo in the same second",
		"too_long":      "longer than " + cmdflag.Length(r.Settings.MaxDuration).String(),
		"cycle":         "a POI visited twice",
		"rare_poi":      "a POI with fewer than " + words.Plural(r.Settings.MinVisits, "visit"),
	}
	table := &term.Table{Indent: "  ", Right: []int{1, 2}}
	table.Row("", "photos", "sequences")
	if r.Settings.MinAccuracy > 0 {
		table.Row("inaccurate", words.Count(r.Photos.Inaccurate), "", fmt.Sprintf("accuracy below %d", r.Settings.MinAccuracy))
	}
	table.Row("unmatched", words.Count(r.Photos.Unmatched), "", fmt.Sprintf("no POI within %g m", r.Settings.Radius))
	table.Row("matched", words.Count(r.Photos.Matched), words.Count(r.Summary.Sequences))
	for _, dropped := range r.Dropped {
		table.Row("  "+dropped.Reason, words.Count(dropped.Photos), words.Count(dropped.Sequences), "dropped: "+meanings[dropped.Reason])
	}
	table.Row("  valid", words.Count(r.Summary.Photos), words.Count(r.Summary.ValidSequences), "kept")
	return table
}

// BuildFlags spells the settings that are not the defaults, each after a space.
func BuildFlags(s tourkit.BuildSettings) string {
	spell := func(s tourkit.BuildSettings) []string {
		return []string{
			fmt.Sprint(" --radius ", s.Radius), fmt.Sprint(" --min-accuracy ", s.MinAccuracy), fmt.Sprint(" --split ", s.Split),
			fmt.Sprint(" --max-duration ", cmdflag.Length(s.MaxDuration)), fmt.Sprint(" --min-visits ", s.MinVisits),
			fmt.Sprint(" --default-visit ", cmdflag.Length(s.DefaultVisit)), " --max-user-span " + units.SpellDays(s.MaxUserSpan),
		}
	}
	var flags strings.Builder
	defaults := spell(ingest.DefaultBuildSettings())
	for i, flag := range spell(s) {
		if flag != defaults[i] {
			flags.WriteString(flag)
		}
	}
	if s.CountUsers {
		flags.WriteString(" --count users")
	}
	return flags.String()
}
