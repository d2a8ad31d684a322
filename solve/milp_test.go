package solve_test

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"tourkit/solve"
	"tourkit/solve/internal/solvetest"
)

func requireSolver(t *testing.T, solver solve.Solver) {
	t.Helper()
	if err := solver.Installed(); err != nil {
		t.Skip(err)
	}
}

// smallCohorts includes overloaded ones, ones that span two dates, and ones with visitor limits.
func smallCohorts(t *testing.T) (problems []solve.Problem) {
	for seed := range uint64(12) {
		problem := solvetest.Crowded(t, seed, 4)
		problem.Scenario.BandwidthMbps, problem.Scenario.Hosts[0].Cores, problem.Scenario.Hosts[1].Cores = 30, 1.2, 0.7
		for i := range problem.Tourists {
			problem.Tourists[i].Budget = 4500
		}
		if seed%4 == 0 {
			problem.Tourists[0].Date = "2027-01-01"
		}
		problems = append(problems, problem)
	}
	for seed := range uint64(3) {
		problem := tightTown(seed, 4)
		problem.Scenario.BandwidthMbps = 30
		problem.Tourists[0].Apps, problem.Tourists[1].Apps = []string{"MVS"}, []string{"MAR", "MVS"}
		if seed == 0 {
			problem.Tourists[0].LatestStart, problem.Tourists[1].LatestStart = new(9*3600+1800), new(9*3600+1800)
		}
		problems = append(problems, problem)
	}
	return append(problems, queue(9, 10))
}

// The programs get the MPS file alone, with no start, so their optimum is their own.
func TestTheBuiltInOptimumEqualsTheMILPs(t *testing.T) {
	for solver, c := range map[solve.Solver]struct {
		command []string
		value   string
	}{
		solve.CBC:     {[]string{"cbc", "stage2.mps", "-increment", "1e-9", "-solve"}, `Objective value:\s+(\S+)`},
		solve.LPSolve: {[]string{"lp_solve", "-fmps", "stage2.mps", "-S3", "-gr", "1e-9", "-ga", "1e-9"}, `Value of objective function: (\S+)`},
	} {
		t.Run(string(solver), func(t *testing.T) {
			requireSolver(t, solver)
			for i, problem := range smallCohorts(t) {
				var mps bytes.Buffer
				ours := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap, o.MPS = 0, &mps })
				command := exec.CommandContext(t.Context(), c.command[0], c.command[1:]...)
				command.Dir = t.TempDir()
				if err := os.WriteFile(filepath.Join(command.Dir, "stage2.mps"), mps.Bytes(), 0o600); err != nil {
					t.Fatal(err)
				}
				output, err := command.Output()
				found := regexp.MustCompile(c.value).FindSubmatch(output)
				if err != nil || found == nil {
					t.Fatalf("cohort %d: %v\n%s", i, err, output)
				}
				if theirs, _ := strconv.ParseFloat(string(found[1]), 64); math.Abs(ours.Objective+theirs) > 1e-5 {
					t.Errorf("cohort %d: ours is %v, and theirs %v", i, ours.Objective, theirs)
				}
			}
		})
	}
}

func TestAnInstalledSolverImprovesAndProvesAPlan(t *testing.T) {
	for _, solver := range []solve.Solver{solve.CBC, solve.LPSolve} {
		t.Run(string(solver), func(t *testing.T) {
			requireSolver(t, solver)
			for i, problem := range smallCohorts(t) {
				want := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap = 0 })
				got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap, o.Solver = 0, solver })
				if math.Abs(got.Objective-want.Objective) > 1e-6 || got.Gap > 1e-6 || len(got.Warnings) > 0 {
					t.Errorf("cohort %d: got %v with gap %v and %q, want %v", i, got.Objective, got.Gap, got.Warnings, want.Objective)
				}
			}
		})
	}
}

// fakeProgram puts a shell script first on the PATH.
func fakeProgram(t *testing.T, name, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// HiGHS's solution files and starts have one format, so a stand-in can hand the start back as its optimum.
func TestHiGHSIsCalledAsDocumented(t *testing.T) {
	fakeProgram(t, "highs", `
[ "$1 $3 $5 $7 $9" = "--model_file --options_file --read_solution_file --solution_file --time_limit" ] || exit 9
grep -q ENDATA "$2" && grep -q mip_rel_gap "$4" || exit 9
sed 's/^Unknown$/Optimal/' "$6" > "$8"
printf '# Rows 1\nR0 1\n\n# Dual solution values\nNone\n' >> "$8"`)
	problem := solvetest.Crowded(t, 6, 90)
	alone := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap = 0.002 })
	got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Gap, o.Solver = 0.002, solve.HiGHS })
	if alone.Gap <= 0.002 || got.Gap > 0.002 || got.Objective != alone.Objective || len(got.Warnings) > 0 {
		t.Errorf("the gap went from %v to %v, with %q", alone.Gap, got.Gap, got.Warnings)
	}
}

func TestAPoorOrLateAnswerNeverLosesTheBuiltInPlan(t *testing.T) {
	problem := solvetest.Crowded(t, 7, 6)
	want := solvetest.MustSolve(t, problem, nil)
	for name, script := range map[string]string{
		"late":     "exec sleep 60",
		"silent":   "",
		"crashed":  "kill -ABRT $$",
		"nonsense": "printf 'Optimal - objective value -99\\n0 C0 1\\n' > solution.txt",
	} {
		t.Run(name, func(t *testing.T) {
			fakeProgram(t, "cbc", script)
			got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Solver, o.TimeLimit = solve.CBC, 2*time.Second })
			if got.Objective < want.Objective && !got.Stopped || got.Bound < want.Objective || len(got.Warnings) != 1 {
				t.Errorf("got %v with bound %v and %q, want %v", got.Objective, got.Bound, got.Warnings, want.Objective)
			}
		})
	}
}

// The stand-in gives lp_solve's real answer, headed as it is after a timeout.
func TestLPSolveProvesNothingWhenItsTimeRunsOut(t *testing.T) {
	requireSolver(t, solve.LPSolve)
	program, _ := exec.LookPath("lp_solve")
	fakeProgram(t, "lp_solve", "echo 'Suboptimal solution'; '"+program+`' "$@"; exit 1`)
	got := solvetest.MustSolve(t, smallCohorts(t)[1], func(o *solve.Options) { o.Solver = solve.LPSolve })
	if len(got.Warnings) != 1 || !strings.Contains(got.Warnings[0], "stopped before it finished its proof") {
		t.Errorf("got the warnings %q", got.Warnings)
	}
}

// CBC stops within a share of its bound, so the bound that it proves is objective / (1 − share).
func TestCBCIsAskedForAProofOfTheBoundThatIsReported(t *testing.T) {
	asked := filepath.Join(t.TempDir(), "arguments")
	fakeProgram(t, "cbc", `echo "$@" > '`+asked+`'`)
	const gap = 0.5
	solvetest.MustSolve(t, queue(1, 1), func(o *solve.Options) { o.Solver, o.Gap = solve.CBC, gap })
	arguments, _ := os.ReadFile(asked)
	_, after, _ := strings.Cut(string(arguments), "-ratioGap ")
	number, _, _ := strings.Cut(after, " ")
	if share, err := strconv.ParseFloat(number, 64); err != nil || 1/(1-share) > 1+gap {
		t.Errorf("cbc was given %q", arguments)
	}
}

func TestAMissingSolverSaysHowToInstallIt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	options := solve.DefaultOptions()
	options.Solver = solve.CBC
	if _, err := solve.Solve(t.Context(), queue(1, 1), options); err == nil || !strings.Contains(err.Error(), "apt install coinor-cbc") {
		t.Errorf("got %v", err)
	}
}

func TestCBCTakesARelaxedPlanAsItsStart(t *testing.T) {
	requireSolver(t, solve.CBC)
	for i, problem := range smallCohorts(t)[:6] {
		problem.Scenario.Hosts = []solve.Host{{Name: "a", Cores: 0.1}}
		got := solvetest.MustSolve(t, problem, func(o *solve.Options) { o.Solver, o.Gap = solve.CBC, 0.01 })
		if len(got.Warnings) > 0 {
			t.Errorf("cohort %d: %q", i, got.Warnings)
		}
	}
}
