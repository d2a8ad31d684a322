package geo

import (
	"strings"
	"testing"
)

func TestParseBox(t *testing.T) {
	box, err := ParseBox(" -0.2, 51.47 ,0,51.55")
	if err != nil || box != (Box{West: -0.2, South: 51.47, East: 0, North: 51.55}) || box.String() != "-0.2,51.47,0,51.55" {
		t.Errorf("got %v, %v", box, err)
	}
	for text, want := range map[string]string{
		"1,2,3":           "has 3 parts",
		"1,2,east,4":      `"east" is not a number`,
		"-34,151,-33,152": "longitude first",
		"NaN,2,3,4":       "off the globe",
		"1,4,3,2":         "south below north",
		"1,2,1,4":         "is empty",
	} {
		if _, err := ParseBox(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParseBox(%q) gave %v, want %q", text, err, want)
		}
	}
}

func TestContains(t *testing.T) {
	plain, across := Box{West: 1, South: 2, East: 3, North: 4}, Box{West: 179, South: 2, East: -179, North: 4}
	for _, c := range []struct {
		box   Box
		point Point
		want  bool
	}{
		{plain, Point{2, 1}, true}, {plain, Point{4, 3}, true}, {plain, Point{4.1, 2}, false}, {plain, Point{3, 0.9}, false},
		{across, Point{3, 180}, true}, {across, Point{3, -179.5}, true}, {across, Point{3, 0}, false}, {across, Point{1, 180}, false},
	} {
		if c.box.Contains(c.point) != c.want {
			t.Errorf("%v contains %v: got %t", c.box, c.point, !c.want)
		}
	}
}

func FuzzParseBox(f *testing.F) {
	f.Add("-0.2,51.47,0,51.55")
	f.Add("179,-1e1,-179,0x1p-2")
	f.Fuzz(func(t *testing.T, text string) {
		box, err := ParseBox(text)
		if err != nil {
			return
		}
		if again, err := ParseBox(box.String()); err != nil || again != box || !box.Contains(Point{box.South, box.West}) {
			t.Errorf("%q gave %v, then %v, %v", text, box, again, err)
		}
	})
}
