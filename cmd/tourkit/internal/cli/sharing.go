package cli

import (
	"fmt"
	"io"
	"os"

	"tourkit/internal/credit"
)

// warnOfTerms is for a file that is made to be passed on.
func (e *Env) warnOfTerms(credits credit.List) {
	if credits.Restricted() {
		e.warn("this holds data from Google, whose terms limit sharing it and showing it on other maps; read them before you pass it on")
	}
}

// refuseDatabaseAsOutput keeps a slip in an output's name from replacing a city.
func refuseDatabaseAsOutput(path string) error {
	const sqliteHeader = "SQLite format 3\x00"
	start := make([]byte, len(sqliteHeader))
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		if file, err := os.Open(path); err == nil {
			_, _ = io.ReadFull(file, start)
			_ = file.Close()
		}
	}
	if string(start) == sqliteHeader {
		return usageError{fmt.Errorf("%s is a database, and would be replaced; name another file", path)}
	}
	return nil
}
