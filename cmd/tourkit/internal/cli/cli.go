// Package cli is the tourkit command line. Each command is a constructor, an
// options struct and a run function, in a file of its own.
package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"tourkit/cmd/tourkit/internal/term"
)

// Env is what a command sees of the world outside it.
type Env struct {
	Stdin io.Reader
	// Stdout takes results; Stderr takes progress and warnings.
	Stdout, Stderr io.Writer
	Getenv         func(name string) string

	// command is the one that is running, such as "tourkit import photos".
	command string
	// files are those that it has declared.
	files []namedFile
}

// Main runs the process's command line and returns its exit code.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first signal asks for a clean stop; a second one kills.
	context.AfterFunc(ctx, stop)
	return Run(ctx, &Env{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Getenv: os.Getenv}, os.Args[1:])
}

// Run runs one command line and returns its exit code.
func Run(ctx context.Context, env *Env, args []string) int {
	env = new(*env)
	root := NewRootCommand(env)
	root.SetArgs(append([]string{}, args...))
	env.trackStart(root)
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	if env.command == "" {
		err = usageError{err}
	}
	code := exitCode(ctx, err)
	env.reportFailure(command.CommandPath(), code, err)
	return code
}

// warn tells of something that the user should know and that stops nothing.
func (e *Env) warn(message string) {
	fmt.Fprintln(e.Stderr, "warning:", term.Clean(message))
}

// printJSON writes the one JSON document of a command that was given --json.
func printJSON[Document any](w io.Writer, document Document) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}
