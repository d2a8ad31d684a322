package popularity

import (
	"slices"
	"testing"

	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
)

func TestIDsThatASpreadsheetChangedStillMatch(t *testing.T) {
	layout, _ := NewLayout(nil)
	r := NewReader([]citydb.Item{{POI: "1"}, {POI: "12110"}, {POI: "7"}, {POI: "7.0"}}, layout)
	header := &table.Header{Names: []string{"id", "popularity"}, Separator: ','}
	for _, id := range []string{"1.0", "12,110", "7.0", "7.5"} {
		if err := r.Visit(&table.Row{Header: header, Cells: []string{id, "8"}}); err != nil {
			t.Fatal(err)
		}
	}
	if want := []string{"1", "12110", "7.0"}; !slices.Equal(r.order, want) || r.Others != 1 {
		t.Errorf("got %q and %d others", r.order, r.Others)
	}
}
