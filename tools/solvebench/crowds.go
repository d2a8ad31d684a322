//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"tourkit/solve"
	"tourkit/store"
)

// crowd is a row of the table of crowds, which can also be asked for by its own name.
type crowd struct {
	name, title string
	args        func(*bench) []string
}

// The largest come last: a child's peak memory is never below what its parent held, and their JSON is large.
var crowds = []crowd{
	{"spread-1000", "1,000, spread", func(b *bench) []string { return b.spread(1000) }},
	{"together", "`--tourists 1000`", func(*bench) []string { return []string{"--tourists", "1000"} }},
	{"limited", "1,000 of 4 hours, from 09:00 to 15:00, at most 40 people a POI", func(b *bench) []string {
		return []string{"--tourists", "1000", "--budget", "4h", "--arrivals", "09:00-15:00", "--scenario", b.write("forty.toml", "visitors = 40\n")}
	}},
	{"spread-10000", "10,000, spread", func(b *bench) []string { return b.spread(10_000) }},
	{"spread-100000", "100,000, spread, with ten times the capacity", func(b *bench) []string {
		return append(b.spread(100_000), "--scenario", b.tenfold())
	}},
}

func crowdNames() (names []string) {
	for _, c := range crowds {
		names = append(names, c.name)
	}
	return names
}

func (b *bench) crowds() {
	heading("Tourists in London", "Seconds", "CPU seconds", "Stage 1", "Stage 2", "Planned", "Degraded stops", "Objective", "Gap", "Peak MB")
	for _, c := range crowds {
		if !b.wants("crowds") && !b.wants(c.name) {
			continue
		}
		o := b.median(append([]string{"solve", "--db", b.city("London")}, c.args(b)...)...)
		b.row(fmt.Sprintf("%s | %.1f | %.1f | %.1f | %.1f | %s | %d | %.0f | %.2f%% | %.0f", c.title, o.Wall.Seconds(), o.CPU.Seconds(),
			o.Seconds.Stage1, o.Seconds.Stage2, o.planned(), degradedStops(o.Tourists), o.Objective, 100*o.Gap, o.PeakMB))
	}
}

func degradedStops(plans []solve.Plan) (count int) {
	for _, plan := range plans {
		for _, stop := range plan.Stops {
			if stop.Degraded {
				count++
			}
		}
	}
	return count
}

// spread writes a synthetic cohort of London's users, drawn at random, with budgets of 2 to 8 hours,
// starts from 08:00 to 14:00, and the four sets of applications in equal shares.
func (b *bench) spread(tourists int) (args []string) {
	users, random := b.users("London"), rand.New(rand.NewPCG(1, 0))
	if b.err != nil {
		return nil
	}
	var csv strings.Builder
	csv.WriteString("id,user,budget_min,start,apps\n")
	for i := range tourists {
		start := 8*60 + random.IntN(6*60+1)
		fmt.Fprintf(&csv, "%d,%s,%d,%02d:%02d,%s\n", i+1, users[random.IntN(len(users))], 2*60+random.IntN(6*60+1), start/60, start%60,
			[]string{"", "MAR", "MVS", "MAR+MVS"}[i%4])
	}
	return []string{"--cohort", b.write("spread.csv", csv.String())}
}

// users lists those of a city who have a valid sequence.
func (b *bench) users(name string) (users []string) {
	path := b.city(name)
	if b.err != nil {
		return nil
	}
	var db *store.DB
	if db, b.err = store.Open(b.ctx, path, store.Options{DryRun: true}); b.err != nil { // which upgrades no earlier release's file
		return nil
	}
	defer func() { _ = db.Close() }()
	var city *store.City
	if city, b.err = db.City(b.ctx); b.err != nil {
		return nil
	}
	for _, s := range city.Sequences {
		users = append(users, s.UserID)
	}
	return slices.Compact(slices.Sorted(slices.Values(users)))
}
