// Package cmdflag holds the flags, and the kinds of value, that many commands share.
package cmdflag

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// City holds the flags of every command that touches a city.
type City struct {
	DB   string
	JSON bool
}

// Add registers --json and a required --db.
func (f *City) Add(command *cobra.Command) {
	command.Flags().StringVar(&f.DB, "db", "", "the city's SQLite `file`")
	Must(command.MarkFlagRequired("db"))
	Must(command.MarkFlagFilename("db", "db", "sqlite"))
	AddJSON(command, &f.JSON)
}

// AddJSON registers --json.
func AddJSON(command *cobra.Command, target *bool) {
	command.Flags().BoolVar(target, "json", false, "print one JSON document")
}

// AddRun registers --run.
func AddRun(command *cobra.Command, target *int64) {
	command.Flags().Int64Var(target, "run", 0, "the run's `id` (default: the newest)")
}

// AddChoice registers a flag that takes one of a few words. Its default is
// what target holds.
func AddChoice[Word ~string](command *cobra.Command, target *Word, name, usage string, words ...Word) {
	flag := &choice[Word]{target: target}
	for _, word := range words {
		flag.words = append(flag.words, string(word))
	}
	command.Flags().Var(flag, name, usage)
	Must(command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(flag.words, cobra.ShellCompDirectiveNoFileComp)))
}

type choice[Word ~string] struct {
	target *Word
	words  []string
}

func (c *choice[Word]) String() string { return string(*c.target) }
func (c *choice[Word]) Type() string   { return strings.Join(c.words, "|") }

func (c *choice[Word]) Set(text string) error {
	word := strings.ToLower(strings.TrimSpace(text))
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	*c.target = Word(word)
	return nil
}

// Must stops on an error that only a mistake in a flag's declaration can cause.
func Must(err error) {
	if err != nil {
		panic(err)
	}
}
