//go:build unix

package programtest

import (
	"bytes"
	"context"
	"database/sql"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/fixtures/london"
)

// stateQuery sums up all that an import or a build changes, and the file's health.
const stateQuery = `SELECT concat_ws(' ', (SELECT count(*) FROM photos), (SELECT count(*) FROM loads), (SELECT count(*) FROM photo_matches),
	(SELECT count(*) FROM sequences), (SELECT count(*) FROM visits), (SELECT total(popularity) FROM poi_stats),
	(SELECT count(*) FROM user_interests), (SELECT radius_m FROM last_build), (SELECT stale FROM city), (SELECT * FROM pragma_quick_check))`

// builtLondon also writes a file of further photos.
func builtLondon(t *testing.T) (c cityUnderTest, morePhotos string) {
	c, dir := newCityUnderTest(t), t.TempDir()
	c.check(london.WriteFiles(dir))
	c.run("import", "pois", filepath.Join(dir, london.POIsFile))
	c.run("import", "photos", filepath.Join(dir, london.PhotosFile))
	c.run("build")
	morePhotos = filepath.Join(dir, "more.csv")
	c.check(os.WriteFile(morePhotos, furtherPhotos(20_000), 0o600))
	return c, morePhotos
}

func furtherPhotos(n int) []byte {
	rows := []byte("id,user_id,taken_at,poi_id\n")
	for i := range n {
		rows = fmt.Appendf(rows, "more-%d,user-%d,%d,%d\n", i, i/20, 1_700_000_000+61*i, 1+i/5%25)
	}
	return rows
}

// copyTo copies the one file, and nothing beside it.
func (c cityUnderTest) copyTo(dir string) cityUnderTest {
	content, err := os.ReadFile(c.path)
	c.check(err)
	c.path = filepath.Join(dir, "city.db")
	c.check(os.WriteFile(c.path, content, 0o644))
	return c
}

func (c cityUnderTest) process(args ...string) *exec.Cmd {
	return exec.CommandContext(c.Context(), "tourkit", append(args, "--db", c.path)...)
}

func (c cityUnderTest) wantNothingBeside() {
	c.Helper()
	if entries, _ := os.ReadDir(filepath.Dir(c.path)); len(entries) != 1 {
		c.Errorf("the folder holds %v", entries)
	}
}

// startWriting returns once the process has begun its transaction.
func (c cityUnderTest) startWriting(process *exec.Cmd) {
	c.Helper()
	c.check(process.Start())
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(200 * time.Microsecond) {
		if note, _ := os.ReadFile(c.path + "-writer"); len(note) > 0 {
			return
		}
	}
	c.Fatal("the process never began to write")
}

func TestAKillLeavesTheDatabaseAsBeforeOrAfter(t *testing.T) {
	original, morePhotos := builtLondon(t)
	before := original.ask(stateQuery)
	for _, args := range [][]string{{"import", "photos", morePhotos}, {"build", "--radius", "40"}} {
		finished := original.copyTo(t.TempDir())
		process := finished.process(args...)
		finished.startWriting(process)
		start := time.Now()
		finished.check(process.Wait())
		length, after, undone := time.Since(start), finished.ask(stateQuery), 0
		const kills = 6
		for i := range time.Duration(kills) {
			c := original.copyTo(t.TempDir())
			process := c.process(args...)
			c.startWriting(process)
			time.Sleep(length * i / (kills - 1))
			_ = process.Process.Kill()
			_ = process.Wait()
			if state := c.ask(stateQuery); state == before {
				undone++
				c.run(args...)
				c.want(after, stateQuery)
				c.wantNothingBeside()
			} else if state != after {
				t.Errorf("%s left %q, which is between %q and %q", args[0], state, before, after)
			}
		}
		if undone == 0 || before == after {
			t.Errorf("no kill of %s came in time to undo anything", args[0])
		}
	}
}

func TestAFullDiskLeavesTheDatabaseAsBeforeOrAfter(t *testing.T) {
	t.Parallel()
	original, morePhotos := builtLondon(t)
	before := original.ask(stateQuery)
	info, err := os.Stat(original.path)
	original.check(err)
	// limited runs a command that can write no file past so many bytes.
	limited := func(c cityUnderTest, bytes int64, args ...string) (string, error) {
		script := fmt.Sprintf(`ulimit -f %d && exec "$@"`, bytes/512)
		output, err := exec.CommandContext(t.Context(), "sh", append([]string{"-c", script, "sh"}, c.process(args...).Args...)...).CombinedOutput()
		return string(output), err
	}
	for _, args := range [][]string{{"import", "photos", morePhotos}, {"build", "--radius", "40"}} {
		c := original.copyTo(t.TempDir())
		if output, err := limited(c, 200_000, args...); err == nil || !strings.Contains(output, "space") {
			t.Errorf("%s on a full disk gave %v: %s", args[0], err, output)
		}
		c.wantNothingBeside()
		c.want(before, stateQuery)
	}

	// There is room for the log, but none to copy it into the file.
	c := original.copyTo(t.TempDir())
	c.check(os.WriteFile(morePhotos, furtherPhotos(1000), 0o600))
	if output, err := limited(c, info.Size()+512, "import", "photos", morePhotos); err != nil || !strings.Contains(output, "keep the two together") {
		t.Errorf("a checkpoint on a full disk gave %v: %s", err, output)
	}
	c.want("1000", `SELECT count(*) FROM photos WHERE id LIKE 'more-%'`)
	c.want("ok", `PRAGMA integrity_check`)

	fresh := newCityUnderTest(t)
	if output, err := limited(fresh, 10_000, "import", "photos", morePhotos); err == nil {
		t.Errorf("a first import on a full disk succeeded: %s", output)
	}
	if entries, _ := os.ReadDir(filepath.Dir(fresh.path)); len(entries) > 0 {
		t.Errorf("a failed first import left %v", entries)
	}
}

// pausedImport starts an import that holds the write lock until its input is closed.
func (c cityUnderTest) pausedImport() (*exec.Cmd, io.Closer) {
	process := c.process("import", "photos", "-")
	input, err := process.StdinPipe()
	c.check(err)
	written := make(chan error)
	go func() {
		_, err := input.Write(furtherPhotos(50_000))
		written <- err
	}()
	c.startWriting(process)
	c.check(<-written)
	return process, input
}

func TestOthersDuringAWrite(t *testing.T) {
	t.Parallel()
	c, _ := builtLondon(t)
	before := c.ask(stateQuery)
	analyst, err := sql.Open("sqlite3", c.path)
	c.check(err)
	defer func() { c.check(analyst.Close()) }()
	c.check(analyst.QueryRow(`SELECT count(*) FROM photos`).Scan(new(int)))
	writer, input := c.pausedImport()

	c.want(before, stateQuery)
	c.run("stats")

	impatient := c.process("build")
	impatient.Env = append(os.Environ(), waitVariable+"=300ms")
	output, err := impatient.CombinedOutput()
	if want := fmt.Sprintf("is busy: 'tourkit import photos' (process %d", writer.Process.Pid); err == nil || !bytes.Contains(output, []byte(want)) {
		t.Errorf("a second writer gave %v: %s", err, output)
	}

	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(100*time.Millisecond, cancel)
	if code := cli.Run(ctx, &cli.Env{Stdout: io.Discard, Stderr: io.Discard, Getenv: os.Getenv}, []string{"build", "--db", c.path}); code != exitInterrupted {
		t.Errorf("Ctrl-C during the wait gave exit code %d", code)
	}

	patient := c.process("build")
	notices, err := patient.StderrPipe()
	c.check(err)
	c.check(patient.Start())
	notice := make([]byte, len("Waiting"))
	if _, _ = io.ReadFull(notices, notice); string(notice) != "Waiting" {
		t.Errorf("a waiting writer said %q", notice)
	}
	c.check(input.Close())
	c.check(writer.Wait())
	c.check(patient.Wait())
	// The analyst still has the file open, and a copy of it alone is whole.
	c.copyTo(t.TempDir()).want("50000", `SELECT count(*) FROM photo_matches WHERE photo_id LIKE 'more-%'`)
}

// Not parallel: a process forked while the program is being copied would keep the copy from running.
func TestAReadOnlyFileInAReadOnlyFolder(t *testing.T) {
	original, _ := builtLondon(t)
	// Root may write anywhere, so it runs the commands as nobody, from a folder open to all.
	top := t.TempDir()
	original.check(os.Chmod(filepath.Dir(top), 0o755))
	installed, err := exec.LookPath("tourkit")
	original.check(err)
	content, err := os.ReadFile(installed)
	original.check(err)
	program, dir := filepath.Join(top, "tourkit"), filepath.Join(top, "published")
	original.check(os.WriteFile(program, content, 0o755))
	original.check(os.Mkdir(dir, 0o755))
	c := original.copyTo(dir)
	c.check(os.Chmod(c.path, 0o444))
	t.Cleanup(func() { _ = os.Chmod(dir, 0o755) })
	for _, folderMode := range []os.FileMode{0o555, 0o777} {
		c.check(os.Chmod(dir, folderMode))
		for command, works := range map[string]bool{"stats": true, "solve --tourists 3 --no-store": true, "solve --tourists 3": false, "build": false} {
			process := c.process(strings.Fields(command)...)
			process.Path, process.Dir = program, top
			if os.Getuid() == 0 {
				process.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
			}
			output, err := process.CombinedOutput()
			if process.ProcessState == nil {
				t.Skipf("cannot run a command as an ordinary user: %v", err)
			}
			if works != (err == nil) || !works && !bytes.Contains(output, []byte("read-only")) {
				t.Errorf("%s gave %v: %s", command, err, output)
			}
			c.wantNothingBeside()
		}
	}
}
