// Gendocs writes the command reference, and on request the manual pages, from the
// commands' own help. Run it from the top of the module:
//
//	go run ./cmd/tourkit/internal/gendocs [-man DIR]
package main

import (
	"flag"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/internal/version"
)

const referencePath = "docs/commands.md"

func main() {
	manDir := flag.String("man", "", "write manual pages to this `folder`, and not the reference")
	flag.Parse()
	root := cli.NewRootCommand(&cli.Env{})
	var err error
	if *manDir == "" {
		err = os.WriteFile(referencePath, []byte(reference(root)), 0o644)
	} else {
		root.DisableAutoGenTag = true
		err = doc.GenManTree(root, &doc.GenManHeader{Source: "tourkit " + version.Number, Manual: "tourkit"}, *manDir)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "gendocs:", err)
		os.Exit(1)
	}
}

const preamble = `# Commands

<!-- Generated from the help: go run ./cmd/tourkit/internal/gendocs -->

Results go to stdout; progress and warnings go to stderr. With ` + "`--json`" + `, stdout is one JSON document.
` + "`tourkit --version`" + ` names the release.

| Exit code | Meaning |
|--:|---|
| 0 | Done |
| 1 | Failed |
| 2 | Wrong call |
| 3 | Bad input |
| 4 | No plan: nobody could be planned, or ` + "`--strict`" + ` was not met |
| 130 | Interrupted |

| Command | Does |
|---|---|
`

// documented lists the commands in order, without cobra's own one for each shell.
func documented(parent *cobra.Command) []*cobra.Command {
	var commands []*cobra.Command
	for _, command := range parent.Commands() {
		if command.IsAvailableCommand() && parent.Name() != "completion" {
			commands = append(append(commands, command), documented(command)...)
		}
	}
	return commands
}

func reference(root *cobra.Command) string {
	var index, sections strings.Builder
	for _, c := range documented(root) {
		name := strings.TrimPrefix(c.CommandPath(), "tourkit ")
		fmt.Fprintf(&index, "| [`%s`](#%s) | %s |\n", name, strings.ReplaceAll(name, " ", "-"), c.Short)
		fmt.Fprintf(&sections, "\n## %s\n\n```text\n%s\n\n%s\n\nExamples:\n%s\n", name, c.UseLine(), strings.TrimSpace(c.Long), c.Example)
		if c.HasAvailableLocalFlags() {
			fmt.Fprintf(&sections, "\nFlags:\n%s", c.LocalFlags().FlagUsages())
		}
		sections.WriteString("```\n")
	}
	return preamble + index.String() + sections.String()
}
