package tourkit_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// The linter sees only direct imports. This follows them all the way down.
func TestNoStageDependsOnOneThatItMustNotKnow(t *testing.T) {
	for stage, forbidden := range map[string][]string{
		"./geo/...":    {"tourkit/ingest", "tourkit/store", "tourkit/solve", "tourkit/internal"},
		".":            {"tourkit/ingest", "tourkit/store", "tourkit/solve", "database/sql"},
		"./solve/...":  {"tourkit/ingest", "tourkit/store", "tourkit/internal/citydb", "github.com/mattn/go-sqlite3", "github.com/spf13"},
		"./store":      {"tourkit/ingest", "tourkit/solve", "github.com/spf13"},
		"./ingest/...": {"tourkit/solve", "github.com/spf13"},
	} {
		listed, err := exec.CommandContext(t.Context(), "go", "list", "-deps", stage).Output()
		if err != nil {
			t.Fatalf("go list -deps %s: %v", stage, err)
		}
		for dependency := range strings.FieldsSeq(string(listed)) {
			if slices.ContainsFunc(forbidden, func(prefix string) bool { return strings.HasPrefix(dependency, prefix) }) {
				t.Errorf("%s depends on %s", stage, dependency)
			}
		}
	}
}
