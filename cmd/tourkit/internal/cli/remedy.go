package cli

import (
	"errors"
	"fmt"
	"strings"

	"tourkit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/advice"
	"tourkit/solve"
	"tourkit/solve/evaluate"
	"tourkit/solve/export"
	"tourkit/store/runs"
)

const strictRemedy = "add capacity, try --reroute, or leave out --strict"

// remedies follow the libraries' fixed errors and warnings.
var remedies = map[error]string{
	solve.ErrNoHistory:    "--cohort can state some",
	evaluate.ErrUnplanned: "'tourkit solve' says why",
	runs.ErrPurged:        "run the command again on what is left",
	export.ErrNoItinerary: "'tourkit explain' says why a tourist is unplanned",
}

func (e *Env) warnWithRemedy(warning error) { e.warn(withRemedy(warning)) }

// withRemedy is an error's text, with the flag or command that mends it.
func withRemedy(err error) string {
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

// isMissing reports whether err is only that a database lacks what.
func isMissing(err error, what tourkit.Missing) bool {
	var missing *tourkit.MissingError
	return errors.As(err, &missing) && missing.What == what
}

// keyVariables gives the environment variable that holds each API key.
var keyVariables = map[string]string{"flickr_key": flickrKeyVariable, "google_key": googleKeyVariable}

// spellAsFlag is [ingest.Observer.Spell] for a command's own flags.
func spellAsFlag(key, value string) string {
	if variable, isKey := keyVariables[key]; isKey {
		return "the environment variable " + variable
	}
	if key == "columns" || key == "types" {
		key = strings.TrimSuffix(key, "s")
	}
	return strings.TrimSpace("--" + strings.ReplaceAll(key, "_", "-") + " " + value)
}

// spellAsCityFile is the same for refresh, whose settings are in a file.
func spellAsCityFile(key, value string) string {
	if _, isKey := keyVariables[key]; isKey {
		return spellAsFlag(key, value)
	}
	return advice.Speller(nil).Set(key, value)
}
