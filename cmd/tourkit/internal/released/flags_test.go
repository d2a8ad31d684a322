package released

import (
	"context"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tourkit/cmd/tourkit/internal/cli"
)

// commandFlag is a line of flags.tsv.
type commandFlag struct{ command, name, shorthand, kind, preset, need string }

func describeFlag(command *cobra.Command, flag *pflag.Flag) commandFlag {
	need := "optional"
	if slices.Contains(flag.Annotations[cobra.BashCompOneRequiredFlag], "true") {
		need = "required"
	}
	return commandFlag{command.CommandPath(), flag.Name, flag.Shorthand, flag.Value.Type(), flag.DefValue, need}
}

func (f commandFlag) String() string {
	return strings.Join([]string{f.command, f.name, f.shorthand, f.kind, f.preset, f.need}, "\t")
}

// collectFlags finds the flags of a command and of all below it. Every command has --help.
func collectFlags(command *cobra.Command, found map[commandFlag]*pflag.Flag) {
	command.InitDefaultHelpFlag()
	command.Flags().VisitAll(func(flag *pflag.Flag) { found[describeFlag(command, flag)] = flag })
	for _, child := range command.Commands() {
		collectFlags(child, found)
	}
}

func TestReleasedCommandsAndFlags(t *testing.T) {
	eachRelease(t, func(r *rig) {
		root := cli.NewRootCommand(&cli.Env{Stdout: io.Discard, Stderr: io.Discard, Getenv: func(string) string { return "" }})
		root.InitDefaultHelpCmd()
		root.InitDefaultVersionFlag()
		today := map[commandFlag]*pflag.Flag{}
		collectFlags(root, today)
		var lines []string
		for flag := range today {
			lines = append(lines, flag.String())
		}
		slices.Sort(lines)

		commands, required := map[string]bool{}, map[[2]string]bool{}
		for _, line := range r.released("flags.tsv", lines) {
			cells := strings.Split(line, "\t")
			was := commandFlag{cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]}
			commands[was.command], required[[2]string{was.command, was.name}] = true, was.need == "required"
			checkFlag(r.T, was, today)
		}
		for now := range today {
			if now.need == "required" && commands[now.command] && !required[[2]string{now.command, now.name}] {
				r.Errorf("%s now requires --%s", now.command, now.name)
			}
		}
	})
}

func checkFlag(t *testing.T, was commandFlag, today map[commandFlag]*pflag.Flag) {
	for now, flag := range today {
		if now.command != was.command || now.name != was.name {
			continue
		}
		isChoice := strings.Contains(was.kind, "|")
		if now.preset != was.preset || !isChoice && now.kind != was.kind || was.shorthand != "" && now.shorthand != was.shorthand {
			t.Errorf("a released flag has changed:\nwas %s\nnow %s", was, now)
		}
		for word := range strings.SplitSeq(was.kind, "|") {
			if isChoice && flag.Value.Set(word) != nil {
				t.Errorf("%s refuses --%s %s", was.command, was.name, word)
			}
		}
		return
	}
	t.Errorf("%s --%s is gone", was.command, was.name)
}

func TestReleasedExitCodesOfStreetsTripsAndCrowds(t *testing.T) {
	r := newRig(t, second)
	r.unpack(second, "city.db")
	for code, lines := range [][]string{
		0: {"purge --db city.db --dry-run --source commons", "plan --db city.db --budget 2h --model learned"},
		2: {"plan --db city.db --budget 4h --days 0", "simulate --db city.db --stray 25", "import osm town.osm --db new.db --streets-only --limit 5"},
		3: {"import osm late.csv --db new.db", "simulate --db city.db --run 99", "plan --db city.db --budget 4h --break 30m@12:00-13:00"},
		4: {"plan --db city.db --budget 4h --must-visit keep;pier --max-travel 1s"},
	} {
		for _, line := range lines {
			r.run(code, line)
		}
	}
}

// The codes are written as numbers, since scripts know them so.
func TestReleasedExitCodes(t *testing.T) {
	r := newRig(t, first)
	r.unpack(first, "city.db")
	for code, lines := range [][]string{
		0: {
			"--version", "--help", "help solve", "completion bash",
			"plan --db city.db --budget 1h --scenario high",
			"plan --db city.db --budget 1h --scenario medium",
			"plan --db city.db --budget 1h --scenario low",
		},
		1: {"stats --db missing.db", "crawl places --db city.db --bbox $BOX --source osm --base-url $MIRROR"},
		2: {
			"no-such-command", "import", "stats", "stats --db city.db --no-such-flag", "build --db city.db --split never",
			"fetch atlantis --db new.db --base-url $MIRROR", "export --db city.db --out day.unknown", "report --db city.db --out city.db",
		},
		3: {
			"import pois town/pois.csv --strict --db new.db", "import pois late.csv --db new.db --column id=nothing",
			"export --db city.db --run 99", "explain --db city.db --tourist nobody", "refresh tight.toml --dry-run",
			"solve --db city.db --scenario town.toml", "stats --db guests.csv",
		},
		4: {
			"plan --db city.db --budget 1s", "export --db city.db --run 2 --tourist fay",
			"solve --db city.db --cohort guests.csv --scenario starved.toml --strict",
			"evaluate --db city.db --cohort guests.csv --scenario starved.toml --strict",
		},
	} {
		for _, line := range lines {
			r.run(code, line)
		}
	}
	for source := range strings.FieldsSeq("flickr google google-legacy osm osrm file plustour perstour") {
		r.run(0, "purge --db city.db --dry-run --source "+source)
	}

	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	env := &cli.Env{Stdout: io.Discard, Stderr: io.Discard, Getenv: func(string) string { return "" }}
	if code := cli.Run(interrupted, env, []string{"build", "--db", "city.db"}); code != 130 {
		t.Errorf("an interrupted build: exit code %d, want 130", code)
	}
}
