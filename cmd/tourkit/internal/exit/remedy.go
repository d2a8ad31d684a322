package exit

import (
	"errors"
	"fmt"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/solve"
	"tourkit/solve/evaluate"
	"tourkit/solve/export"
	"tourkit/store/runs"
)

// StrictRemedy is the advice for a plan that --strict refused.
const StrictRemedy = "add capacity, try --reroute, or leave out --strict"

// remedies follow the libraries' fixed errors and warnings.
var remedies = map[error]string{
	solve.ErrNoHistory:    "--cohort can state some",
	evaluate.ErrUnplanned: "'tourkit solve' says why",
	runs.ErrPurged:        "run the command again on what is left",
	export.ErrNoItinerary: "'tourkit explain' says why a tourist is unplanned",
}

// WithRemedy is an error's text, with the flag or command that mends it.
func WithRemedy(err error) string {
	for fault, remedy := range remedies {
		if errors.Is(err, fault) {
			return strings.Replace(err.Error(), fault.Error(), fault.Error()+"; "+remedy, 1)
		}
	}
	if fault, ok := errors.AsType[*tourkit.InputError](err); ok && fault.Missing == tourkit.MissingVisitLengths {
		return strings.Replace(err.Error(), fault.Remedy, "import photos, or build with --default-visit 45m", 1)
	}
	var missing *tourkit.MissingError
	if !errors.As(err, &missing) {
		return err.Error()
	}
	remedy := map[tourkit.Missing]string{
		tourkit.MissingDatabase:     "make one with 'tourkit fetch CITY --db %s', 'tourkit import' or 'tourkit demo'",
		tourkit.MissingPOIs:         "add some with 'tourkit import pois FILE --db %s' or 'tourkit crawl places'",
		tourkit.MissingBuild:        "run 'tourkit build --db %s'",
		tourkit.MissingVisitLengths: "run 'tourkit build --db %s --default-visit 45m'",
		tourkit.MissingRun:          "make one with 'tourkit solve --db %s'",
		tourkit.MissingEvaluation:   "make one with 'tourkit evaluate --db %s'",
	}[missing.What]
	return strings.Replace(err.Error(), missing.Error(), missing.Error()+"; "+fmt.Sprintf(remedy, term.ShellWord(missing.Path)), 1)
}

// IsMissing reports whether err is only that a database lacks what.
func IsMissing(err error, what tourkit.Missing) bool {
	var missing *tourkit.MissingError
	return errors.As(err, &missing) && missing.What == what
}
