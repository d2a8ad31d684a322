// Package orienteering puts Tsiligirides' benchmark instances through stage 1.
package orienteering

import (
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"tourkit/solve/internal/stage1"
)

// Case is one instance, with the optimum that the literature gives.
type Case struct {
	Name            string
	Optimum, budget float64
	start, end      place
	places          []place
}

type place struct{ x, y, score float64 }

func (p place) distance(q place) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

// Load reads the instances that optima.csv lists.
func Load(dir string) ([]Case, error) {
	list, err := os.ReadFile(filepath.Join(dir, "optima.csv"))
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(list))).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, fmt.Errorf("optima.csv cannot be read: %w", err)
	}
	var cases []Case
	for _, row := range rows[1:] {
		c, err := read(filepath.Join(dir, row[0]))
		if err == nil {
			c.Optimum, err = strconv.ParseFloat(row[len(row)-1], 64)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", row[0], err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// read takes a line with the budget, and then "x y score" for the start, the end and each place.
func read(path string) (Case, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return Case{}, err
	}
	c := Case{Name: filepath.Base(path)}
	first, rest, _ := strings.Cut(strings.TrimSpace(string(text)), "\n")
	if _, err := fmt.Sscan(first, &c.budget); err != nil {
		return c, err
	}
	for line := range strings.Lines(rest) {
		var p place
		if _, err := fmt.Sscan(line, &p.x, &p.y, &p.score); err != nil {
			return c, err
		}
		c.places = append(c.places, p)
	}
	if len(c.places) < 3 {
		return c, fmt.Errorf("it has only %d points", len(c.places))
	}
	c.start, c.end, c.places = c.places[0], c.places[1], c.places[2:]
	return c, nil
}

// ticks makes a distance a whole number, to a millionth.
func ticks(distance float64) int { return int(math.Round(distance * 1e6)) }

// Solve gives the best score, and whether the whole front was proven. The tour is
// measured again without rounding, and it is an error if it is then too long.
func (c Case) Solve(ctx context.Context, labelCap int) (score float64, complete bool, err error) {
	in := &stage1.Instance{Budget: ticks(c.budget), Stay: make([]int, len(c.places))}
	for _, p := range c.places {
		legs := make([]int32, len(c.places))
		for j, q := range c.places {
			legs[j] = int32(ticks(p.distance(q)))
		}
		in.Profit, in.Legs = append(in.Profit, p.score), append(in.Legs, legs)
		in.FromStart, in.ToEnd = append(in.FromStart, ticks(c.start.distance(p))), append(in.ToEnd, ticks(p.distance(c.end)))
	}
	front := stage1.Exact(ctx, in, labelCap)
	if len(front.Itineraries) == 0 {
		return 0, front.Complete, nil
	}
	length, at := 0.0, c.start
	for _, i := range front.Itineraries[len(front.Itineraries)-1].POIs {
		length, score, at = length+at.distance(c.places[i]), score+c.places[i].score, c.places[i]
	}
	if length += at.distance(c.end); length > c.budget+1e-9 {
		err = fmt.Errorf("%s: the tour is %v long, past the budget of %v", c.Name, length, c.budget)
	}
	return score, front.Complete, err
}
