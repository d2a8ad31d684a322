package cli

import "github.com/spf13/cobra"

func crawlCommands(_ *Env) []*cobra.Command {
	return nil
}
