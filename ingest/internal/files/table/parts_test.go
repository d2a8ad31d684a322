package table

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestAPhotoAndItsSidecarInDifferentPartsCountOnce(t *testing.T) {
	const folder = "Takeout/Google Photos/2020/"
	located, dir := jpeg("2020:05:02 12:00:00", ""), t.TempDir()
	var paths []string
	for name, content := range map[string]string{
		"1.zip": zipped(folder+"a.jpg", located, folder+"b.jpg.json", sidecar("b.jpg", 0)),
		"2.zip": zipped(folder+"a.jpg.json", sidecar("a.jpg", 1)),
		"3.zip": zipped(folder+"b.jpg", located, folder+"a-edited.jpg", located),
	} {
		paths = append(paths, filepath.Join(dir, name))
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	options, counted := places, skips{}
	options.Parts, options.Skip = NewParts(paths), func(reason string, records int) { counted[reason] += records }
	options.Warn = func(message string) { t.Error(message) }
	var rows []string
	for _, path := range paths {
		if err := ReadPath(t.Context(), path, options, func(row *Row) error { rows = append(rows, strings.Join(row.Cells, " ")); return nil }); err != nil {
			t.Fatal(err)
		}
	}
	slices.Sort(rows)
	want := []string{"a.jpg@1588413600 2020-05-02T10:00:00Z 1 1", "b.jpg@1588413600 2020-05-02T10:00:00Z -1.5 -2"}
	if !slices.Equal(rows, want) || !maps.Equal(counted, skips{skipElsewhere: 2, skipCopy: 1}) {
		t.Errorf("got %q, %v", rows, counted)
	}
	wantAll(t, places, zipped("1/"+folder+"a.jpg", located, "2/"+folder+"a.jpg.json", sidecar("a.jpg", 1)), nil, "0:a.jpg@1588413600|2020-05-02T10:00:00Z|1|1")
}

func TestATableIsFoundAmongItsDocuments(t *testing.T) {
	wantAll(t, idAndName, zipped("README.txt", "id,name\nof,columns", "data/pois.csv", sample, "LICENSE", "", "guide.pdf", ""), skips{skipOtherFile: 3}, "2:1|Café")
	wantRefusal(t, strings.NewReader(zipped("README", "", "a.csv", sample, "b.csv", sample)), "holds 3 files")
}
