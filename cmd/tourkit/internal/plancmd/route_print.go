package plancmd

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/internal/timeline"
	"tourkit/internal/words"
)

func (r *route) print(w io.Writer) {
	fmt.Fprintf(w, "%s to %s in %s%s.\n\n", term.Clean(r.From.Name), term.Clean(r.To.Name), words.Duration(r.Arrive-r.Depart), r.summary())
	table, now, at := term.Table{Indent: "  ", Right: []int{2}}, r.Depart, r.From.Name
	for _, part := range r.Parts {
		table.Row(r.clock(now), at)
		if wait := part.Depart - now; wait >= 60 {
			table.Row("", "  wait", words.Duration(wait))
		}
		length := roughly(part.Estimated) + words.Duration(part.Arrive-part.Depart)
		if part.Mode == transit.Walk {
			table.Row("", "  walk", length, guide.PartNotes(part))
		} else {
			table.Row(r.clock(part.Depart), "  "+term.Shorten(guide.RideText(part), 2*nameWidth), length, guide.PartNotes(part))
		}
		now, at = part.Arrive, cmp.Or(part.ToStop, r.To.Name)
	}
	table.Row(r.clock(r.Arrive), r.To.Name)
	table.Print(w)
	if r.Fare != nil {
		fmt.Fprintf(w, "  The fare is %s.\n", term.Clean(r.Fare.String()))
	}
	if slices.ContainsFunc(r.Parts, func(part transit.Part) bool { return part.Estimated }) {
		fmt.Fprintln(w, "  ~ estimated: a walk off the known streets, or a time that the feed leaves blank")
	}
	printNotice(w, term.Clean(r.Credit))
}

func (r *route) summary() string {
	rides := len(slices.DeleteFunc(slices.Clone(r.Parts), func(part transit.Part) bool { return part.Mode == transit.Walk }))
	switch {
	case rides == 0 && r.router != nil:
		return " on foot; no ride saves over " + words.Duration(transit.DefaultSaving)
	case rides == 0:
		return " on foot"
	}
	text := ", with " + words.Plural(rides, "ride")
	if r.WalkMeters > 0 {
		text += " and " + words.Distance(r.WalkMeters) + " on foot"
	}
	if r.OnFoot != nil {
		text += ". Walking takes " + words.Duration(*r.OnFoot)
	}
	return text
}

// clock shows what the city's clocks do, which after they change is not the day's clock.
func (r *route) clock(seconds int) string {
	if r.router != nil {
		t := r.router.Time(seconds)
		seconds = timeline.Between(r.Date, transit.DateOf(t).String()) + t.Hour()*3600 + t.Minute()*60
	}
	return words.TimesFor(r.options.start)(seconds)
}
