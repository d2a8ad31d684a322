package programtest

import "strings"

// Users' scripts rely on these, so the tests state them apart from the program.
const (
	exitDone        = 0
	exitFailed      = 1
	exitWrongCall   = 2
	exitBadInput    = 3
	exitInterrupted = 130

	googleKeyVariable = "GOOGLE_MAPS_API_KEY"
	contactVariable   = "TOURKIT_CONTACT"
	waitVariable      = "TOURKIT_WAIT"
)

// reportPath is where a database's report goes by default.
func reportPath(db string) string { return strings.TrimSuffix(db, ".db") + ".html" }
