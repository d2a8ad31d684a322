// Package verb is what every command is given to work with: its streams, its
// database, and the ways to warn and to show progress.
package verb

import (
	"encoding/json"
	"io"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/fileguard"
	"tourkit/ingest"
)

// Env is what a command sees of the world outside it.
type Env struct {
	Stdin io.Reader
	// Stdout takes results; Stderr takes progress and warnings.
	Stdout, Stderr io.Writer
	Getenv         func(name string) string

	// Clock is nil for the system's. A test gives one that does not really wait.
	Clock ingest.Clock

	// command is the one that is running, such as "tourkit import photos".
	command *cobra.Command
	guard   fileguard.Guard
}

// PrintJSON writes the one JSON document of a command that was given --json.
func PrintJSON[Document any](w io.Writer, document Document) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}

// Start records which command's own code runs, and guards the files that it was given.
func (e *Env) Start(command *cobra.Command, args []string) error {
	e.command, e.guard = command, fileguard.Guard{Stdin: e.Stdin}
	return e.guard.DeclareCommandLine(command, args)
}

// Started reports whether [Env.Start] has been called.
func (e *Env) Started() bool { return e.command != nil }

// Declare guards files whose names the command has worked out for itself.
func (e *Env) Declare(files ...fileguard.File) error { return e.guard.Declare(files...) }

// Inputs names the files to read, and takes - for stdin.
func (e *Env) Inputs(paths ...string) []ingest.File {
	files := make([]ingest.File, len(paths))
	for i, path := range paths {
		if files[i].Path = path; path == "-" {
			files[i] = ingest.File{Path: "stdin", Content: e.Stdin}
		}
	}
	return files
}
