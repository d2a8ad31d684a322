//go:build unix

package programtest

import (
	"database/sql"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"
)

// Each refresh is killed a little later than the last, and the next takes up whatever it left.
func TestGuardedRefreshSurvivesKills(t *testing.T) {
	t.Parallel()
	const state = `SELECT (SELECT group_concat(DISTINCT name) FROM pois) || ' ' || (SELECT count(*) FROM photos) || ' ' ||
		(SELECT count(*) FROM photo_matches) || ' ' || stale || ' ' || (SELECT count(*) FROM sqlite_schema) FROM city`
	r := newCrawlRig(t)
	path := r.cityFile("[[files]]\nkind = 'pois'\npath = 'pois.csv'\n[[files]]\nkind = 'photos'\npath = 'photos.csv'\n[checks]\n")
	// refresh brings a new name and new photos, and is killed after a while unless that is 0.
	refresh := func(round int, killAfter time.Duration) (finished bool) {
		r.write("pois.csv", fmt.Sprintf("id,name,lat,lon\n1,Name %d,51.5,-0.1\n", round))
		var photos strings.Builder
		photos.WriteString("id,user_id,taken_at,lat,lon\n")
		for i := range 1000 + round {
			fmt.Fprintf(&photos, "%d,u%d,%d,51.5,-0.1\n", i, i%50, 1_600_000_000+i)
		}
		r.write("photos.csv", photos.String())
		process := exec.CommandContext(t.Context(), "tourkit", "refresh", path, "--db", r.db)
		if err := process.Start(); err != nil {
			t.Fatal(err)
		}
		if killAfter > 0 {
			defer time.AfterFunc(killAfter, func() { _ = process.Process.Signal(os.Kill) }).Stop()
		}
		if err := process.Wait(); err != nil && process.ProcessState.Exited() {
			t.Fatalf("round %d: %v", round, err)
		}
		return process.ProcessState.Success()
	}
	refresh(0, 0)
	start := time.Now()
	refresh(1, 0)
	step, objects := time.Since(start)/20, r.rows(`SELECT count(*) FROM sqlite_schema`)[0]

	// This reader has the file open throughout.
	reader, err := sql.Open("sqlite3", r.db)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = reader.Close() }()
	before, kills := r.rows(state)[0], 0
	for round, finished := 2, false; !finished; round++ {
		finished = refresh(round, time.Duration(round-1)*step)
		var now string
		if err := reader.QueryRow(state).Scan(&now); err != nil {
			t.Fatal(err)
		}
		allowed := []string{fmt.Sprintf("Name %d %d %[2]d 0 %s", round, 1000+round, objects)}
		if !finished {
			allowed, kills = append(allowed, before), kills+1
		}
		if !slices.Contains(allowed, now) {
			t.Fatalf("round %d: the city is %q, and not one of %q", round, now, allowed)
		}
		before = now
	}
	t.Logf("%d kills", kills)
	r.isWhole()
}
