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
	"time"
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
	// Where places have hours, days begin at start, in minutes, and the first is on weekday, with 0 for Monday.
	start         float64
	weekday, days int
}

// place has its stay in minutes, and its hours as OpenStreetMap writes them.
type place struct {
	x, y, score, stay float64
	hours             string
}

func clock(minutes float64) string { return fmt.Sprintf("%02d:%02d", int(minutes)/60, int(minutes)%60) }

func roundedDown(perUnit float64) func(float64) float64 {
	return func(d float64) float64 { return math.Floor(d*perUnit+1e-9) / perUnit }
}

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

// readTOPTW takes a unit as a minute. Each place is a line of "id x y stay score … open close",
// and a visit begins between those two.
func (b *bench) readTOPTW(name string) standardInstance {
	decimals := 10.0
	if strings.HasPrefix(name, "pr") {
		decimals = 100
	}
	in := standardInstance{name: name, unitSeconds: 60, round: roundedDown(decimals)}
	for _, line := range b.lines("toptw", name+".txt") {
		if v := numbers(line); len(v) >= 7 {
			if len(in.places) == 0 {
				in.budget = 60 * int(v[len(v)-1])
			}
			in.places = append(in.places, place{v[1], v[2], v[4], v[3], clock(v[len(v)-2]) + "-" + clock(v[len(v)-1]+v[3])})
		}
	}
	return in
}

// readGavalas takes a unit as a minute. The first line has the days second and the first weekday third, the next is
// "0 x y 0 0 start end", and each other "id x y stay score kind" and then "open close" for each weekday.
func (b *bench) readGavalas(name string) standardInstance {
	in := standardInstance{name: name, unitSeconds: 60, round: roundedDown(100)}
	for i, line := range b.lines("gavalas", name+".txt") {
		switch v := numbers(line); {
		case i == 0 && len(v) >= 3:
			in.days, in.weekday = int(v[1]), int(v[2])
		case i == 1 && len(v) >= 7:
			in.start, in.budget, in.places = v[5], 60*int(v[6]-v[5]), []place{{x: v[1], y: v[2]}}
		case len(v) >= 20:
			var rules []string
			for day, weekday := range strings.Fields("Mo Tu We Th Fr Sa Su") {
				if open, closing := v[6+2*day], v[7+2*day]; closing > open {
					rules = append(rules, weekday+" "+clock(open)+"-"+clock(closing))
				}
			}
			in.places = append(in.places, place{v[1], v[2], v[4], v[3], cmp.Or(strings.Join(rules, "; "), "off")})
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
	if in.places[1].hours != "" {
		date := time.Date(2027, time.May, 3+in.weekday, 0, 0, 0, 0, time.UTC) // the 3rd is a Monday
		plan = append(plan, "--interests", "sight=1", "--start", clock(in.start), "--date", date.Format(time.DateOnly))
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
			category, hours = "sight", p.hours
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
