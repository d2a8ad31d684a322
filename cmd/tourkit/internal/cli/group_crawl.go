package cli

import "github.com/spf13/cobra"

func crawlCommands(env *Env) []*cobra.Command {
	return []*cobra.Command{newCrawlCommand(env), newRefreshCommand(env), newPurgeCommand(env)}
}
