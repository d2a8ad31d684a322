package programtest

import (
	"bytes"
	"database/sql"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tourkit/cmd/tourkit/internal/cli"
)

var everyEdit = flag.Bool("every-edit", false, "put every bad value in every column, and run more commands on each")

// call runs a command that may fail.
func (c cityUnderTest) call(args ...string) (code int, output string) {
	var out bytes.Buffer
	code = cli.Run(c.Context(), &cli.Env{Stdout: &out, Stderr: &out, Getenv: os.Getenv}, append(args, "--db", c.path))
	return code, out.String()
}

// edit runs SQL as the sqlite3 shell does, with foreign keys off.
func (c cityUnderTest) edit(statement string) error {
	db, err := sql.Open("sqlite3", c.path+"?_synchronous=OFF")
	c.check(err)
	defer func() { c.check(db.Close()) }()
	_, err = db.Exec(statement)
	return err
}

func (c cityUnderTest) copy(t *testing.T) cityUnderTest {
	other := newCityUnderTest(t)
	content, err := os.ReadFile(c.path)
	other.check(err)
	other.check(os.WriteFile(other.path, content, 0o600))
	return other
}

// plannedTown has a build, a crowded run and an evaluation.
func plannedTown(t *testing.T) cityUnderTest {
	c := newCityUnderTest(t)
	c.run("import", "dataset", "../released/testdata/inputs/town")
	c.run("build")
	c.run("solve", "--tourists", "6", "--budget", "3h", "--scenario", "../released/testdata/inputs/tight.toml")
	c.run("evaluate", "--tourists", "2", "--scenario", "high")
	return c
}

// readersOf lists the commands that read a table.
func readersOf(table string) []string {
	usual := []string{"stats --json", "report --out -", "solve --tourists 2 --no-store", "plan --budget 3h --model paper", "build"}
	more := []string{"stats", "explain --tourist t003 --poi pier", "evaluate --tourists 2 --pin-ends --scenario high", "purge --source file --dry-run"}
	if strings.HasPrefix(table, "run") {
		usual = []string{"report --out -", "export", "explain --tourist t001"}
		more = []string{"explain", "explain --tourist t003 --poi pier --json", "export --format gpx", "export --format csv"}
	} else if strings.HasPrefix(table, "evaluation") {
		return []string{"report --out -"}
	}
	if *everyEdit {
		return append(more, usual...)
	}
	return usual
}

var bareError = regexp.MustCompile(`sql:|Scan error|internal error|bug in tourkit|constraint failed|json: unsupported|template:|overflow`)

func (c cityUnderTest) survives(t *testing.T, table, statement string) {
	edited := c.copy(t)
	if edited.edit(statement) != nil {
		return // SQLite itself refuses it
	}
	for _, command := range readersOf(table) {
		if code, output := edited.call(strings.Fields(command)...); code != exitDone && (code == exitWrongCall || bareError.MatchString(output)) {
			t.Errorf("after %s, %s exits with %d: %.300s", statement, command, code, output)
		}
	}
}

func TestNoEditGivesAPanicOrABareError(t *testing.T) {
	t.Parallel()
	town := plannedTown(t)
	values := []string{"-900", "'text'", "9223372036854775807", "9e999", "NULL", "'NaN'", "1e308", "0", "0.5", "-9223372036854775808", "1e-320", "x'00ff'", "'{}'", "''"}
	tables := town.ask(`SELECT group_concat(name, ' ') FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'`)
	for table := range strings.FieldsSeq(tables) {
		if town.ask("SELECT count(*) FROM "+table) == "0" {
			continue
		}
		t.Run(table, func(t *testing.T) {
			town.survives(t, table, "DELETE FROM "+table)
			for i, column := range strings.Fields(town.ask(`SELECT group_concat(name, ' ') FROM pragma_table_info(?)`, table)) {
				for j, value := range values {
					if *everyEdit || j == i%4 {
						town.survives(t, table, fmt.Sprintf("UPDATE OR IGNORE %s SET %s = %s", table, column, value))
					}
				}
			}
		})
	}
}

func TestABadEditIsNamed(t *testing.T) {
	t.Parallel()
	town := plannedTown(t)
	for _, c := range []struct{ edit, command, want string }{
		{"UPDATE travel_times SET duration_s = -900", "solve", `travel_times (from_poi "keep", to_poi "park", mode "walking"): duration_s is -900; set it to 0 or more`},
		{"UPDATE travel_times SET duration_s = 60.5", "plan --budget 1h", `mode "walking"): duration_s is 60.5; set it to a whole number`},
		{"UPDATE pois SET lat = 'north' WHERE id = 'pier'", "stats", `pois (id "pier"): lat is 'north'; set it to a finite number`},
		{"UPDATE pois SET visit_minutes = -5 WHERE id = 'pier'", "build", `pois (id "pier"): visit_minutes is -5; set it`},
		{"UPDATE run_stops SET mbps = -9 WHERE tourist_id = 't002'", "report --out -", `run_stops (run_id "1", tourist_id "t002", position "1"): mbps is -9.0; set it`},
		{"UPDATE run_stops SET poi_id = 'gone'", "export", `run_stops (run_id "1", tourist_id "t001"): poi_id is "gone"`},
		{"UPDATE runs SET scenario = '{}'", "explain", `runs (id "1"): scenario is not as it was stored (a slot is 0 s long`},
		{"DELETE FROM city", "solve", "city: its one row has been deleted; put it back"},
	} {
		edited := town.copy(t)
		edited.check(edited.edit(c.edit))
		if code, output := edited.call(strings.Fields(c.command)...); code != exitBadInput || !strings.Contains(output, c.want) || !strings.Contains(output, filepath.Base(edited.path)) {
			t.Errorf("after %s, %s exits with %d: %.300s", c.edit, c.command, code, output)
		}
	}
}
