package released

import (
	"compress/gzip"
	"database/sql"
	"embed"
	"errors"
	"flag"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/fixtures/standin"
)

var (
	recordedCommit  = flag.String("record", "", "rewrite the records of this released `commit`")
	releasedProgram = flag.String("program", "", "the `program` built from that commit")
)

//go:embed testdata
var records embed.FS

// rig runs command lines in a folder that holds the inputs.
type rig struct {
	*testing.T
	release  release
	services *standin.Server
	mirror   string
	testdata string
}

func eachRelease(t *testing.T, test func(*rig)) {
	for _, release := range releases {
		t.Run(release.commit, func(t *testing.T) { test(newRig(t, release)) })
	}
}

func newRig(t *testing.T, release release) *rig {
	if (*recordedCommit == "") != (*releasedProgram == "") {
		t.Fatal("give both -record and -program")
	}
	if *recordedCommit != "" && *recordedCommit != release.commit {
		t.Skip("another release is being recorded")
	}
	r := &rig{T: t, release: release, services: standin.New(t)}
	r.services.Places = standin.Museums(8)
	r.services.Photos = standin.Outings(r.services.Places, 40)
	inputs, err := fs.Sub(records, "testdata/inputs")
	r.check(err)
	mirror := httptest.NewServer(http.FileServerFS(inputs))
	t.Cleanup(mirror.Close)
	r.mirror = mirror.URL + "/mirror"
	r.testdata, err = filepath.Abs("testdata/" + release.commit)
	r.check(err)
	t.Chdir(t.TempDir())
	r.check(os.CopyFS(".", inputs))
	return r
}

func (r *rig) check(err error) {
	if r.Helper(); err != nil {
		r.Fatal(err)
	}
}

// unpack writes a release's database to path.
func (r *rig) unpack(from release, path string) {
	packed, err := records.Open("testdata/" + from.commit + "/city.db.gz")
	r.check(err)
	reader, err := gzip.NewReader(packed)
	r.check(err)
	content, err := io.ReadAll(reader)
	r.check(err)
	r.check(os.WriteFile(path, content, 0o644))
}

// run checks a command line's exit code, and gives its stdout. $SERVICES aims a
// crawl at the stand-ins, $BOX is their city, and $MIRROR serves a published city.
func (r *rig) run(code int, line string) string {
	r.Helper()
	args := strings.Fields(strings.NewReplacer(
		"$SERVICES", "--rate 10000 --base-url "+r.services.URL, "$BOX", standin.Box.String(), "$MIRROR", r.mirror).Replace(line))
	var stdout, stderr strings.Builder
	if got := r.exitCode(args, &stdout, &stderr); got != code {
		r.Fatalf("%s: exit code %d, want %d\n%s%s", line, got, code, &stdout, &stderr)
	}
	// A second passes for the stand-ins, which enforce rates on a clock of their own.
	r.services.Clock.Advance(time.Second)
	return stdout.String()
}

func (r *rig) exitCode(args []string, stdout, stderr io.Writer) int {
	keys := map[string]string{"FLICKR_API_KEY": standin.Key, "GOOGLE_MAPS_API_KEY": standin.Key, "TOURKIT_CONTACT": "data@example.org"}
	if *releasedProgram == "" {
		getenv := func(name string) string { return keys[name] }
		return cli.Run(r.Context(), &cli.Env{Stdin: strings.NewReader(""), Stdout: stdout, Stderr: stderr, Getenv: getenv}, args)
	}
	process := exec.CommandContext(r.Context(), *releasedProgram, args...)
	process.Stdout, process.Stderr = stdout, stderr
	for name, key := range keys {
		process.Env = append(process.Env, name+"="+key)
	}
	if err := process.Run(); !errors.As(err, new(*exec.ExitError)) {
		r.check(err)
	}
	return process.ProcessState.ExitCode()
}

// says checks that a command line succeeds and prints each text.
func (r *rig) says(line string, texts ...string) {
	r.Helper()
	stdout := r.run(0, line)
	for _, text := range texts {
		if !strings.Contains(stdout, text) {
			r.Errorf("%s: the output lacks %q:\n%.2000s", line, text, stdout)
		}
	}
}

// column runs a query of one column on the database at path.
func (r *rig) column(path, query string) (cells []string) {
	r.Helper()
	db, err := sql.Open("sqlite3", path)
	r.check(err)
	defer func() { r.check(db.Close()) }()
	rows, err := db.Query(query)
	if err != nil {
		r.Fatalf("%s: %v", query, err)
	}
	defer rows.Close()
	for rows.Next() {
		var cell string
		r.check(rows.Scan(&cell))
		cells = append(cells, cell)
	}
	r.check(rows.Err())
	return cells
}

// holds checks the answer to a query on city.db.
func (r *rig) holds(query, want string) {
	r.Helper()
	if got := strings.Join(r.column("city.db", query), " "); got != want {
		r.Errorf("%s gives %q, want %q", query, got, want)
	}
}

// released gives the lines of a list in testdata. When recording, it first makes them today's.
func (r *rig) released(name string, today []string) []string {
	if *releasedProgram != "" {
		r.check(os.WriteFile(filepath.Join(r.testdata, name), []byte(strings.Join(today, "\n")+"\n"), 0o644))
		return today
	}
	text, err := records.ReadFile("testdata/" + r.release.commit + "/" + name)
	r.check(err)
	return strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
}
