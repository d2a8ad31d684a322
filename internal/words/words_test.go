package words_test

import (
	"testing"

	"tourkit/internal/words"
)

func TestFormats(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{words.Count(-123456), "-123,456"},
		{words.Plural(1, "stop"), "1 stop"},
		{words.Plural(1200, "stop"), "1,200 stops"},
		{words.Duration(59), "59s"},
		{words.Duration(3590), "1h"},
		{words.Duration(3900), "1h05m"},
		{words.Clock(34259), "09:30"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
