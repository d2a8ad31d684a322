//go:build unix

package released

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// Not parallel: a process forked while the test program is being copied would keep the copy from running.
func TestReleasedDatabaseServesWhenReadOnly(t *testing.T) {
	eachRelease(t, (*rig).serveReadOnly)
}

func (r *rig) serveReadOnly() {
	if os.Getuid() == 0 {
		r.repeatAsNobody()
		return
	}
	const folder, path = "published", "published/city.db"
	r.check(os.Mkdir(folder, 0o755))
	r.unpack(r.release, path)
	before, err := os.ReadFile(path)
	r.check(err)
	r.check(os.Chmod(path, 0o444))
	defer func() { r.check(os.Chmod(folder, 0o755)) }()
	for _, mode := range []os.FileMode{0o555, 0o755} {
		r.check(os.Chmod(folder, mode))
		r.release.read(r, path)
		r.run(1, "build --db "+path)
		if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
			r.Error("the file has changed")
		}
		if entries, _ := os.ReadDir(folder); len(entries) != 1 {
			r.Errorf("the folder holds %v", entries)
		}
	}
}

// repeatAsNobody runs this test in a process of an ordinary user, since root may write anywhere.
func (r *rig) repeatAsNobody() {
	dir := r.TempDir()
	r.check(os.Chmod(filepath.Dir(dir), 0o755))
	r.check(os.Chmod(dir, 0o777))
	self, err := os.Executable()
	r.check(err)
	content, err := os.ReadFile(self)
	r.check(err)
	program := filepath.Join(dir, "released.test")
	r.check(os.WriteFile(program, content, 0o755))

	process := exec.CommandContext(r.Context(), program, "-test.v", "-test.run=^"+r.Name()+"$")
	process.Dir, process.Env = dir, []string{"TMPDIR=" + dir}
	process.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
	output, err := process.CombinedOutput()
	if process.ProcessState == nil {
		r.Skipf("cannot run a test as an ordinary user: %v", err)
	}
	if err != nil || !bytes.Contains(output, []byte("--- PASS: "+r.Name())) {
		r.Errorf("as an ordinary user: %v\n%s", err, output)
	}
}
