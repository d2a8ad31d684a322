package programtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tourkit/fixtures/london"
)

const moduleTop = "../../../.."

func readPage(t *testing.T, path string) string {
	t.Helper()
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

// The demo's London stands in for the one that fetch would download.
func TestTheManualsOfflineCommandsRun(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("needs a shell")
	}
	dir := t.TempDir()
	run := func(line string) {
		command := exec.CommandContext(t.Context(), "sh", "-c", line)
		command.Dir = dir
		if output, err := command.CombinedOutput(); err != nil || len(output) == 0 {
			t.Errorf("%s: %v\n%s", line, err, output)
		}
	}
	if err := london.WriteFiles(dir); err != nil {
		t.Fatal(err)
	}
	run("tourkit import dataset . --db london.db && tourkit build --db london.db")
	_, noShell := exec.LookPath("sqlite3")
	for _, page := range []string{"README.md", "docs/solving.md", "docs/planning.md"} {
		blocks := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(readPage(t, filepath.Join(moduleTop, page)), -1)
		if len(blocks) == 0 {
			t.Errorf("%s has no commands", page)
		}
		for _, block := range blocks {
			for line := range strings.Lines(block[1]) {
				switch words := strings.Fields(line); {
				case words[0] == "sqlite3" && noShell != nil:
					t.Log("the sqlite3 shell is not installed, so this was not run:", line)
				case words[1] != "fetch" && words[1] != "crawl" && words[1] != "refresh":
					run(line)
				}
			}
		}
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	t.Parallel()
	pages, _ := filepath.Glob(moduleTop + "/docs/*.md")
	for _, page := range append(pages, moduleTop+"/README.md") {
		for _, link := range regexp.MustCompile(`\]\(([^:#)]+)(?:#([\w-]+))?\)`).FindAllStringSubmatch(readPage(t, page), -1) {
			target := filepath.Join(filepath.Dir(page), link[1])
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if heading := "# " + strings.ReplaceAll(link[2], "-", " ") + "\n"; link[2] != "" && !strings.Contains(strings.ToLower(readPage(t, target)), heading) {
				t.Errorf("%s: %s has no heading %q", page, link[1], link[2])
			}
		}
	}
}
