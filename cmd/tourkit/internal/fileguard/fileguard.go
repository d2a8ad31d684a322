// Package fileguard refuses a command in which one file would replace another, or a
// city's database.
package fileguard

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/internal/atomicfile"
	"tourkit/solve"
)

// Role is what a command does with a file.
type Role int

// The roles. The zero Role is that of a name which is no file.
const (
	Input Role = iota + 1
	// scenarioFile is an input, unless it is the name of a built-in scenario.
	scenarioFile
	Output
	Database
	// sideFile is one that SQLite or a writer makes and removes beside a database.
	sideFile
)

// fileFlags declares, by name, the flags of all commands that name a file, and
// fileArguments the arguments, by their word in a command's usage line. A
// command hands any other name that it works out to [Guard.Declare].
var (
	fileFlags     = map[string]Role{"db": Database, "cohort": Input, "trip": Input, "scenario": scenarioFile, "out": Output, "write-mps": Output}
	fileArguments = map[string]Role{
		"FILE": Input, "FILE...": Input, "FEED...": Input, "DIR": Input, "CITY.toml": Input, "[CITY.toml]": Input, "OLD.db": Input, "NEW.db": Input,
	}
)

var sideSuffixes = []string{"-wal", "-shm", "-journal", "-writer", "-draft"}

// File is a file that the running command reads or writes.
type File struct {
	Role Role
	// Label is what messages call it, such as "--cohort guests.csv".
	Label, Path string
}

// Guard holds the files that one command has declared.
type Guard struct {
	// Stdin is what an input named - reads, which may be a redirected file.
	Stdin io.Reader

	files []File
}

// DeclareCommandLine declares every file that a command was given.
func (g *Guard) DeclareCommandLine(command *cobra.Command, args []string) error {
	var files []File
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		paths := []string{flag.Value.String()}
		if list, repeats := flag.Value.(pflag.SliceValue); repeats {
			paths = list.GetSlice()
		}
		for _, path := range paths {
			files = append(files, File{fileFlags[flag.Name], "--" + flag.Name + " " + path, path})
		}
	})
	if words := strings.Fields(command.Use)[1:]; len(words) > 0 {
		for i, path := range args {
			files = append(files, File{fileArguments[words[min(i, len(words)-1)]], "the input " + path, path})
		}
	}
	return g.Declare(files...)
}

// Declare refuses, before any work, files of which one would replace another, or one declared before.
func (g *Guard) Declare(files ...File) error {
	for _, file := range files {
		if file.Role == Output {
			if err := refuseDatabaseAsOutput(file.Path); err != nil {
				return err
			}
		}
		for _, file := range onDisk(file) {
			for _, other := range g.files {
				if err := g.clash(file, other); err != nil {
					return err
				}
			}
			g.files = append(g.files, file)
		}
	}
	return nil
}

// onDisk lists the files that a name stands for.
func onDisk(file File) []File {
	_, builtIn := solve.NamedScenario(strings.ToLower(file.Path))
	switch {
	case file.Role == 0, file.Path == "", file.Role == scenarioFile && builtIn, file.Role == Output && file.Path == "-":
		return nil
	case file.Role == scenarioFile:
		file.Role = Input
	case file.Role == Database:
		files := []File{file}
		for _, suffix := range sideSuffixes {
			files = append(files, File{sideFile, fmt.Sprintf("the %s file of %s", suffix, file.Path), atomicfile.Target(file.Path) + suffix})
		}
		return files
	}
	return []File{file}
}

// clash is the error for two files of which one would replace the other.
func (g *Guard) clash(a, b File) error {
	if b.Role == Output || b.Role == sideFile && a.Role != Output {
		a, b = b, a
	}
	if replaces := a.Role == Output || a.Role == sideFile && b.Role != sideFile; !replaces || !g.isSame(a.Path, b) {
		return nil
	}
	err := fmt.Errorf("%s is the same file as %s, and would replace it; name another file", a.Label, b.Label)
	if a.Role != Output || b.Role != Database {
		return exit.Usage(err)
	}
	// This is no database yet. The exit code is that of opening it: missing or empty, or else foreign.
	if info, missing := os.Stat(b.Path); missing == nil && info.Size() > 0 {
		return nil
	}
	return err
}

func (g *Guard) isSame(path string, other File) bool {
	if other.Role != Input {
		return atomicfile.SameFile(path, other.Path)
	}
	if other.Path != "-" {
		_, missing := os.Stat(other.Path)
		return missing == nil && atomicfile.SameFile(path, other.Path)
	}
	stdin, redirected := g.Stdin.(*os.File)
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
		return exit.Usage(fmt.Errorf("%s is a database, and would be replaced; name another file", path))
	}
	for _, suffix := range sideSuffixes {
		if db, beside := strings.CutSuffix(atomicfile.Target(path), suffix); beside && isDatabase(db) {
			return exit.Usage(fmt.Errorf("%s is the %s file of the database %s, and would be replaced; name another file", path, suffix, db))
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

// RoleOfFlag is the role of the file that a flag names, or 0 if it names none.
func RoleOfFlag(name string) Role { return fileFlags[name] }

// RoleOfArgument is the same for a word in a command's usage line.
func RoleOfArgument(word string) Role { return fileArguments[word] }
