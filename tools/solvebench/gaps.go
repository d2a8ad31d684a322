//go:build unix

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// trial is one plan beside the best that is known.
type trial struct {
	name                      string
	profit, bound, best       float64
	stops                     int
	seconds, secondsOfCPU     float64
	bestProven, frontComplete bool
}

// gap is in per cent. Passing the best known counts as reaching it, since it may rest on other rounding.
func (t trial) gap() float64 { return max(0, 100*(1-t.profit/t.best)) }

func (t trial) boundAbove() float64 { return 100 * (t.bound/t.best - 1) }

// plan runs once, since the answer repeats.
func (b *bench) plan(name string, best float64, args ...string) trial {
	o := outcome{Cost: b.tourkit(append(args, "--json")...)}
	if b.err == nil {
		b.err = json.Unmarshal([]byte(o.Output), &o.Result)
	}
	t := trial{name: name, best: best, seconds: o.Wall.Seconds(), secondsOfCPU: o.CPU.Seconds()}
	for _, day := range o.Tourists {
		t.profit, t.stops = t.profit+day.Profit, t.stops+len(day.Stops)
		t.bound, t.frontComplete = *cmp.Or(day.TripProfitBound, &day.ProfitBound), day.FrontComplete
	}
	t.bestProven = t.bound <= t.profit+1e-6
	return t
}

// bestKnown calls use for each row of a table that -only matches, by its other cells joined with slashes.
func (b *bench) bestKnown(folder, file string, use func(key string, best float64)) {
	for _, line := range b.lines(folder, file)[1:] {
		cells := strings.Split(strings.TrimSpace(line), ",")
		best, err := strconv.ParseFloat(cells[len(cells)-1], 64)
		b.err = cmp.Or(b.err, err)
		if key := strings.Join(cells[:len(cells)-1], "/"); b.err == nil && b.only.MatchString(key) {
			use(key, best)
		}
	}
}

// shortDays matches the instances whose optima for one day are known.
var shortDays = regexp.MustCompile(`^(c|r|rc)1\d\d/1$`)

// toptw reports each instance on the standard error as it goes.
func (b *bench) toptw() {
	byDays := map[string][]trial{}
	b.bestKnown("toptw", "best.csv", func(key string, best float64) {
		name, days, _ := strings.Cut(key, "/")
		t := b.plan(key, best, append(b.standardCity(b.readTOPTW(name)), "--days", days)...)
		fmt.Fprintf(os.Stderr, "%-8s %4.0f of %4.0f, gap %.2f%%, bound %4.0f, front complete %-5v %.1f s, %.1f s of CPU\n",
			key, t.profit, best, t.gap(), t.bound, t.frontComplete, t.seconds, t.secondsOfCPU)
		if byDays[days] = append(byDays[days], t); shortDays.MatchString(key) {
			byDays["1: c1, r1 and rc1"] = append(byDays["1: c1, r1 and rc1"], t)
		}
	})
	heading("Days", "Instances", "Mean gap", "Worst gap", "Reached", "Proven", "Bound above", "Bounds below", "Mean seconds", "Most seconds", "Mean CPU seconds")
	for _, days := range []string{"1", "1: c1, r1 and rc1", "2", "3", "4"} {
		if len(byDays[days]) > 0 {
			b.row(days + " | " + summary(byDays[days]))
		}
	}
}

func summary(trials []trial) string {
	var gap, worst, above, seconds, longest, cpu float64
	var reached, proven, below int
	count := func(counter *int, holds bool) {
		if holds {
			*counter++
		}
	}
	for _, t := range trials {
		gap, above, seconds, cpu = gap+t.gap(), above+t.boundAbove(), seconds+t.seconds, cpu+t.secondsOfCPU
		worst, longest = max(worst, t.gap()), max(longest, t.seconds)
		count(&reached, t.profit >= t.best)
		count(&proven, t.bestProven)
		count(&below, t.bound < t.best)
	}
	n := float64(len(trials))
	return fmt.Sprintf("%d | %.2f%% | %.2f%% | %d | %d | %.1f%% | %d | %.1f | %.1f | %.1f", len(trials), gap/n, worst, reached, proven, above/n, below, seconds/n, longest, cpu/n)
}

// gavalas has no best known profits, so each bound is set beside its own plan.
func (b *bench) gavalas() {
	files, err := filepath.Glob(filepath.Join(b.data, "gavalas", "*.txt"))
	b.err = cmp.Or(b.err, err)
	heading("Instance", "Days", "Profit", "Bound", "Bound above", "Seconds", "CPU seconds")
	var profit, above, seconds, cpu, count float64
	for _, file := range files {
		if name := strings.TrimSuffix(filepath.Base(file), ".txt"); b.only.MatchString(name) {
			in := b.readGavalas(name)
			t := b.plan(name, 0, append(b.standardCity(in), "--days", strconv.Itoa(in.days))...)
			t.best = t.profit
			b.row(fmt.Sprintf("%s | %d | %.0f | %.0f | %.1f%% | %.1f | %.1f", name, in.days, t.profit, t.bound, t.boundAbove(), t.seconds, t.secondsOfCPU))
			profit, above, seconds, cpu, count = profit+t.profit, above+t.boundAbove(), seconds+t.seconds, cpu+t.secondsOfCPU, count+1
		}
	}
	count = max(1, count)
	b.row(fmt.Sprintf("Mean | | %.1f | | %.2f%% | %.2f | %.2f", profit/count, above/count, seconds/count, cpu/count))
}

func (b *bench) oplib() {
	heading("Instance", "Profit", "EA4OP", "Gap", "Bound above", "Stops", "Seconds", "CPU seconds")
	var gaps, count float64
	b.bestKnown("oplib", "scores.csv", func(name string, best float64) {
		t := b.plan(name, best, b.standardCity(b.readOPLib(name))...)
		b.row(fmt.Sprintf("%s | %.0f | %.0f | %.2f%% | %.1f%% | %d | %.1f | %.1f", name, t.profit, best, t.gap(), t.boundAbove(), t.stops-1, t.seconds, t.secondsOfCPU))
		gaps, count = gaps+t.gap(), count+1
	})
	b.row(fmt.Sprintf("Mean | | | %.2f%% | | | |", gaps/max(1, count)))
}

func (b *bench) oslo() {
	const hotel = "59.9139,10.74"
	db := filepath.Join(b.dir, "oslo.db")
	b.tourkit("import", "osm", filepath.Join(b.data, "osm", "oslo.osm.pbf"), "--limit", "100", "--db", db)
	heading("Trip", "Seconds", "CPU seconds", "Stops", "Profit", "Profit below its bound", "Front complete")
	for _, c := range []struct {
		name string
		args []string
	}{
		{"One day", nil},
		{"Three days", []string{"--days", "3"}},
		{"Three days, with 90 minutes of travel and 8 stops at most", []string{"--days", "3", "--max-travel", "90m", "--max-stops", "8"}},
	} {
		t := b.plan(c.name, 0, append([]string{"plan", "--db", db, "--budget", "8h", "--date", "2027-05-15", "--start", "09:30",
			"--origin", hotel, "--destination", hotel, "--break", "45m@12:00-14:00"}, c.args...)...)
		b.row(fmt.Sprintf("%s | %.1f | %.1f | %d | %.3f | %.1f%% | %v", t.name, t.seconds, t.secondsOfCPU, t.stops, t.profit, 100*(1-t.profit/t.bound), t.frontComplete))
	}
}
