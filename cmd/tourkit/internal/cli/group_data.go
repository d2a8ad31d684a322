package cli

import "github.com/spf13/cobra"

func dataCommands(env *Env) []*cobra.Command {
	return []*cobra.Command{newDemoCommand(env), newBuildCommand(env)}
}
