package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tourkit/internal/atomicfile"
	"tourkit/solve"
)

// fileRole is what a command does with a file.
type fileRole int

const (
	inputFile fileRole = iota + 1
	// scenarioFile is an input, unless it is the name of a built-in scenario.
	scenarioFile
	outputFile
	databaseFile
	// sideFile is one that SQLite or a writer makes and removes beside a database.
	sideFile
)

// fileFlags declares, by name, the flags of all commands that name a file, and
// fileArguments the arguments, by their word in a command's usage line. A
// command hands any other name that it works out to [Env.declare].
var (
	fileFlags     = map[string]fileRole{"db": databaseFile, "cohort": inputFile, "scenario": scenarioFile, "out": outputFile, "write-mps": outputFile}
	fileArguments = map[string]fileRole{"FILE": inputFile, "FILE...": inputFile, "DIR": inputFile, "CITY.toml": inputFile}
)

var sideSuffixes = []string{"-wal", "-shm", "-journal", "-writer"}

// namedFile is a file that the running command reads or writes.
type namedFile struct {
	role fileRole
	// label is what messages call it, such as "--cohort guests.csv".
	label, path string
}

// declareCommandLine declares every file that a command was given.
func (e *Env) declareCommandLine(command *cobra.Command, args []string) error {
	var files []namedFile
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		paths := []string{flag.Value.String()}
		if list, repeats := flag.Value.(pflag.SliceValue); repeats {
			paths = list.GetSlice()
		}
		for _, path := range paths {
			files = append(files, namedFile{fileFlags[flag.Name], "--" + flag.Name + " " + path, path})
		}
	})
	if words := strings.Fields(command.Use)[1:]; len(words) > 0 {
		for i, path := range args {
			files = append(files, namedFile{fileArguments[words[min(i, len(words)-1)]], "the input " + path, path})
		}
	}
	return e.declare(files...)
}

// declare refuses, before any work, files of which one would replace another, or one declared before.
func (e *Env) declare(files ...namedFile) error {
	for _, file := range files {
		if file.role == outputFile {
			if err := refuseDatabaseAsOutput(file.path); err != nil {
				return err
			}
		}
		for _, file := range e.onDisk(file) {
			for _, other := range e.files {
				if err := e.clash(file, other); err != nil {
					return err
				}
			}
			e.files = append(e.files, file)
		}
	}
	return nil
}

// onDisk lists the files that a name stands for.
func (e *Env) onDisk(file namedFile) []namedFile {
	_, builtIn := solve.NamedScenario(strings.ToLower(file.path))
	switch {
	case file.role == 0, file.path == "", file.role == scenarioFile && builtIn, file.role == outputFile && file.path == "-":
		return nil
	case file.role == scenarioFile:
		file.role = inputFile
	case file.role == databaseFile:
		files := []namedFile{file}
		for _, suffix := range sideSuffixes {
			files = append(files, namedFile{sideFile, fmt.Sprintf("the %s file of %s", suffix, file.path), atomicfile.Target(file.path) + suffix})
		}
		return files
	}
	return []namedFile{file}
}

// clash is the error for two files of which one would replace the other.
func (e *Env) clash(a, b namedFile) error {
	if b.role == outputFile || b.role == sideFile && a.role != outputFile {
		a, b = b, a
	}
	if replaces := a.role == outputFile || a.role == sideFile && b.role != sideFile; !replaces || !e.isSame(a.path, b) {
		return nil
	}
	err := fmt.Errorf("%s is the same file as %s, and would replace it; name another file", a.label, b.label)
	if a.role != outputFile || b.role != databaseFile {
		return usageError{err}
	}
	// This is no database yet. The exit code is that of opening it: missing or empty, or else foreign.
	if info, missing := os.Stat(b.path); missing == nil && info.Size() > 0 {
		return nil
	}
	return err
}

func (e *Env) isSame(path string, other namedFile) bool {
	if other.role != inputFile {
		return atomicfile.SameFile(path, other.path)
	}
	if other.path != "-" {
		_, missing := os.Stat(other.path)
		return missing == nil && atomicfile.SameFile(path, other.path)
	}
	stdin, redirected := e.Stdin.(*os.File)
	if !redirected {
		return false
	}
	read, readErr := stdin.Stat()
	written, writeErr := os.Stat(path)
	return readErr == nil && writeErr == nil && read.Mode().IsRegular() && os.SameFile(read, written)
}

// refuseDatabaseAsOutput keeps a slip in an output's name from harming any city, named in the call or not.
func refuseDatabaseAsOutput(path string) error {
	if isDatabase(path) {
		return usageError{fmt.Errorf("%s is a database, and would be replaced; name another file", path)}
	}
	for _, suffix := range sideSuffixes {
		if db, beside := strings.CutSuffix(atomicfile.Target(path), suffix); beside && isDatabase(db) {
			return usageError{fmt.Errorf("%s is the %s file of the database %s, and would be replaced; name another file", path, suffix, db)}
		}
	}
	return nil
}

func isDatabase(path string) bool {
	const sqliteHeader = "SQLite format 3\x00"
	start := make([]byte, len(sqliteHeader))
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		if file, err := os.Open(path); err == nil {
			_, _ = io.ReadFull(file, start)
			_ = file.Close()
		}
	}
	return string(start) == sqliteHeader
}
