package released

import (
	"bytes"
	"os"
	"testing"

	"tourkit/store/diff"
)

func TestDiffLeavesAReleasedDatabaseAsItIs(t *testing.T) {
	eachRelease(t, func(r *rig) {
		r.unpack(r.release, "old.db")
		r.unpack(r.release, "migrated.db")
		r.run(0, "check --db migrated.db")
		before, err := os.ReadFile("old.db")
		r.check(err)
		changes, err := diff.Files(r.Context(), "old.db", "migrated.db")
		if r.check(err); !changes.Same || changes.Photos.Old == 0 {
			r.Errorf("got %+v", changes)
		}
		if after, _ := os.ReadFile("old.db"); !bytes.Equal(before, after) {
			r.Error("the file has changed")
		}
	})
}
