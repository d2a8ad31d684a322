package cli

import (
	"fmt"
	"io"
	"time"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/ingest/sequences"
)

// printBuild shows the way from all the photos to the valid sequences.
func printBuild(w io.Writer, r *sequences.Result) {
	if photos := r.Photos.Matched + r.Photos.Inaccurate + r.Photos.Unmatched; photos == 0 {
		fmt.Fprintln(w, "Built with no photos.")
	} else {
		fmt.Fprintf(w, "Built %s of %s from %s.\n\n", term.Plural(r.Summary.ValidSequences, "valid sequence"), term.Plural(r.Summary.Users, "user"), term.Plural(photos, "photo"))
		buildFunnel(r).Print(w)
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "%s of %s can be planned.", term.Count(r.PlannablePOIs), term.Plural(r.POIs, "POI"))
	if r.PlannablePOIs > 0 && r.PlannablePOIs < r.POIs {
		fmt.Fprint(w, " To admit those with no valid visit, build with --default-visit 45m.")
	}
	fmt.Fprintln(w)
}

func buildFunnel(r *sequences.Result) *term.Table {
	meanings := map[string]string{
		"single_photo":  "one photo only",
		"zero_duration": "every photo in the same second",
		"too_long":      "longer than " + exactLength(r.Settings.MaxDuration).String(),
		"cycle":         "a POI visited twice",
		"rare_poi":      "a POI with fewer than " + term.Plural(r.Settings.MinVisits, "visit"),
	}
	table := &term.Table{Indent: "  ", Right: []int{1, 2}}
	table.Row("", "photos", "sequences")
	if r.Settings.MinAccuracy > 0 {
		table.Row("inaccurate", term.Count(r.Photos.Inaccurate), "", fmt.Sprintf("accuracy below %d", r.Settings.MinAccuracy))
	}
	table.Row("unmatched", term.Count(r.Photos.Unmatched), "", fmt.Sprintf("no POI within %g m", r.Settings.Radius))
	table.Row("matched", term.Count(r.Photos.Matched), term.Count(r.Summary.Sequences))
	for _, dropped := range r.Dropped {
		table.Row("  "+dropped.Reason, term.Count(dropped.Photos), term.Count(dropped.Sequences), "dropped: "+meanings[dropped.Reason])
	}
	table.Row("  valid", term.Count(r.Summary.Photos), term.Count(r.Summary.ValidSequences), "kept")
	return table
}

// buildProgress shows nothing until a build first reports.
type buildProgress struct {
	w    io.Writer
	step string
	bar  *term.Progress
}

func (b *buildProgress) show(p sequences.Progress) {
	if p.Step != b.step {
		b.clear()
		b.step, b.bar = p.Step, term.NewProgress(b.w, p.Step, "photos", time.Now)
	}
	b.bar.Update(p.Done, p.Total)
}

func (b *buildProgress) clear() {
	if b.bar != nil {
		b.bar.Clear()
	}
}
