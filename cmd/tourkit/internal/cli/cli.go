// Package cli is the tourkit command line: it puts the verbs into one tree, runs one,
// and reports its failure. Each verb is a constructor, an options struct and a run
// function, in one of the sibling packages whose names end in cmd.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
)

// Env is what a command sees of the world outside it.
type Env = verb.Env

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
	trackStart(env, root)
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exit.Done
	}
	if !env.Started() {
		err = exit.Usage(err)
	}
	code := exit.Code(ctx, err)
	reportFailure(env.Stderr, command.CommandPath(), code, err)
	return code
}

func reportFailure(stderr io.Writer, commandPath string, code int, err error) {
	if code == exit.Interrupted {
		fmt.Fprintln(stderr, "tourkit: interrupted")
		return
	}
	fmt.Fprintln(stderr, "tourkit:", term.CleanLines(exit.WithRemedy(err)))
	if code == exit.WrongCall {
		fmt.Fprintf(stderr, "See '%s --help'.\n", commandPath)
	}
}

// trackStart records which command's own code runs, and first guards its files. An error before
// then is cobra's, which has no type but always means a wrong call.
func trackStart(env *Env, command *cobra.Command) {
	if run := command.RunE; run != nil {
		command.RunE = func(command *cobra.Command, args []string) error {
			if err := env.Start(command, args); err != nil {
				return err
			}
			return run(command, args)
		}
	}
	for _, child := range command.Commands() {
		trackStart(env, child)
	}
}
