package programtest

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"tourkit/internal/shareddata"
	"tourkit/solve"
	"tourkit/solve/evaluate"
)

var paperCities = []string{"London", "Melbourne", "Osaka", "Perth", "Toronto"}

// paperEvaluation builds the five cities, and gives the command line that evaluates the authors' cohorts.
func paperEvaluation(tb testing.TB) []string {
	args := []string{"evaluate", "--model", "paper", "--no-store", "--json"}
	for _, city := range paperCities {
		dataset, db := shareddata.Path(tb, "plustour", city), filepath.Join(tb.TempDir(), city+".db")
		outputOf(tb, "import", "dataset", dataset, "--db", db)
		outputOf(tb, "build", "--db", db)
		args = append(args, "--db", db, "--cohort", filepath.Join(dataset, "cohort.csv"))
	}
	return args
}

func TestThePapersFifteenCells(t *testing.T) {
	t.Parallel()
	var document struct {
		Cities []struct {
			Results []evaluate.Table
			Trials  []evaluate.Trial
		}
	}
	if err := json.Unmarshal([]byte(outputOf(t, paperEvaluation(t)...)), &document); err != nil {
		t.Fatal(err)
	}
	for i, city := range paperCities {
		for j, table := range document.Cities[i].Results[:3] {
			ae := table.Rows[0].AE.Mean
			if papers, documented := documentedAE(t, city, table.Scenario); ae <= papers || math.Abs(ae-documented) > 0.005 {
				t.Errorf("%s, %s: AE is %.3f; the paper has %.3f, and docs/evaluation.md says ours is %.3f", city, table.Scenario, ae, papers, documented)
			}
			ours, baseline := document.Cities[i].Trials[3*j], document.Cities[i].Trials[3*j+1]
			if ours.Status != solve.Relaxed && baseline.Status != solve.Relaxed && ours.Objective < baseline.Objective-1e-9 {
				t.Errorf("%s, %s: the objective %v is below RA-PersTour's %v", city, table.Scenario, ours.Objective, baseline.Objective)
			}
		}
	}
}

// documentedAE reads +Tour's AE, the paper's and ours, from the first table of results in the docs.
func documentedAE(t *testing.T, city, scenario string) (papers, ours float64) {
	page, err := os.ReadFile("../../../../docs/evaluation.md")
	if err != nil {
		t.Fatal(err)
	}
	row := regexp.MustCompile(`\| ` + city + ` \| ` + scenario + ` \| ([.\d]+) / [.\d]+ \| ([.\d]+)`).FindStringSubmatch(string(page))
	if row == nil {
		t.Fatalf("docs/evaluation.md has no row for %s, %s", city, scenario)
	}
	papers, _ = strconv.ParseFloat(row[1], 64)
	ours, _ = strconv.ParseFloat(row[2], 64)
	return papers, ours
}

func BenchmarkThePapersFifteenCells(b *testing.B) {
	args := paperEvaluation(b)
	for b.Loop() {
		outputOf(b, args...)
	}
}
