//go:build unix

// Solvebench measures the solver on the published cities, with CBC and lp_solve
// beside it, and prints Markdown tables. Run it from the top of the module, on an
// idle machine:
//
//	go run ./tools/solvebench [table...]
//
// A row of the table crowds can be named in its place, such as spread-1000. In toptw,
// gavalas and oplib, -only picks instances by a regular expression over names such as pr06/2 and rd400.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"tourkit/internal/measure"
	"tourkit/internal/shareddata"
	"tourkit/solve"
)

type table struct {
	name, title string
	print       func(*bench)
}

var tables = []table{
	{"defaults", "solve with defaults", (*bench).defaults},
	{"published", "Stage 1 by the published rule, on one core", (*bench).published},
	{"exact", "The paper's cohorts, exactly", (*bench).exact},
	{"milp", "Stage 2 beside general solvers", (*bench).milp},
	{"reroute", "Rerouting", (*bench).reroute},
	{"scale", "Ten times the tourists", (*bench).scale},
	{"single", "One tourist", (*bench).single},
	{"toptw", "Days and trips with opening hours", (*bench).toptw},
	{"gavalas", "Towns whose hours change by day", (*bench).gavalas},
	{"oplib", "Long tours", (*bench).oplib},
	{"oslo", "A trip to Oslo", (*bench).oslo},
	{"crowds", "Crowds", (*bench).crowds},
}

func main() {
	repeats := flag.Int("repeats", 3, "report the median of this many runs")
	only := regexp.MustCompile("")
	flag.Func("only", "in toptw, gavalas and oplib, run the instances that match this `expression`", func(text string) (err error) {
		only, err = regexp.Compile(text)
		return err
	})
	program := flag.String("program", "", "measure this `file`, such as an earlier release, instead of building tourkit")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, *program, max(1, *repeats), only, flag.Args())
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "solvebench:", err)
		os.Exit(1)
	}
}

// bench does nothing more once it has an error.
type bench struct {
	ctx                context.Context
	data, dir, program string
	repeats            int
	wanted             []string
	only               *regexp.Regexp
	err                error
}

func run(ctx context.Context, program string, repeats int, only *regexp.Regexp, wanted []string) error {
	names := crowdNames()
	for _, t := range tables {
		names = append(names, t.name)
	}
	if i := slices.IndexFunc(wanted, func(name string) bool { return !slices.Contains(names, name) }); i >= 0 {
		return fmt.Errorf("there is no table %q; choose among %s", wanted[i], strings.Join(names, ", "))
	}
	b := &bench{ctx: ctx, data: shareddata.Root(), program: program, repeats: repeats, only: only, wanted: wanted}
	if b.data == "" {
		return errors.New("the public datasets are missing; see docs/development.md")
	}
	if b.dir, b.err = os.MkdirTemp("", "solvebench-"); b.err != nil {
		return b.err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if program == "" {
		b.program, b.err = measure.BuildTourkit(ctx, b.dir)
	}
	for _, t := range tables {
		if b.err == nil && (b.wants(t.name) || t.name == "crowds" && slices.ContainsFunc(crowdNames(), b.wants)) {
			fmt.Printf("\n## %s\n\n", t.title)
			t.print(b)
		}
	}
	return b.err
}

func (b *bench) wants(name string) bool { return len(b.wanted) == 0 || slices.Contains(b.wanted, name) }

func (b *bench) tourkit(args ...string) (cost measure.Cost) {
	if b.err == nil {
		cost, b.err = measure.Run(b.ctx, b.program, args...)
	}
	return cost
}

// city imports and builds a published city, once.
func (b *bench) city(name string) (db string) {
	db = filepath.Join(b.dir, name+".db")
	if _, err := os.Stat(db); err != nil {
		b.tourkit("import", "dataset", filepath.Join(b.data, "plustour", name), "--db", db)
		b.tourkit("build", "--db", db)
	}
	return db
}

// outcome is a run of solve or plan, from the start of the process to its end.
type outcome struct {
	measure.Cost
	solve.Result
}

// median runs a command that prints a result, and gives the run of median length.
func (b *bench) median(args ...string) outcome {
	runs := make([]outcome, b.repeats)
	for i := range runs {
		if runs[i].Cost = b.tourkit(append(args, "--json")...); b.err == nil {
			b.err = json.Unmarshal([]byte(runs[i].Output), &runs[i].Result)
		}
	}
	slices.SortFunc(runs, func(x, y outcome) int { return cmp.Compare(x.Wall, y.Wall) })
	return runs[len(runs)/2]
}

func (o outcome) count(has func(solve.Plan) bool) string {
	count := 0
	for _, plan := range o.Tourists {
		if has(plan) {
			count++
		}
	}
	return fmt.Sprintf("%d of %d", count, len(o.Tourists))
}

func (o outcome) complete() string {
	return o.count(func(p solve.Plan) bool { return p.FrontComplete })
}
func (o outcome) planned() string {
	return o.count(func(p solve.Plan) bool { return p.Unplanned == nil })
}

func heading(columns ...string) {
	fmt.Printf("| %s |\n|---|%s\n", strings.Join(columns, " | "), strings.Repeat("--:|", len(columns)-1))
}

func (b *bench) row(cells string) {
	if b.err == nil {
		fmt.Println("|", cells, "|")
	}
}
