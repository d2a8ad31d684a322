package plancmd

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/network"
	"tourkit/internal/words"
)

// datedLoad is one POI's load on one date.
type datedLoad struct {
	network.Load
	date string
}

func (l datedLoad) fullFor() string {
	if l.FullSeconds == 0 {
		return "-"
	}
	return words.Duration(l.FullSeconds)
}

// printFullest shows the POIs whose visitor limits matter most, if there are any limits.
func printFullest(w io.Writer, days []network.Day) {
	var all []datedLoad
	for _, day := range days {
		for _, load := range day.Places {
			all = append(all, datedLoad{load, day.Date})
		}
	}
	if len(all) == 0 {
		return
	}
	slices.SortStableFunc(all, func(a, b datedLoad) int {
		return cmp.Or(cmp.Compare(b.Worth, a.Worth), cmp.Compare(b.FullSeconds, a.FullSeconds), cmp.Compare(b.Peak, a.Peak))
	})
	table := term.Table{Right: []int{1, 2, 3}}
	table.Row("Visitor limits", "Peak people", "Full for", "One more place adds")
	for _, l := range all[:min(busiestShown, len(all))] {
		worth := "-"
		if l.Worth >= network.LeastWorth {
			worth = fmt.Sprintf("%.3f", l.Worth)
		}
		table.Row("  "+term.Shorten(l.Name, nameWidth), words.Count(int(l.Peak))+" of "+words.Count(int(l.Capacity)), l.fullFor(), worth, l.date)
	}
	fmt.Fprintln(w)
	table.Print(w)
}
