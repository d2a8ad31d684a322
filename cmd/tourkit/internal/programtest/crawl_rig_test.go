package programtest

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/fixtures/standin"
	"tourkit/ingest"
)

// crawlRig runs commands on a database of its own, against the stand-ins and on
// their clock.
type crawlRig struct {
	*standin.Server
	t     testing.TB
	db    string
	env   map[string]string
	ctx   context.Context
	clock ingest.Clock
	// The last command's output.
	stdout, stderr string
}

func newCrawlRig(t testing.TB) *crawlRig {
	server := standin.New(t)
	return &crawlRig{
		Server: server, t: t, db: filepath.Join(t.TempDir(), "city.db"), ctx: t.Context(), clock: server.Clock,
		env: map[string]string{"FLICKR_API_KEY": standin.Key, googleKeyVariable: standin.Key},
	}
}

// run checks a command's exit code, and that the key is in no output and no file.
func (r *crawlRig) run(code int, args ...string) {
	r.t.Helper()
	var stdout, stderr strings.Builder
	env := &cli.Env{Stdin: strings.NewReader(""), Stdout: &stdout, Stderr: &stderr, Getenv: func(name string) string { return r.env[name] }, Clock: r.clock}
	got := cli.Run(r.ctx, env, append(args, "--db", r.db))
	r.stdout, r.stderr = stdout.String(), stderr.String()
	if got != code {
		r.t.Fatalf("%q: exit code %d, want %d\n%s%s", args, got, code, r.stdout, r.stderr)
	}
	if strings.Contains(r.stdout+r.stderr, standin.Key) || r.filesHold(standin.Key) {
		r.t.Fatalf("%q leaked the key\n%s%s", args, r.stdout, r.stderr)
	}
}

// crawlArgs is "crawl WHAT", aimed at the stand-ins and their city.
func (r *crawlRig) crawlArgs(what string, args ...string) []string {
	line := []string{"crawl", what, "--base-url", r.URL}
	if what != "matrix" {
		line = append(line, "--bbox", standin.Box.String())
	}
	return append(line, args...)
}

func (r *crawlRig) crawl(code int, what string, args ...string) {
	r.t.Helper()
	r.run(code, r.crawlArgs(what, args...)...)
}

// process is a crawl as a program of its own, on the real clock.
func (r *crawlRig) process(program, what string, args ...string) *exec.Cmd {
	command := exec.CommandContext(r.ctx, program, r.crawlArgs(what, append(args, "--db", r.db, "--rate", "10000")...)...)
	command.Env = append(os.Environ(), "FLICKR_API_KEY="+standin.Key)
	return command
}

// filesHold looks for text in the bytes of the database and of the files beside it.
func (r *crawlRig) filesHold(text string) bool {
	names, _ := filepath.Glob(r.db + "*")
	return slices.ContainsFunc(names, func(name string) bool {
		content, _ := os.ReadFile(name)
		return strings.Contains(string(content), text)
	})
}

// says checks that the last command's output holds each text.
func (r *crawlRig) says(texts ...string) {
	r.t.Helper()
	for _, text := range texts {
		if !strings.Contains(r.stdout+r.stderr, text) {
			r.t.Errorf("the output lacks %q:\n%s%s", text, r.stdout, r.stderr)
		}
	}
}

func (r *crawlRig) omits(text string) {
	r.t.Helper()
	if strings.Contains(r.stdout+r.stderr, text) {
		r.t.Errorf("the output holds %q:\n%s%s", text, r.stdout, r.stderr)
	}
}

// crawlOutput decodes the last command's JSON.
func crawlOutput[Document any](r *crawlRig) (document Document) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.stdout), &document); err != nil {
		r.t.Fatalf("%v:\n%s", err, r.stdout)
	}
	return document
}

// rows runs SQL, and gives each row as its cells with spaces between.
func (r *crawlRig) rows(query string) []string {
	r.t.Helper()
	check := func(err error) {
		if r.t.Helper(); err != nil {
			r.t.Fatalf("%s: %v", query, err)
		}
	}
	db, err := sql.Open("sqlite3", r.db)
	check(err)
	defer func() { check(db.Close()) }()
	rows, err := db.Query(query)
	check(err)
	defer rows.Close()
	columns, err := rows.Columns()
	check(err)
	var all []string
	for rows.Next() {
		cells, targets := make([]any, len(columns)), make([]any, len(columns))
		for i := range cells {
			targets[i] = &cells[i]
		}
		check(rows.Scan(targets...))
		all = append(all, strings.TrimSuffix(fmt.Sprintln(cells...), "\n"))
	}
	check(rows.Err())
	return all
}

func (r *crawlRig) holds(query string, want ...string) {
	r.t.Helper()
	if diff := cmp.Diff(want, r.rows(query)); diff != "" {
		r.t.Errorf("%s (-want +got):\n%s", query, diff)
	}
}

// called checks the number of requests so far.
func (r *crawlRig) called(want int) {
	r.t.Helper()
	if got := len(r.Calls()); got != want {
		r.t.Errorf("%d requests, want %d", got, want)
	}
}

// finishInSteps allows a crawl one request a run, until it is complete.
func (r *crawlRig) finishInSteps(what string, args ...string) {
	r.t.Helper()
	for range 200 {
		before := len(r.Calls())
		r.crawl(exitDone, what, append(args, "--max-requests", "1", "--json")...)
		if r.called(before + 1); crawlOutput[ingest.CrawlTotals](r).Complete {
			return
		}
		r.says("stopped at the limit of 1 request")
	}
	r.t.Fatal("the crawl does not end")
}
