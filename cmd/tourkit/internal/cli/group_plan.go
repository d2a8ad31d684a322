package cli

import "github.com/spf13/cobra"

func planCommands(env *Env) []*cobra.Command {
	return []*cobra.Command{newSolveCommand(env), newPlanCommand(env)}
}
