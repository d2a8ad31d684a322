package cli

import "github.com/spf13/cobra"

func showCommands(env *Env) []*cobra.Command {
	return []*cobra.Command{newStatsCommand(env), newEvaluateCommand(env), newReportCommand(env), newExportCommand(env)}
}
