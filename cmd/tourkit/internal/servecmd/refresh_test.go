package servecmd_test

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

func (r *rig) countPOIs() int {
	return len(decode[poiList](r.t, r.get("/v1/cities/town/pois"), http.StatusOK).POIs)
}

func TestARefreshIsPickedUpWithNoFailedRequest(t *testing.T) {
	t.Parallel()
	db := townDB(t, scatteredPOIs(5))
	r, dir := serve(t, "--db", db, "--searches", "4"), filepath.Dir(db)
	ctx, stop := context.WithCancel(t.Context())
	var clients sync.WaitGroup
	defer clients.Wait()
	defer stop()
	for _, path := range []string{"plans", "best-days", "explanations?poi=2", "exports/gpx"} {
		clients.Go(func() {
			for ; ctx.Err() == nil; time.Sleep(40 * time.Millisecond) {
				if got := r.post("town/"+path, `{"budget": "1h", "origin": "50.01,8.01"}`); got.status != http.StatusOK {
					t.Errorf("%s: %s", path, got.body)
				}
			}
		})
	}
	refresh := func(pois int, checks string) error {
		write(t, filepath.Join(dir, "pois.csv"), scatteredPOIs(pois))
		return execute(ctx, io.Discard, "refresh", write(t, filepath.Join(dir, "town.toml"), "[[files]]\nkind = 'pois'\npath = 'pois.csv'\n"+checks))
	}
	for i, checks := range []string{"", "[checks]\nmax_loss = '5%'\n"} {
		if err := refresh(6+i, checks); err != nil {
			t.Fatal(err)
		}
		await(t, "the refresh", func() bool { return r.countPOIs() == 6+i })
	}
}

func TestCitiesAreOnlyRead(t *testing.T) {
	t.Parallel()
	db := londonDB(t)
	r := serve(t, "--db", db)
	r.post("london/plans", `{"budget": "1h"}`)
	if files := must(os.ReadDir(filepath.Dir(db))); len(files) != 1 || !bytes.Equal(must(os.ReadFile(db)), londonFile()) {
		t.Errorf("the file has changed, or is not alone among %v", files)
	}
}

func TestABrokenFileIsOutlivedAndAPurgeIsNot(t *testing.T) {
	t.Parallel()
	db := townDB(t, scatteredPOIs(3))
	r := serve(t, "--db", db)
	outdated := func() bool { return strings.Contains(string(r.get("/healthz").body), `"outdated":["town"]`) }
	write(t, db, "no database")
	await(t, "the broken file to be seen", outdated)
	if got := r.countPOIs(); got != 3 || r.metric(`tourkit_city_outdated{city="town"}`) != 1 {
		t.Errorf("%d POIs are served", got)
	}
	must(0, os.Rename(townDB(t, scatteredPOIs(4)), db))
	await(t, "its replacement", func() bool { return !outdated() && r.countPOIs() == 4 })
	run(t, "purge", "--db", db, "--source", "file")
	await(t, "the city to be withdrawn", func() bool { return r.get("/v1/cities/town/pois").status == http.StatusServiceUnavailable })
}
