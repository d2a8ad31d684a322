package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

func newRootCommand(env *Env) *cobra.Command {
	root := &cobra.Command{
		Use:           "tourkit",
		Short:         "Turn a city's geotagged photos into a dataset, and plan tourists' days from it",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(env.Stdin)
	root.SetOut(env.Stdout)
	root.SetErr(env.Stderr)
	root.AddCommand(slices.Concat(dataCommands(env), importCommands(env), crawlCommands(env), planCommands(env), showCommands(env))...)
	return root
}

// newParentCommand makes a command that only groups others, such as "import".
func newParentCommand(name, short, example string, children ...*cobra.Command) *cobra.Command {
	var names []string
	for _, child := range children {
		names = append(names, child.Name())
	}
	parent := &cobra.Command{
		Use: name, Short: short, Example: example,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usageError{fmt.Errorf("%s has no %q; choose one of %s", name, args[0], strings.Join(names, ", "))}
			}
			return usageError{fmt.Errorf("%s needs one of %s", name, strings.Join(names, ", "))}
		},
	}
	parent.AddCommand(children...)
	return parent
}
