package cli

import "github.com/spf13/cobra"

func dataCommands(_ *Env) []*cobra.Command {
	return nil
}
