package cli

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tourkit/cmd/tourkit/internal/fileguard"
)

func TestEveryFileIsDeclared(t *testing.T) {
	fileWord := regexp.MustCompile(`(?i)\b(files?|folders?|dir|directory|paths?)\b`)
	// These speak of a file, but their value is not one.
	otherFlags, otherArguments := []string{"user", "city", "layer", "source"}, []string{"CITY", "[flags]"}
	var visit func(command *cobra.Command)
	visit = func(command *cobra.Command) {
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			value, usage := pflag.UnquoteUsage(flag)
			_, completesFiles := flag.Annotations[cobra.BashCompFilenameExt]
			mayBePath := strings.HasPrefix(flag.Value.Type(), "string") && value != "address" && fileWord.MatchString(usage)
			if fileguard.RoleOfFlag(flag.Name) == 0 && (completesFiles || fileWord.MatchString(value) || mayBePath && !slices.Contains(otherFlags, flag.Name)) {
				t.Errorf("%s --%s seems to name a file; add it to fileguard's fileFlags", command.CommandPath(), flag.Name)
			}
			if fileguard.RoleOfFlag(flag.Name) != 0 && flag.Value.Type() == "func" {
				t.Errorf("%s --%s hides its value from the guard; make it a string", command.CommandPath(), flag.Name)
			}
		})
		for _, word := range strings.Fields(command.Use)[1:] {
			if fileguard.RoleOfArgument(word) == 0 && !slices.Contains(otherArguments, word) {
				t.Errorf("%s takes %s; if that is a file, add it to fileguard's fileArguments", command.CommandPath(), word)
			}
		}
		for _, child := range command.Commands() {
			visit(child)
		}
	}
	visit(NewRootCommand(&Env{}))
}
