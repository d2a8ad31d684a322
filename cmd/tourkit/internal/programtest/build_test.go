package programtest

import (
	"bytes"
	"database/sql"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/internal/shareddata"
)

// cityUnderTest is a database that a test works on through the command line.
type cityUnderTest struct {
	*testing.T
	path string
}

func newCityUnderTest(t *testing.T) cityUnderTest {
	return cityUnderTest{t, filepath.Join(t.TempDir(), "city.db")}
}

func (c cityUnderTest) check(err error) {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
}

// run runs a command that must succeed.
func (c cityUnderTest) run(args ...string) {
	c.Helper()
	var output bytes.Buffer
	if code := cli.Run(c.Context(), &cli.Env{Stdout: &output, Stderr: &output, Getenv: os.Getenv}, append(args, "--db", c.path)); code != 0 {
		c.Fatalf("tourkit %q: exit code %d\n%s", args, code, &output)
	}
}

// ask gives a query's single value, through a connection of its own.
func (c cityUnderTest) ask(query string, args ...any) (answer string) {
	c.Helper()
	db, err := sql.Open("sqlite3", c.path)
	c.check(err)
	defer func() { c.check(db.Close()) }()
	c.check(db.QueryRow(query, args...).Scan(&answer))
	return answer
}

func (c cityUnderTest) want(want, query string, args ...any) {
	c.Helper()
	if got := c.ask(query, args...); got != want {
		c.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}

func TestBuildGivesThePublishedSummaries(t *testing.T) {
	t.Parallel()
	expected, err := os.ReadFile(shareddata.Path(t, "plustour", "expected.csv"))
	rows, _ := csv.NewReader(bytes.NewReader(expected)).ReadAll()
	if err != nil || len(rows) != 11 {
		t.Fatalf("read %d rows, error %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		t.Run(row[0], func(t *testing.T) {
			c := newCityUnderTest(t)
			c.run("import", "dataset", shareddata.Path(t, "plustour", row[0]))
			c.run("build")
			c.want(strings.Join(row[1:7], " "), `SELECT concat_ws(' ', photos, users, sequences, valid_sequences, pois, categories) FROM city_summary`)
			c.want("0", `SELECT count(*) FROM pragma_foreign_key_check`)
			if row[0] == "London" {
				const stats = `SELECT format('%d %.2f', popularity, mean_visit_s) FROM poi_stats WHERE poi_id = ?`
				c.want("1036 4256.83", stats, "5")
				c.want("429 2320.37", stats, "3")
			}
		})
	}
}

func TestBuildMatchesTorontoAsPersTourDid(t *testing.T) {
	t.Parallel()
	pois := shareddata.Path(t, "perstour", "POI-Toro.csv")
	ours, theirs := newCityUnderTest(t), newCityUnderTest(t)
	ours.run("import", "pois", pois)
	ours.run("import", "photos", shareddata.Path(t, "photos", "toronto_flickr_subset.csv"), "--column", "id=page_url")
	ours.run("build")
	ours.want("293", `SELECT count(*) FROM photo_matches`)
	ours.run("build", "--radius", "200", "--min-accuracy", "16")
	ours.want("275", `SELECT count(*) FROM photo_matches`)

	theirs.run("import", "pois", pois)
	theirs.run("import", "photos", shareddata.Path(t, "perstour", "userVisits-Toro.csv"))
	// Flickr's id is the last part of the page's address.
	matches := ours.ask(`SELECT json_group_object(replace(rtrim(photo_id, '/'), rtrim(rtrim(photo_id, '/'), '0123456789'), ''), poi_id) FROM photo_matches`)
	theirs.want("275", `SELECT count(*) FROM json_each(?) m JOIN photos p ON p.id = m.key AND p.given_poi = m.value`, matches)
}
