package verb

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/cmd/tourkit/internal/exit"
)

// NewParent makes a command that only groups others, such as "import".
func NewParent(name, short, example string, children ...*cobra.Command) *cobra.Command {
	parent := &cobra.Command{
		Use: name, Short: short, Example: example, RunE: NeedsChild,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	parent.AddCommand(children...)
	return parent
}

// NeedsChild is the run function of a parent: a wrong call that lists the children.
func NeedsChild(parent *cobra.Command, args []string) error {
	var names []string
	for _, child := range parent.Commands() {
		names = append(names, child.Name())
	}
	if len(args) > 0 {
		return exit.Usage(fmt.Errorf("%s has no %q; choose one of %s", parent.Name(), args[0], strings.Join(names, ", ")))
	}
	return exit.Usage(fmt.Errorf("%s needs one of %s", parent.Name(), strings.Join(names, ", ")))
}
