//go:build unix

package main

import (
	"context"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"tourkit/internal/measure"
)

// overrun is how long past its limit a solver may take, since neither checks the time while it reads or solves its first relaxation.
const overrun = 10 * time.Second

var (
	cbcObjective     = regexp.MustCompile(`Objective value:\s+(\S+)`)
	lpSolveObjective = regexp.MustCompile(`Value of objective function: (\S+)`)
)

// milp gives each solver, with no help, ten times as long as stage 2 took on one core.
func (b *bench) milp() {
	heading("Cohort", "Candidates", "Built-in, s", "Built-in", "Their limit, s", "CBC", "lp_solve", "CBC, 30 s")
	for _, c := range cohorts {
		b.compare(c.city+", the paper's", b.paperCohort(c.city))
	}
	for _, city := range []string{"London", "Perth", "Toronto"} {
		b.compare(city+", drawn", []string{"solve", "--db", b.city(city)})
	}
}

func (b *bench) compare(name string, args []string) {
	model := filepath.Join(b.dir, "stage2.mps")
	ours := b.median(append(args, "--workers", "1")...)
	b.tourkit(append(args, "--write-mps", model)...)
	limit := 10 * ours.Seconds.Stage2
	cbc := func(limit float64) string {
		return b.peer(limit, cbcObjective, "cbc", model, "-timeMode", "elapsed", "-seconds", fmt.Sprint(limit), "-solve")
	}
	lpSolve := b.peer(limit, lpSolveObjective, "lp_solve", "-fmps", model, "-S3", "-timeout", fmt.Sprint(math.Ceil(limit)))
	b.row(fmt.Sprintf("%s | %d | %.2f | %.3f | %.1f | %s | %s | %s", name, ours.Candidates, ours.Seconds.Stage2, ours.Objective, limit, cbc(limit), lpSolve, cbc(30)))
}

func (b *bench) peer(limit float64, objective *regexp.Regexp, program string, args ...string) string {
	if _, err := exec.LookPath(program); err != nil || b.err != nil {
		return "not installed"
	}
	ctx, cancel := context.WithTimeout(b.ctx, time.Duration(limit*float64(time.Second))+overrun)
	defer cancel()
	cost, _ := measure.Run(ctx, program, args...) // a solver that runs out of time fails
	b.err = b.ctx.Err()
	if found := objective.FindStringSubmatch(cost.Output); found != nil {
		if value, err := strconv.ParseFloat(found[1], 64); err == nil && value < 0 {
			return fmt.Sprintf("%.3f in %.1f s", -value, cost.Wall.Seconds())
		}
	}
	return "no plan"
}
