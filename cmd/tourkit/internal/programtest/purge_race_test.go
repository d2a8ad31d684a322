package programtest

import (
	"bytes"
	"database/sql"
	"io"
	"os"
	"strings"
	"sync"
	"testing"

	"tourkit/cmd/tourkit/internal/cli"
)

// lateInput does something when it is first read.
type lateInput struct {
	io.Reader
	first func()
}

func (l lateInput) Read(p []byte) (int, error) {
	l.first()
	return l.Reader.Read(p)
}

// The cohort is read after the city, which lets a purge come between that and storing.
func TestAResultThatAPurgeOvertookIsNotStored(t *testing.T) {
	t.Parallel()
	town := plannedTown(t)
	for _, command := range []string{"solve", "evaluate"} {
		c := town.copy(t)
		cohort := lateInput{strings.NewReader("id,budget\na,2h\n"), sync.OnceFunc(func() { c.call("purge", "--source", "file") })}
		var output bytes.Buffer
		code := cli.Run(t.Context(), &cli.Env{Stdin: cohort, Stdout: io.Discard, Stderr: &output, Getenv: os.Getenv}, []string{command, "--cohort", "-", "--db", c.path})
		if code != exitFailed || !strings.Contains(output.String(), "so the result is not stored; run the command again") {
			t.Errorf("%s exits with %d: %s", command, code, &output)
		}
		c.want("0", `SELECT (SELECT count(*) FROM run_pois) + (SELECT count(*) FROM evaluations)`)
	}
}

func TestTheWaitCoversAnUpgrade(t *testing.T) {
	t.Parallel()
	c := newCityUnderTest(t)
	c.check(c.edit(`PRAGMA application_id = 0x546f7572; PRAGMA user_version = 1; PRAGMA journal_mode = WAL; CREATE TABLE city (id)`))
	db, err := sql.Open("sqlite3", c.path+"?_txlock=immediate")
	c.check(err)
	defer func() { c.check(db.Close()) }()
	writer, err := db.Begin()
	c.check(err)
	defer func() { c.check(writer.Rollback()) }()
	var output bytes.Buffer
	getenv := func(name string) string { return map[string]string{waitVariable: "300ms"}[name] }
	code := cli.Run(t.Context(), &cli.Env{Stdout: &output, Stderr: &output, Getenv: getenv}, []string{"stats", "--db", c.path})
	if code != exitFailed || !strings.Contains(output.String(), "gave up after 300ms") {
		t.Errorf("stats exits with %d: %s", code, &output)
	}
}
