package released

import (
	"bytes"
	"os"
	"testing"
)

func TestADryRunDoesNotMigrateAReleasedDatabase(t *testing.T) {
	eachRelease(t, func(r *rig) {
		r.unpack(r.release, "old.db")
		before, err := os.ReadFile("old.db")
		r.check(err)
		r.check(os.WriteFile("more.csv", []byte("id,name,lat,lon\nnew,Keep,51.5,-0.1\n"), 0o600))
		r.says("import pois more.csv --db old.db --dry-run", "1 added", "Keep")
		if after, _ := os.ReadFile("old.db"); !bytes.Equal(before, after) {
			r.Error("the file has changed")
		}
	})
}
