package term_test

import (
	"strings"
	"testing"

	"tourkit/cmd/tourkit/internal/term"
)

func TestFormats(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{term.Clean("a\x1b[2Jb\nc\u202e"), "a\ufffd[2Jb c\ufffd"},
		{term.Shorten("大阪城公園", 7), "大阪城…"},
		{term.Shorten("Tower", 5), "Tower"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestTableAlignsWideCharacters(t *testing.T) {
	table := term.Table{Right: []int{1}}
	table.Row("大阪城", "7")
	table.Row("Zoo", "120")
	var out strings.Builder
	table.Print(&out)
	if want := "大阪城    7\nZoo     120\n"; out.String() != want {
		t.Errorf("got\n%swant\n%s", &out, want)
	}
}
