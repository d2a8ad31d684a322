package parquetfile

import (
	"math"
	"strconv"
	"testing"
)

func FuzzAppendDouble(f *testing.F) {
	for _, seed := range []float64{0, 100, -0.1275, 51.5000001, 1e-7, 1e-8, 9999999.9999999, 1e300, math.NaN()} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, number float64) {
		for _, n := range []float64{number, math.Round(number*1e6) / 1e6} {
			if got, want := string(appendDouble(nil, n)), strconv.FormatFloat(n, 'f', -1, 64); got != want && want != "-0" {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	})
}

func TestAPageUnpacksNoFurtherThanItsHeaderSays(t *testing.T) {
	for _, codec := range boundedCodecs() {
		packed, err := codec.Encode(nil, make([]byte, 1<<16))
		if _, tooLarge := codec.Decode(make([]byte, 100), packed); err != nil || tooLarge == nil {
			t.Errorf("%s: got %v and %v", codec, err, tooLarge)
		}
	}
}
