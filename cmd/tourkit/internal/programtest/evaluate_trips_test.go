package programtest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tourkit/internal/shareddata"
	"tourkit/solve/evaluate"
)

func TestTheDocumentedFiguresOnTheCIKMCities(t *testing.T) {
	t.Parallel()
	args := []string{"evaluate", "--protocol", "trips", "--json"}
	for _, city := range []string{"Edinburgh", "Melbourne", "Osaka", "Toronto"} {
		db := filepath.Join(t.TempDir(), city+".db")
		outputOf(t, "import", "dataset", shareddata.Path(t, "cikm"), "--city", city, "--db", db)
		outputOf(t, "build", "--db", db, "--max-duration", "48h", "--min-visits", "1")
		args = append(args, "--db", db)
	}
	var document struct{ Cities []evaluate.TripsEvaluation }
	if err := json.Unmarshal([]byte(outputOf(t, args...)), &document); err != nil {
		t.Fatal(err)
	}
	for _, city := range document.Cities {
		if city.TrainingCity != "" {
			t.Errorf("a city of the benchmark is taken for %s", city.TrainingCity)
		}
	}
	page, err := os.ReadFile("../../../../docs/evaluation.md")
	if err != nil {
		t.Fatal(err)
	}
	for i, result := range document.Cities[0].Results {
		row := "| " + result.Predictor.Label() + " |"
		for _, city := range document.Cities {
			row += strings.ReplaceAll(fmt.Sprintf(" %.3f / %.3f |", city.Results[i].F1.Mean, city.Results[i].PairsF1.Mean), " 0.", " .")
		}
		if !strings.Contains(string(page), row) {
			t.Errorf("docs/evaluation.md lacks the row %s", row)
		}
	}
}
