package cli

import (
	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/citycmd"
	"tourkit/cmd/tourkit/internal/cmdflag"
	"tourkit/cmd/tourkit/internal/crawlcmd"
	"tourkit/cmd/tourkit/internal/democmd"
	"tourkit/cmd/tourkit/internal/evaluatecmd"
	"tourkit/cmd/tourkit/internal/importcmd"
	"tourkit/cmd/tourkit/internal/plancmd"
	"tourkit/cmd/tourkit/internal/servecmd"
	"tourkit/cmd/tourkit/internal/sharecmd"
	"tourkit/cmd/tourkit/internal/verb"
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
	addGroup(root, "Make a city:", democmd.NewDemo(env), importcmd.NewFetch(env), importcmd.NewImport(env), crawlcmd.NewCrawl(env),
		citycmd.NewBuild(env), crawlcmd.NewRefresh(env), citycmd.NewPurge(env))
	addGroup(root, "Plan days:", plancmd.NewSolve(env), plancmd.NewPlan(env), plancmd.NewRoute(env), plancmd.NewExplain(env), plancmd.NewSimulate(env),
		servecmd.NewServe(env))
	addGroup(root, "Look and share:", citycmd.NewStats(env), citycmd.NewCheck(env), citycmd.NewDiff(env),
		evaluatecmd.NewEvaluate(env), sharecmd.NewReport(env), sharecmd.NewExport(env))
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
	cmdflag.Must(err)
	completion.Example = `  source <(tourkit completion bash)
  tourkit completion zsh > "${fpath[1]}/_tourkit"`
	completion.Args, completion.RunE = cobra.ArbitraryArgs, verb.NeedsChild
}
