package verb

import (
	"fmt"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/ingesttext"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/ingest"
	"tourkit/internal/advice"
	"tourkit/internal/credit"
	"tourkit/store"
)

// WarnOfTerms warns of restricted data in a file that is made to be passed on.
func (e *Env) WarnOfTerms(credits credit.List) {
	if credits.Restricted() {
		e.Warn("this holds data from Google, whose terms limit sharing it and showing it on other maps; read them before you pass it on")
	}
}

// Warn tells of something that the user should know and that stops nothing.
func (e *Env) Warn(message string) {
	fmt.Fprintln(e.Stderr, "warning:", term.Clean(message))
}

// WarnIfStale warns if the data at path has changed since its build.
func (e *Env) WarnIfStale(path string, build store.Build) {
	if build.Stale {
		e.Warn(fmt.Sprintf("the data has changed since the last build; run 'tourkit build --db %s%s' to use it", term.ShellWord(path), ingesttext.BuildFlags(build.Settings)))
	}
}

// WarnOfRejects warns of the rows that imports rejected.
func (e *Env) WarnOfRejects(results ...ingest.ImportResult) {
	for _, result := range results {
		for _, reject := range advice.Once(result.Rejects) {
			e.Warn("rejected " + reject)
		}
	}
}

// WarnWithRemedy warns, and adds the flag or command that mends the cause.
func (e *Env) WarnWithRemedy(warning error) { e.Warn(exit.WithRemedy(warning)) }
