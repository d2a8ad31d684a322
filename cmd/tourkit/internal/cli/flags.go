package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// cityFlags are the flags of every command that touches a city.
type cityFlags struct {
	db   string
	json bool
}

// add registers --json and a required --db.
func (f *cityFlags) add(command *cobra.Command) {
	command.Flags().StringVar(&f.db, "db", "", "the city's SQLite `file`")
	must(command.MarkFlagRequired("db"))
	must(command.MarkFlagFilename("db", "db", "sqlite"))
	addJSONFlag(command, &f.json)
}

func addJSONFlag(command *cobra.Command, target *bool) {
	command.Flags().BoolVar(target, "json", false, "print one JSON document")
}

func addRunFlag(command *cobra.Command, target *int64) {
	command.Flags().Int64Var(target, "run", 0, "the run's `id` (default: the newest)")
}

// addChoiceFlag registers a flag that takes one of a few words. Its default is
// what target holds.
func addChoiceFlag[Word ~string](command *cobra.Command, target *Word, name, usage string, words ...Word) {
	flag := &choice[Word]{target: target}
	for _, word := range words {
		flag.words = append(flag.words, string(word))
	}
	command.Flags().Var(flag, name, usage)
	must(command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(flag.words, cobra.ShellCompDirectiveNoFileComp)))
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

// must stops on an error that only a mistake in a flag's declaration can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}
