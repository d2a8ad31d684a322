package ingesttext

import (
	"fmt"
	"io"
	"strings"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/words"
	"tourkit/store/checks"
)

const findingWidth, findingsShown = 100, 10

// PrintFindings lists the findings check by check, and then counts them.
func PrintFindings(w io.Writer, result checks.Result) {
	wrap := func(lead, text string) {
		term.PrintWrapped(w, lead, strings.Fields(term.Clean(text)), " ", findingWidth)
	}
	for _, group := range FindingsByCheck(result) {
		fmt.Fprintf(w, "%s: %s\n", group[0].Level, group[0].Check)
		shown := group[:min(len(group), findingsShown)]
		for i, f := range shown {
			wrap("  - ", f.Text)
			if i == len(shown)-1 && len(group) > len(shown) {
				fmt.Fprintf(w, "  - And %s more, which --json lists.\n", words.Count(len(group)-len(shown)))
			}
			if i == len(shown)-1 || f.Remedy != shown[i+1].Remedy {
				wrap("    Remedy: ", f.Remedy)
			}
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintln(w, CountFindings(result))
}

// FindingsByCheck cuts the findings into those of each check.
func FindingsByCheck(result checks.Result) (groups [][]checks.Finding) {
	for i, f := range result.Findings {
		if i == 0 || f.Check != result.Findings[i-1].Check {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], f)
	}
	return groups
}

// CountFindings is a sentence such as "The checks found 2 warnings and 1 note."
func CountFindings(result checks.Result) string {
	var counts []string
	for _, level := range []checks.Level{checks.Error, checks.Warning, checks.Note} {
		if n := len(result.At(level)); n > 0 {
			counts = append(counts, words.Plural(n, string(level)))
		}
	}
	found := "nothing wrong"
	if last := len(counts) - 1; last >= 0 {
		found = strings.TrimPrefix(strings.Join(counts[:last], ", ")+" and "+counts[last], " and ")
	}
	if result.Ignored > 0 {
		found += ", besides " + words.Plural(result.Ignored, "ignored finding")
	}
	return "The checks found " + found + "."
}
