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
	"tourkit/solve/internal/stage2"
)

// Solver is an installed program that reads MPS.
type Solver struct {
	program, install string
	// writeStart writes the built-in plan in the program's form. It is nil where the program takes none.
	writeStart func(w io.Writer, p *Program)
	arguments  func(run limits) []string
	// options is the text of optionsFile. It is nil where the arguments say everything.
	options func(run limits) string
	// read takes what the program printed and what it wrote to solutionFile.
	read func(output, solution string) report
	// accepts tells the exit codes, other than 0, with which the program can end normally.
	accepts func(code int) bool
}

// The files of a run, in its own temporary folder.
const (
	modelFile    = "model.mps"
	startFile    = "start.txt"
	solutionFile = "solution.txt"
	optionsFile  = "options.txt"
)

// limits end one call.
type limits struct {
	time time.Duration
	gap  float64
}

// report is what a program says of its search.
type report struct {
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
// lowers the bounds where the solver finishes its proof. A program that fails
// earns a warning, and leaves the plans as they are.
func (s *Solver) Improve(ctx context.Context, p *Program, gap float64) (warnings []string, err error) {
	// CBC divides its gap by the bound, lp_solve by 1 + objective and HiGHS by the
	// objective. At half the gap, each proves that nothing beats objective · (1 + gap).
	run := limits{time: defaultLimit, gap: gap / 2}
	if deadline, ok := ctx.Deadline(); ok {
		run.time = time.Until(deadline)
	}
	answer, err := s.solve(ctx, p, run)
	if crash := new(exec.ExitError); errors.As(err, &crash) {
		return []string{err.Error() + "; the plan is the built-in one"}, nil
	}
	if err != nil {
		return nil, err
	}
	best := 0.0
	for i, d := range p.days {
		if answer.plans != nil && answer.plans[i].Beats(d.Solution.Plan) && answer.plans[i].Objective >= d.Solution.Objective {
			d.Solution.Plan = answer.plans[i]
			d.Solution.RoundBound()
		}
		if err := d.Solution.CheckBound(); err != nil {
			return nil, fmt.Errorf("with the plan from %s, %w", s.program, err)
		}
		best += d.Solution.Objective
	}
	switch bound := answer.objective * (1 + gap); {
	case !answer.proven:
		warnings = append(warnings, fmt.Sprintf("%s stopped before it finished its proof; the plan is the better of its best and the built-in one", s.program))
	case bound < best*(1-1e-7):
		warnings = append(warnings, fmt.Sprintf("%s called %.4f optimal, but the built-in plan reaches %.4f, so its proof is ignored", s.program, answer.objective, best))
	default:
		// What is left between the whole plan and the whole bound could lie in any one day.
		for _, d := range p.days {
			d.Solution.Bound = min(d.Solution.Bound, d.Solution.Objective+max(0, bound-best))
		}
	}
	return warnings, nil
}

// outcome is a solver's result. Its plans, by day, are nil where it found none.
type outcome struct {
	plans     []*stage2.Plan
	objective float64
	proven    bool
}

// solve runs the program. Running out of time, or being cancelled, is no error.
func (s *Solver) solve(ctx context.Context, p *Program, run limits) (outcome, error) {
	if err := s.Installed(); err != nil || run.time <= 0 {
		return outcome{}, err
	}
	dir, err := os.MkdirTemp("", "tourkit-milp-")
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := s.writeInputs(dir, p, run); err != nil {
		return outcome{}, err
	}
	output, err := s.execute(ctx, dir, run)
	if err != nil {
		return outcome{}, err
	}
	solution, _ := os.ReadFile(filepath.Join(dir, solutionFile)) // none is written where none is found
	return p.answer(s.read(output, string(solution))), nil
}

func (s *Solver) writeInputs(dir string, p *Program, run limits) error {
	err := atomicfile.Write(filepath.Join(dir, modelFile), p.WriteMPS)
	if err == nil && s.writeStart != nil {
		err = atomicfile.Write(filepath.Join(dir, startFile), func(w io.Writer) error {
			s.writeStart(w, p)
			return nil
		})
	}
	if err == nil && s.options != nil {
		err = os.WriteFile(filepath.Join(dir, optionsFile), []byte(s.options(run)), 0o600)
	}
	return err
}

// grace is how long a program may overrun its limit, to write what it has.
const grace = 2 * time.Second

func (s *Solver) execute(ctx context.Context, dir string, run limits) (string, error) {
	withGrace, cancel := context.WithTimeout(context.WithoutCancel(ctx), run.time+grace)
	defer cancel()
	defer context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			cancel()
		}
	})()
	command := exec.CommandContext(withGrace, s.program, s.arguments(run)...)
	command.Dir, command.WaitDelay = dir, time.Second
	output, err := command.CombinedOutput()
	var exit *exec.ExitError
	switch {
	case err == nil, errors.As(err, &exit) && s.accepts(exit.ExitCode()):
		return string(output), nil
	case withGrace.Err() != nil || ctx.Err() != nil:
		return "", nil
	default:
		lines := strings.Split(strings.TrimSpace(string(output)), "\n")
		return "", fmt.Errorf("%s failed (%w): %s", s.program, err, lines[len(lines)-1])
	}
}
