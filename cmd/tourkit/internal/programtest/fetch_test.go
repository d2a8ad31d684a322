package programtest

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/ingest"
)

// publishedCity is a synthetic city in the published layout, under /mirror/NewDelhi.
func publishedCity() fstest.MapFS {
	visits := "photoID,userID,dateTaken,poiID,poiTheme,seqID\n"
	for i := range 10 {
		visits += fmt.Sprintf("%d,user%d,%d,%d,Park,%d\n", i, i/2, 1365314352+i*600, 1+i%2, i/2)
	}
	return fstest.MapFS{
		"mirror/NewDelhi/POIs.csv":            {Data: []byte("poiID,poiName,poiLat,poiLon,poiTheme\n1,India_Gate,28.6129,77.2293,Park\n2,Lodi_Gardens,28.5931,77.2197,Park\n")},
		"mirror/NewDelhi/distanceMatrix.json": {Data: []byte(`[{"fromPOIid":1,"toPOIid":2,"duration":2314,"distance":3106}]`)},
		"mirror/NewDelhi/touristsVisits.csv":  {Data: []byte(visits)},
	}
}

// fetchFrom runs fetch against a loopback server that holds the files.
func fetchFrom(t *testing.T, served fstest.MapFS, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	server := httptest.NewServer(http.FileServerFS(served))
	defer server.Close()
	var out, errs strings.Builder
	env := &cli.Env{Stdout: &out, Stderr: &errs, Getenv: func(string) string { return "" }}
	code = cli.Run(t.Context(), env, append([]string{"fetch", "--base-url", server.URL + "/mirror/"}, args...))
	return code, out.String(), errs.String()
}

func TestFetchImportsAndBuilds(t *testing.T) {
	t.Parallel()
	db := filepath.Join(t.TempDir(), "delhi.db")
	code, stdout, stderr := fetchFrom(t, publishedCity(), "new", "DELHI", "--db", db)
	if code != exitDone || !strings.Contains(stdout, "Built 5 valid sequences") || !strings.Contains(stdout, "authors of +Tour") {
		t.Fatalf("exit %d:\n%s%s", code, stdout, stderr)
	}
	_, stdout, _ = fetchFrom(t, publishedCity(), "NewDelhi", "--db", db, "--json")
	var again ingest.FetchResult
	if err := json.Unmarshal([]byte(stdout), &again); err != nil || again.City != "New Delhi" || len(again.Imports) != 3 {
		t.Fatalf("%v:\n%s", err, stdout)
	}
	for _, result := range again.Imports {
		if result.Added+result.Updated+result.Rejected > 0 || result.Unchanged == 0 {
			t.Errorf("fetched again, %s: %+v", result.Kind, result.Counts)
		}
	}
}

func TestAFailedFetchLeavesNoDatabase(t *testing.T) {
	t.Parallel()
	const last = "mirror/NewDelhi/touristsVisits.csv"
	missing, portal := publishedCity(), publishedCity()
	delete(missing, last)
	portal[last].Data = []byte("<!DOCTYPE html><title>Sign in to the Wi-Fi</title>")
	for _, c := range []struct {
		served fstest.MapFS
		city   string
		code   int
		says   string
	}{
		{missing, "new delhi", exitFailed, "cannot download NewDelhi/touristsVisits.csv"},
		{portal, "new delhi", exitBadInput, "touristsVisits.csv: it is HTML"},
		{nil, "Edinburg", exitWrongCall, `did you mean "Edinburgh"?`},
		{nil, "", exitWrongCall, "name a city"},
	} {
		folder := t.TempDir()
		code, _, stderr := fetchFrom(t, c.served, c.city, "--db", filepath.Join(folder, "city.db"))
		if left, _ := os.ReadDir(folder); code != c.code || !strings.Contains(stderr, c.says) || len(left) > 0 {
			t.Errorf("%q: exit %d, left %v:\n%s", c.says, code, left, stderr)
		}
	}
}

func TestFetchListsTheCitiesWithNoDatabase(t *testing.T) {
	t.Parallel()
	code, stdout, _ := fetchFrom(t, nil, "--list")
	if code != exitDone || strings.Count(stdout, "\n") != 13 || !strings.Contains(stdout, "Vienna\n") {
		t.Errorf("exit %d:\n%s", code, stdout)
	}
}
