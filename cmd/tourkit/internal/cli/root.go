package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/internal/version"
)

// NewRootCommand builds the whole command tree.
func NewRootCommand(env *Env) *cobra.Command {
	root := &cobra.Command{
		Use:   "tourkit",
		Short: "Turn a city's geotagged photos into a dataset, and plan tourists' days from it",
		Long: `Turn a city's geotagged photos into a SQLite dataset, and plan tourists' days from it.
Each city is one file, named with --db.`,
		Example: `  tourkit demo
  tourkit fetch london --db london.db
  tourkit solve --db london.db`,
		Version:       version.Full(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(env.Stdin)
	root.SetOut(env.Stdout)
	root.SetErr(env.Stderr)
	addGroup(root, "Make a city:", newDemoCommand(env), newFetchCommand(env), newImportGroup(env), newCrawlCommand(env),
		newBuildCommand(env), newRefreshCommand(env), newPurgeCommand(env))
	addGroup(root, "Plan days:", newSolveCommand(env), newPlanCommand(env), newExplainCommand(env), newSimulateCommand(env))
	addGroup(root, "Look and share:", newStatsCommand(env), newEvaluateCommand(env), newReportCommand(env), newExportCommand(env))
	addCompletion(root)
	return root
}

func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, command := range commands {
		command.GroupID = title
	}
	root.AddCommand(commands...)
}

// addCompletion adds cobra's own command, with an example and an error for an unknown shell.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	completion, _, err := root.Find([]string{"completion"})
	must(err)
	completion.Example = `  source <(tourkit completion bash)
  tourkit completion zsh > "${fpath[1]}/_tourkit"`
	completion.Args, completion.RunE = cobra.ArbitraryArgs, needsChild
}

// newParentCommand makes a command that only groups others, such as "import".
func newParentCommand(name, short, example string, children ...*cobra.Command) *cobra.Command {
	parent := &cobra.Command{
		Use: name, Short: short, Example: example, RunE: needsChild,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	parent.AddCommand(children...)
	return parent
}

func needsChild(parent *cobra.Command, args []string) error {
	var names []string
	for _, child := range parent.Commands() {
		names = append(names, child.Name())
	}
	if len(args) > 0 {
		return usageError{fmt.Errorf("%s has no %q; choose one of %s", parent.Name(), args[0], strings.Join(names, ", "))}
	}
	return usageError{fmt.Errorf("%s needs one of %s", parent.Name(), strings.Join(names, ", "))}
}
