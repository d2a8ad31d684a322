//go:build unix

package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// standardInstance is one of the field's orienteering instances. Its first place is each day's start and end.
type standardInstance struct {
	name   string
	places []place
	// budget is in seconds, and a unit of distance takes unitSeconds.
	budget      int
	unitSeconds float64
	// round is the instance's own rounding of a distance.
	round func(float64) float64
}

// place has its stay and its window, within which a visit begins, in minutes. Zero for close is no window.
type place struct{ x, y, score, stay, open, close float64 }

func (b *bench) lines(path ...string) []string {
	text, err := os.ReadFile(filepath.Join(b.data, filepath.Join(path...)))
	b.err = cmp.Or(b.err, err)
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

// numbers gives nil for a line that has anything else.
func numbers(line string) (values []float64) {
	for _, field := range strings.Fields(line) {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// readTOPTW takes a unit as a minute. Each place is a line of "id x y stay score … open close".
func (b *bench) readTOPTW(name string) standardInstance {
	decimals := 10.0
	if strings.HasPrefix(name, "pr") {
		decimals = 100
	}
	in := standardInstance{name: name, unitSeconds: 60, round: func(d float64) float64 { return math.Floor(d*decimals+1e-9) / decimals }}
	for _, line := range b.lines("toptw", name+".txt") {
		if v := numbers(line); len(v) >= 7 {
			in.places = append(in.places, place{v[1], v[2], v[4], v[3], v[len(v)-2], v[len(v)-1]})
			in.budget = 60 * int(in.places[0].close)
		}
	}
	return in
}

// readOPLib takes a unit as a second. The lines "id x y" come before those of "id score".
func (b *bench) readOPLib(name string) standardInstance {
	in := standardInstance{name: name, unitSeconds: 1, round: math.Round}
	for _, line := range b.lines("oplib", name+"-gen2-50.oplib") {
		key, value, _ := strings.Cut(line, ":")
		switch v, limit := numbers(line), numbers(value); {
		case strings.TrimSpace(key) == "COST_LIMIT" && len(limit) == 1:
			in.budget = int(limit[0])
		case len(v) == 3:
			in.places = append(in.places, place{x: v[1], y: v[2]})
		case len(v) == 2 && v[0] >= 1 && int(v[0]) <= len(in.places):
			in.places[int(v[0])-1].score = v[1]
		}
	}
	return in
}

// standardCity imports an instance, once, and gives the arguments that plan it. The paper's equations
// with α = 0 make a score the profit, and a visit length the stay where the interest is 1. The end
// of the day is a copy of its start, and both are pinned.
func (b *bench) standardCity(in standardInstance) (plan []string) {
	if len(in.places) == 0 {
		b.err = cmp.Or(b.err, fmt.Errorf("%s has no places", in.name))
		return nil
	}
	end := in.places[0]
	end.score = 0
	in.places = append(in.places, end)
	db := filepath.Join(b.dir, in.name+".db")
	if _, err := os.Stat(db); err != nil {
		b.tourkit("import", "pois", b.write("pois.csv", in.poiTable()), "--db", db)
		b.tourkit("import", "travel", b.write("travel.csv", in.travelTable()), "--db", db)
	}
	plan = []string{"plan", "--db", db, "--model", "paper", "--alpha", "0", "--budget", fmt.Sprintf("%ds", in.budget),
		"--first-poi", "0", "--last-poi", strconv.Itoa(len(in.places) - 1)}
	if end.close > 0 {
		plan = append(plan, "--interests", "sight=1", "--start", "00:00", "--date", "2027-05-03")
	}
	return plan
}

func (in standardInstance) poiTable() string {
	// Places lie as far apart as a walker would find them.
	degrees := in.unitSeconds * 1.07 / 111_319
	var csv strings.Builder
	csv.WriteString("id,lat,lon,category,popularity,visit_minutes,opening_hours\n")
	for id, p := range in.places {
		category, hours := "point", ""
		if p.stay > 0 {
			open, closing := int(p.open), int(p.close+p.stay)
			category, hours = "sight", fmt.Sprintf("%02d:%02d-%02d:%02d", open/60, open%60, closing/60, closing%60)
		}
		fmt.Fprintf(&csv, "%d,%.6f,%.6f,%s,%g,%g,%s\n", id, 1+p.y*degrees, 10+p.x*degrees, category, p.score, max(p.stay, 1), hours)
	}
	return csv.String()
}

func (in standardInstance) travelTable() string {
	var csv strings.Builder
	csv.WriteString("from,to,duration_s\n")
	for i, p := range in.places {
		for j, q := range in.places {
			if i != j {
				fmt.Fprintf(&csv, "%d,%d,%.0f\n", i, j, in.unitSeconds*in.round(math.Hypot(p.x-q.x, p.y-q.y)))
			}
		}
	}
	return csv.String()
}
