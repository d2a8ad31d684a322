package milp

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
)

var cbc = Solver{
	program: "cbc",
	install: "install it with 'apt install coinor-cbc' or 'brew install cbc'",
	writeStart: func(w io.Writer, p *Program) {
		fmt.Fprintln(w, "Feasible - objective value 0")
		for i, c := range p.columns {
			if c.binary {
				fmt.Fprintln(w, i, columnName(i), c.start)
			}
		}
	},
	arguments: func(run limits) []string {
		// The default preprocessing, "sos", can add columns, on which CBC 2.10 aborts when it has a start.
		return []string{
			modelFile, "-preprocess", "on", "-timeMode", "elapsed", "-seconds", fmt.Sprint(run.time.Seconds()), "-ratioGap", fmt.Sprint(run.gap),
			"-increment", "1e-9", "-mipStart", startFile, "-solve", "-solution", solutionFile,
		}
	},
	read: func(_, solution string) report {
		status, listing, _ := strings.Cut(solution, "\n")
		proven := strings.HasPrefix(status, "Optimal")
		return report{listing, proven || strings.HasPrefix(status, "Stopped") && !strings.Contains(status, "no integer solution"), proven}
	},
	accepts: func(int) bool { return false },
}

// unfinished matches what lp_solve prints above a solution when its time ran out.
var unfinished = regexp.MustCompile(`(?i)sub-?optimal`)

// lp_solve takes no starting plan.
var lpSolve = Solver{
	program: "lp_solve",
	install: "install it with 'apt install lp-solve' or 'brew install lp_solve'",
	arguments: func(run limits) []string {
		return []string{"-fmps", modelFile, "-S3", "-time", "-timeout", fmt.Sprint(math.Max(1, math.Floor(run.time.Seconds()))), "-gr", fmt.Sprint(run.gap), "-ga", "1e-9"}
	},
	read: func(output, _ string) report {
		before, listing, found := strings.Cut(output, "Actual values of the variables")
		return report{listing, found, found && !unfinished.MatchString(before)}
	},
	// Its exit code is its status: 1 is sub-optimal, 2 infeasible, 5 a numerical failure, 7 a timeout.
	accepts: func(code int) bool { return code > 0 && code <= 25 },
}

var highs = Solver{
	program: "highs",
	install: "get it from https://highs.dev or with 'brew install highs'",
	writeStart: func(w io.Writer, p *Program) {
		objective := 0.0
		for _, c := range p.columns {
			objective += c.cost * c.start
		}
		fmt.Fprintf(w, "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective %v\n# Columns %d\n", objective, len(p.columns))
		for i, c := range p.columns {
			fmt.Fprintln(w, columnName(i), c.start)
		}
	},
	arguments: func(run limits) []string {
		return []string{
			"--model_file", modelFile, "--options_file", optionsFile, "--read_solution_file", startFile,
			"--solution_file", solutionFile, "--time_limit", fmt.Sprint(run.time.Seconds()),
		}
	},
	options: func(run limits) string { return fmt.Sprintf("mip_rel_gap = %g\nmip_abs_gap = 0\n", run.gap) },
	read: func(_, solution string) report {
		status, primal, _ := strings.Cut(strings.ReplaceAll(solution, "\r", ""), "# Primal solution values\n")
		listing, _, _ := strings.Cut(primal, "# Rows")
		found := strings.HasPrefix(primal, "Feasible")
		return report{listing, found, found && strings.Contains(status, "Optimal")}
	},
	// It exits with 1 for a warning, which a time limit is.
	accepts: func(code int) bool { return code == 1 },
}
