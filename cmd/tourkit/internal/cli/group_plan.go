package cli

import "github.com/spf13/cobra"

func planCommands(_ *Env) []*cobra.Command {
	return nil
}
