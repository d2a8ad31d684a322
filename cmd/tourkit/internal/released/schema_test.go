package released

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestReleasedMigrationsAreUnchanged(t *testing.T) {
	root, err := filepath.Abs("../../../..")
	if err != nil {
		t.Fatal(err)
	}
	eachRelease(t, func(r *rig) { r.wantSchemaUnchanged(os.DirFS(root)) })
}

func (r *rig) wantSchemaUnchanged(module fs.FS) {
	folder := fmt.Sprintf("schema/%03d", r.release.format)
	var today []string
	r.check(fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case entry.IsDir() || !strings.HasSuffix(path.Dir(name), "/"+folder):
			return nil
		}
		content, err := fs.ReadFile(module, name)
		today = append(today, fmt.Sprintf("%x  %s", sha256.Sum256(content), entry.Name()))
		return err
	}))
	if diff := cmp.Diff(r.released("schema.sha256", today), today); diff != "" {
		r.Errorf("%s is released; put the change in a later folder (-released +today):\n%s", folder, diff)
	}
}
