package guides

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tourkit/cmd/tourkit/internal/cli"
)

var (
	codeBlock   = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")
	shellWord   = regexp.MustCompile(`"[^"]*"|\S+`)
	cronCommand = regexp.MustCompile(`(?m) (tourkit .*?) >>`)
	timing      = regexp.MustCompile(`in [\d.]+ s\b`)
	figure      = regexp.MustCompile(`\S*\d\S*`)
)

// reader follows one guide in a folder of its own.
type reader struct {
	t    *testing.T
	page string
	// service is the loopback address that takes the place of every online one.
	service string
	// synthetic data gives other figures, so only the wording of each command's first quoted line is compared.
	synthetic bool
	env       map[string]string
	// printed is the last command's output.
	printed string
}

func newReader(t *testing.T, guide string, synthetic bool) *reader {
	t.Helper()
	page, err := os.ReadFile(filepath.Join("../../../../docs/guides", guide))
	must(t, err)
	t.Chdir(t.TempDir())
	return &reader{t: t, page: string(page), synthetic: synthetic, env: map[string]string{}}
}

// follow runs the page's commands in order. Its TOML blocks add up to the city file.
func (r *reader) follow() {
	cityFile := ""
	for _, block := range codeBlock.FindAllStringSubmatch(r.page, -1) {
		switch kind, text := block[1], strings.ReplaceAll(block[2], "\\\n", ""); kind {
		case "toml":
			cityFile += text
			must(r.t, os.WriteFile("munich.toml", []byte(cityFile), 0o600))
		case "cron":
			command := cronCommand.FindStringSubmatch(text)
			if command == nil {
				r.t.Fatalf("the crontab runs no tourkit command:\n%s", text)
			}
			r.run(command[1], "")
		case "console":
			for _, step := range strings.Split("\n"+text, "\n$ ")[1:] {
				command, quoted, _ := strings.Cut(step, "\n")
				r.run(command, quoted)
			}
		default:
			r.t.Fatalf("a block of kind %q would go untested", kind)
		}
	}
}

func (r *reader) run(command, quoted string) {
	words := shellWord.FindAllString(command, -1)
	for i := range words {
		words[i] = strings.Trim(words[i], `"`)
	}
	var output strings.Builder
	switch program, args := words[0], words[1:]; program {
	case "export":
		name, value, _ := strings.Cut(args[0], "=")
		r.env[name] = value
	case "sqlite3":
		if _, err := exec.LookPath(program); err != nil {
			r.t.Skip("the rest of the guide needs the sqlite3 shell")
		}
		rows, err := exec.CommandContext(r.t.Context(), program, args...).CombinedOutput()
		if err != nil || len(rows) == 0 {
			r.t.Fatalf("%s: %v\n%s", command, err, rows)
		}
		output.Write(rows)
	case "tourkit":
		if args[0] == "fetch" || args[0] == "refresh" || args[0] == "crawl" {
			args = append(args, "--base-url", r.service)
		}
		// A full cohort of near-identical tourists is slow to prove, and adds nothing here.
		if r.synthetic && (args[0] == "solve" || args[0] == "evaluate") {
			args = append(args, "--tourists", "5")
		}
		env := &cli.Env{Stdin: strings.NewReader(""), Stdout: &output, Stderr: &output, Getenv: func(name string) string { return r.env[name] }}
		shownFailing := strings.HasPrefix(quoted, "tourkit: ")
		if code := cli.Run(r.t.Context(), env, args); (code != 0) != shownFailing {
			r.t.Fatalf("%s: exit code %d\n%s", command, code, &output)
		}
	default:
		r.t.Fatalf("%s: the test cannot run this program", command)
	}
	r.printed = output.String()
	r.t.Logf("$ %s\n%s", command, r.printed)
	// A query's rows have no wording that other data would share.
	if !r.synthetic || words[0] == "tourkit" {
		r.compare(command, quoted)
	}
}

// compare looks for the quoted lines, whole and in order. A line of "…" stands for those left out.
func (r *reader) compare(command, quoted string) {
	varying := timing
	if r.synthetic {
		varying = figure
	}
	rest := "\n" + varying.ReplaceAllString(r.printed, "#")
	for line := range strings.SplitSeq(quoted, "\n") {
		if text := strings.TrimSpace(line); text == "" || text == "…" {
			continue
		}
		_, after, found := strings.Cut(rest, "\n"+varying.ReplaceAllString(line, "#")+"\n")
		if !found {
			r.t.Errorf("%s did not print\n%s", command, line)
		}
		if !found || r.synthetic {
			return
		}
		rest = "\n" + after
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
