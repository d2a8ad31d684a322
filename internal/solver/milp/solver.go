package milp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"tourkit/internal/atomicfile"
	"tourkit/internal/solver/stage2"
)

// Solver is an installed program that reads MPS.
type Solver struct {
	program, install string
	// writeStart writes the built-in plan in the program's form. It is nil where the program takes none.
	writeStart func(w io.Writer, p *Program)
	arguments  func(run Run) []string
	// read takes what the program printed and what it wrote to solutionFile.
	read func(output, solution string) verdict
	// timesOut is the exit code, other than 0, with which the program may end normally.
	accepts func(code int) bool
}

// The files of a run, in its own temporary folder.
const (
	modelFile    = "model.mps"
	startFile    = "start.txt"
	solutionFile = "solution.txt"
	optionsFile  = "options.txt"
)

// Run is the settings of one call.
type Run struct {
	Limit time.Duration
	Gap   float64
	// Unaided withholds the built-in plan.
	Unaided bool
}

// verdict is what a program says.
type verdict struct {
	// listing has a line for each column that is not zero, with its name and then its value.
	listing string
	found   bool
	// proven is true where the search ended within the gap.
	proven bool
}

// Named finds a solver, or nil.
func Named(name string) *Solver {
	return map[string]*Solver{"cbc": &cbc, "lpsolve": &lpSolve, "highs": &highs}[name]
}

// Installed says how to install the program, if it is missing.
func (s *Solver) Installed() error {
	if _, err := exec.LookPath(s.program); err != nil {
		return fmt.Errorf("the program %s is not on the PATH; %s, or use the built-in solver", s.program, s.install)
	}
	return nil
}

// defaultLimit applies where there is no other, since a general solver can take days on a full cohort.
const defaultLimit = time.Minute

// Improve replaces each day's plan by the solver's where that is better, and
// lowers the bounds where the solver finishes its proof.
func (s *Solver) Improve(ctx context.Context, p *Program, gap float64) (warnings []string, err error) {
	run := Run{Limit: defaultLimit, Gap: gap}
	if deadline, ok := ctx.Deadline(); ok {
		run.Limit = time.Until(deadline)
	}
	answer, err := s.Solve(ctx, p, run)
	if err != nil {
		return nil, err
	}
	best := 0.0
	for i, d := range p.days {
		if answer.Plans != nil && answer.Plans[i].Beats(d.Solution.Plan) && answer.Plans[i].Objective >= d.Solution.Objective {
			d.Solution.Plan = answer.Plans[i]
			d.Solution.Bound = max(d.Solution.Bound, d.Solution.Objective)
		}
		best += d.Solution.Objective
	}
	switch ceiling := answer.Objective * (1 + gap); {
	case !answer.Proven:
		warnings = append(warnings, fmt.Sprintf("%s stopped before it finished its proof; the plan is the better of its best and the built-in one", s.program))
	case ceiling < best*(1-1e-7):
		warnings = append(warnings, fmt.Sprintf("%s called %.4f optimal, but the built-in plan reaches %.4f, so its proof is ignored", s.program, answer.Objective, best))
	default:
		// What is left between the whole plan and the whole bound could lie in any one day.
		for _, d := range p.days {
			d.Solution.Bound = min(d.Solution.Bound, d.Solution.Objective+max(0, ceiling-best))
		}
	}
	return warnings, nil
}

// Answer is a solver's result. Plans, by day, is nil where it found none.
type Answer struct {
	Plans     []*stage2.Plan
	Objective float64
	Proven    bool
}

// Solve runs the program. Running out of time, or being cancelled, is no error.
func (s *Solver) Solve(ctx context.Context, p *Program, run Run) (Answer, error) {
	if err := s.Installed(); err != nil || run.Limit <= 0 {
		return Answer{}, err
	}
	dir, err := os.MkdirTemp("", "tourkit-milp-")
	if err != nil {
		return Answer{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := s.writeInputs(dir, p, run); err != nil {
		return Answer{}, err
	}
	output, err := s.execute(ctx, dir, run)
	if err != nil {
		return Answer{}, err
	}
	solution, _ := os.ReadFile(filepath.Join(dir, solutionFile)) // none is written where none is found
	return p.answer(s.read(output, string(solution))), nil
}

func (s *Solver) writeInputs(dir string, p *Program, run Run) error {
	err := atomicfile.Write(filepath.Join(dir, modelFile), p.WriteMPS)
	if err == nil && s.writeStart != nil {
		err = atomicfile.Write(filepath.Join(dir, startFile), func(w io.Writer) error {
			s.writeStart(w, p)
			return nil
		})
	}
	if err == nil && s == &highs {
		err = os.WriteFile(filepath.Join(dir, optionsFile), fmt.Appendf(nil, "mip_rel_gap = %g\nmip_abs_gap = 0\n", run.Gap), 0o600)
	}
	return err
}

// grace is how long a program may overrun its limit, to write what it has.
const grace = 2 * time.Second

func (s *Solver) execute(ctx context.Context, dir string, run Run) (string, error) {
	patient, cancel := context.WithTimeout(context.WithoutCancel(ctx), run.Limit+grace)
	defer cancel()
	defer context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			cancel()
		}
	})()
	command := exec.CommandContext(patient, s.program, s.arguments(run)...)
	command.Dir, command.WaitDelay = dir, time.Second
	output, err := command.CombinedOutput()
	var exit *exec.ExitError
	switch {
	case err == nil, errors.As(err, &exit) && s.accepts(exit.ExitCode()):
		return string(output), nil
	case patient.Err() != nil || ctx.Err() != nil:
		return "", nil
	default:
		lines := strings.Split(strings.TrimSpace(string(output)), "\n")
		return "", fmt.Errorf("%s failed (%w): %s", s.program, err, lines[len(lines)-1])
	}
}
