//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

var cities = []string{"Athens", "Barcelona", "Budapest", "Edinburgh", "London", "Melbourne", "NewDelhi", "Osaka", "Perth", "Toronto"}

// cohorts lists the cities that have the authors' draws, with the seconds that their
// C++ (-O2, one thread) took by its own stage 1 timer on the 2-core reference machine.
// Melbourne has none: their code cuts its histories up, and so solves another problem.
var cohorts = []struct {
	city    string
	authors float64
}{{"London", 1.15}, {"Melbourne", 0}, {"Osaka", 0.33}, {"Perth", 0.37}, {"Toronto", 1.55}}

func (b *bench) paperCohort(city string, more ...string) []string {
	return append([]string{"solve", "--db", b.city(city), "--model", "paper", "--cohort", filepath.Join(b.data, "plustour", city, "cohort.csv")}, more...)
}

func (b *bench) defaults() {
	heading("City", "Seconds", "Stage 1", "Stage 2", "Fronts complete", "Gap", "Peak MB")
	for _, city := range cities {
		o := b.median("solve", "--db", b.city(city))
		b.row(fmt.Sprintf("%s | %.1f | %.2f | %.2f | %s | %.2f%% | %.0f", city, o.Wall.Seconds(), o.Seconds.Stage1, o.Seconds.Stage2, o.complete(), 100*o.Gap, o.PeakMB))
	}
}

func (b *bench) published() {
	heading("City", "Stage 1, ms", "The authors' C++, ms", "Times faster", "Planned")
	for _, c := range cohorts {
		if c.authors == 0 {
			continue
		}
		o := b.median(b.paperCohort(c.city, "--dominance", "published", "--workers", "1")...)
		b.row(fmt.Sprintf("%s | %.0f | %.0f | %.0f | %s", c.city, 1000*o.Seconds.Stage1, 1000*c.authors, c.authors/o.Seconds.Stage1, o.planned()))
	}
}

func (b *bench) exact() {
	heading("City", "Seconds", "Fronts complete", "Gap", "Peak MB")
	for _, c := range cohorts {
		o := b.median(b.paperCohort(c.city)...)
		b.row(fmt.Sprintf("%s | %.1f | %s | %.3f%% | %.0f", c.city, o.Wall.Seconds(), o.complete(), 100*o.Gap, o.PeakMB))
	}
}

func (b *bench) reroute() {
	heading("City", "Objective", "Rerouted", "Gain", "Seconds", "Times as long")
	for _, city := range []string{"London", "Perth", "Toronto"} {
		plain, rerouted := b.median("solve", "--db", b.city(city)), b.median("solve", "--db", b.city(city), "--reroute")
		b.row(fmt.Sprintf("%s | %.2f | %.2f | %.2f%% | %.1f | %.1f", city, plain.Objective, rerouted.Objective,
			100*(rerouted.Objective/plain.Objective-1), rerouted.Wall.Seconds(), rerouted.Wall.Seconds()/plain.Wall.Seconds()))
	}
}

func (b *bench) write(name, content string) (path string) {
	path = filepath.Join(b.dir, name)
	if b.err == nil {
		b.err = os.WriteFile(path, []byte(content), 0o600)
	}
	return path
}

func (b *bench) tenfold() (scenario string) {
	return b.write("tenfold.toml", "bandwidth_mbps = 750\nhosts = [{cores = 375}, {cores = 375}]\n")
}

func (b *bench) scale() {
	small := b.median("solve", "--db", b.city("London"))
	large := b.median("solve", "--db", b.city("London"), "--tourists", "2500", "--scenario", b.tenfold())
	heading("Tourists in London", "Seconds", "Times as long", "Peak MB", "Times the memory", "Gap")
	for _, o := range []outcome{small, large} {
		b.row(fmt.Sprintf("%d | %.1f | %.1f | %.0f | %.1f | %.2f%%", len(o.Tourists), o.Wall.Seconds(), o.Wall.Seconds()/small.Wall.Seconds(), o.PeakMB, o.PeakMB/small.PeakMB, 100*o.Gap))
	}
}

// syntheticCity has POIs gathered round a centre, with skewed popularity and visits of 10 to 90 minutes.
func (b *bench) syntheticCity(pois int) (db string) {
	random := rand.New(rand.NewPCG(1, 0))
	var csv strings.Builder
	csv.WriteString("id,lat,lon,category,popularity,visit_minutes\n")
	for id := range pois {
		fmt.Fprintf(&csv, "%d,%.6f,%.6f,kind %d,%.0f,%d\n", id, 48.2+0.012*random.NormFloat64(), 16.37+0.018*random.NormFloat64(),
			random.IntN(8), 5+100*random.ExpFloat64(), 10+random.IntN(81))
	}
	db = filepath.Join(b.dir, "synthetic.db")
	b.tourkit("import", "pois", b.write("synthetic.csv", csv.String()), "--db", db)
	return db
}

func (b *bench) single() {
	heading("Day", "Seconds", "Stops", "Front points", "Front complete", "Profit below its bound")
	synthetic := b.syntheticCity(500)
	for _, c := range []struct {
		name string
		args []string
	}{
		{"London, 6 h, two interests, one must-visit", []string{b.city("London"), "--budget", "6h", "--start", "09:30", "--interests", "Museum=1;Park=0.5", "--must-visit", "Tower Bridge"}},
		{"Melbourne, 8 h", []string{b.city("Melbourne"), "--budget", "8h"}},
		{"Melbourne, 8 h, two interests", []string{b.city("Melbourne"), "--budget", "8h", "--interests", "Shopping=1;Structures=0.5"}},
		{"500 synthetic POIs, 8 h", []string{synthetic, "--budget", "8h"}},
		{"500 synthetic POIs, 8 h, two interests", []string{synthetic, "--budget", "8h", "--interests", "kind 1=1;kind 2=0.5"}},
	} {
		if o := b.median(append([]string{"plan", "--fronts", "--db"}, c.args...)...); b.err == nil {
			plan := o.Tourists[0]
			b.row(fmt.Sprintf("%s | %.2f | %d | %d | %v | %.1f%%", c.name, o.Wall.Seconds(), len(plan.Stops), len(plan.Front), plan.FrontComplete, 100*(1-plan.Profit/plan.ProfitBound)))
		}
	}
}
