package cli

import "github.com/spf13/cobra"

func showCommands(_ *Env) []*cobra.Command {
	return nil
}
