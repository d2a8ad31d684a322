package cli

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

	"tourkit/fixtures/standin"
)

// The released_* tests hold today's code to the release. See testdata/released/README.md.
var releasedProgram = flag.String("record-release", "", "rewrite testdata/released from this `program`")

const releasedFolder = "testdata/released"

//go:embed testdata/released
var releasedFiles embed.FS

// releasedRig runs command lines in a folder that holds the inputs and the released city.db.
type releasedRig struct {
	*testing.T
	services *standin.Server
	mirror   string
	testdata string
}

func newReleasedRig(t *testing.T) *releasedRig {
	r := &releasedRig{T: t, services: standin.New(t)}
	r.services.Places = standin.Museums(8)
	r.services.Photos = standin.Outings(r.services.Places, 40)
	inputs, err := fs.Sub(releasedFiles, releasedFolder+"/inputs")
	r.check(err)
	mirror := httptest.NewServer(http.FileServerFS(inputs))
	t.Cleanup(mirror.Close)
	r.mirror = mirror.URL + "/mirror"
	r.testdata, err = filepath.Abs(releasedFolder)
	r.check(err)
	t.Chdir(t.TempDir())
	r.check(os.CopyFS(".", inputs))
	return r
}

func (r *releasedRig) check(err error) {
	if r.Helper(); err != nil {
		r.Fatal(err)
	}
}

// unpack writes the released database to path.
func (r *releasedRig) unpack(path string) {
	packed, err := releasedFiles.Open(releasedFolder + "/city.db.gz")
	r.check(err)
	reader, err := gzip.NewReader(packed)
	r.check(err)
	content, err := io.ReadAll(reader)
	r.check(err)
	r.check(os.WriteFile(path, content, 0o644))
}

// run checks a command line's exit code, and gives its stdout. $SERVICES aims a
// crawl at the stand-ins, $BOX is their city, and $MIRROR serves a published city.
func (r *releasedRig) run(code int, line string) string {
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

func (r *releasedRig) exitCode(args []string, stdout, stderr io.Writer) int {
	keys := map[string]string{"FLICKR_API_KEY": standin.Key, "GOOGLE_MAPS_API_KEY": standin.Key}
	if *releasedProgram == "" {
		getenv := func(name string) string { return keys[name] }
		return Run(r.Context(), &Env{Stdin: strings.NewReader(""), Stdout: stdout, Stderr: stderr, Getenv: getenv}, args)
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
func (r *releasedRig) says(line string, texts ...string) {
	r.Helper()
	stdout := r.run(0, line)
	for _, text := range texts {
		if !strings.Contains(stdout, text) {
			r.Errorf("%s: the output lacks %q:\n%.2000s", line, text, stdout)
		}
	}
}

// column runs a query of one column on the database at path.
func (r *releasedRig) column(path, query string) (cells []string) {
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
func (r *releasedRig) holds(query, want string) {
	r.Helper()
	if got := strings.Join(r.column("city.db", query), " "); got != want {
		r.Errorf("%s gives %q, want %q", query, got, want)
	}
}

// released gives the lines of a list in testdata. When recording, it first makes them today's.
func (r *releasedRig) released(name string, today []string) []string {
	if *releasedProgram != "" {
		r.check(os.WriteFile(filepath.Join(r.testdata, name), []byte(strings.Join(today, "\n")+"\n"), 0o644))
		return today
	}
	text, err := releasedFiles.ReadFile(releasedFolder + "/" + name)
	r.check(err)
	return strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
}
