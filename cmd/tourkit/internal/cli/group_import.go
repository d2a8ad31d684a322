package cli

import "github.com/spf13/cobra"

func importCommands(_ *Env) []*cobra.Command {
	return nil
}
