package table

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"

	"tourkit/geo"
)

func parquetOf[T any](t testing.TB, rows []T, options ...parquet.WriterOption) string {
	t.Helper()
	var file bytes.Buffer
	if err := parquet.Write(&file, rows, options...); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

type plainPlace struct {
	Lat float64 `parquet:"lat"`
	Lon float64 `parquet:"lon"`
}

type sides struct {
	West  float32 `parquet:"xmin"`
	East  float32 `parquet:"xmax"`
	South float32 `parquet:"ymin"`
	North float32 `parquet:"ymax"`
}

type label struct {
	Primary string   `parquet:"primary"`
	Others  []string `parquet:"others,list"`
}

type overturePlace struct {
	Geometry []byte  `parquet:"geometry"`
	Box      sides   `parquet:"bbox"`
	Names    *label  `parquet:"names"`
	Sources  []label `parquet:"sources,list"`
}

func overtureAt(lon, lat float32) overturePlace {
	return overturePlace{Geometry: wkb.MustMarshal(orb.Point{float64(lon), float64(lat)}), Box: sides{lon, lon, lat, lat}}
}

func TestParquetValues(t *testing.T) {
	type typed struct {
		Lat     float64   `parquet:"lat"`
		Lon     float32   `parquet:"lon"`
		Exact   float64   `parquet:"exact"`
		Instant time.Time `parquet:"instant,timestamp(microsecond)"`
		Clock   int64     `parquet:"clock,timestamp(millisecond:local)"`
		Date    int32     `parquet:"date,date"`
		Decimal int64     `parquet:"decimal,decimal(3:9)"`
		Large   uint64    `parquet:"large"`
		Absent  *string   `parquet:"absent"`
		Name    string    `parquet:"name,dict"`
	}
	row := typed{-0.1275, 51.3, 1.0 / 3, time.Date(2020, 5, 2, 10, 0, 1, 5000, time.UTC), -1, 365, -50, 1 << 63, nil, "é"}
	for _, codec := range []compress.Codec{&parquet.Snappy, &parquet.Zstd, &parquet.Gzip, &parquet.Brotli, &parquet.Lz4Raw} {
		wantAll(t, places, parquetOf(t, []typed{row}, parquet.Compression(codec)), nil,
			"1:-0.1275|51.3|0.3333333333333333|2020-05-02T10:00:01Z|1969-12-31T23:59:59|1971-01-01|-0.05|9223372036854775808||é")
	}
}

func TestParquetNestedColumns(t *testing.T) {
	first := overtureAt(1, 2)
	first.Names, first.Sources = &label{"A", []string{"x", "y"}}, []label{{Primary: "s"}, {Primary: "t"}}
	content := parquetOf(t, []overturePlace{first, {}, {Geometry: []byte{1, 1}}})
	wantAll(t, places, zipped("part-0.parquet", content, "_SUCCESS", ""), skips{skipOtherFile: 1}, "1:2|1|1|1|2|2|A|x;y|s|", "2:||0|0|0|0||||", "3:bad")
	var missed *NoHeaderError
	_, err := rowsOf(strings.NewReader(content), idAndName)
	if want := "geometry.lat geometry.lon bbox.xmin bbox.xmax bbox.ymin bbox.ymax names.primary names.others sources[0].primary sources[0].others"; !errors.As(err, &missed) || strings.Join(missed.Names, " ") != want {
		t.Errorf("got %#v", err)
	}

	type tagged struct {
		plainPlace
		Tags map[string]string `parquet:"tags"`
	}
	wantAll(t, places, parquetOf(t, []tagged{{plainPlace{1, 2}, map[string]string{"name": "A"}}, {plainPlace{3, 4}, nil}}), nil, "1:lat=1|lon=2|tags.name=A", "2:lat=3|lon=4")
}

func TestGeoArrow(t *testing.T) {
	type vertex struct {
		X float64 `parquet:"x"`
		Y float64 `parquet:"y"`
	}
	type area struct {
		Rings [][]vertex `parquet:"outline,list"`
	}
	holed := area{[][]vertex{{{0, 0}, {4, 0}, {4, 4}, {0, 4}}, {{0, 0}, {2, 0}, {2, 4}, {0, 4}}}}
	described := parquet.KeyValueMetadata("geo", `{"primary_column":"outline","columns":{"outline":{"encoding":"polygon"}}}`)
	wantAll(t, places, parquetOf(t, []area{holed, {}}, described), nil, "1:2|3", "2:|")
}

func TestRowGroupsOutsideTheBoxAreCounted(t *testing.T) {
	options, pairs := places, parquet.MaxRowsPerRowGroup(2)
	options.Box = &geo.Box{West: 4, South: 0, East: 6, North: 9}
	wantAll(t, options, parquetOf(t, []plainPlace{{1, 1}, {1, 2}, {1, 3}, {1, 4}, {20, 5}}, pairs), skips{SkipOutside: 3}, "3:1|3", "4:1|4")
	shaped := parquetOf(t, []overturePlace{overtureAt(1, 1), overtureAt(2, 1), overtureAt(5, 1)}, pairs)
	wantAll(t, options, shaped, skips{SkipOutside: 2}, "3:1|5|5|5|1|1||||")
	options.Box = &geo.Box{West: 4, South: 0, East: -170, North: 9}
	wantAll(t, options, shaped, skips{SkipOutside: 2}, "3:1|5|5|5|1|1||||")
}

func TestParquetThatCannotBeRead(t *testing.T) {
	long := overtureAt(1, 1)
	long.Names = &label{Primary: strings.Repeat("x", maxRecord)}
	projected := parquet.KeyValueMetadata("geo", `{"primary_column":"geometry","columns":{"geometry":{"encoding":"WKB",
		"crs":{"type":"ProjectedCRS","name":"RD New","id":{"authority":"EPSG","code":28992}}}}}`)
	for content, part := range map[string]string{
		parquetOf(t, []overturePlace{{}}, projected): `"RD New (EPSG:28992)", not in WGS 84 degrees; convert it with: ogr2ogr`,
		parquetOf(t, []overturePlace{{}, long}):      "f:2: the line or record is longer",
		parquetOf(t, []plainPlace{{}})[:99]:          "cut short",
	} {
		if _, err := rowsOf(strings.NewReader(content), places); err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want %q", err, part)
		}
	}
}

func TestCancellingStopsEachFormat(t *testing.T) {
	for _, content := range []string{parquetOf(t, make([]plainPlace, 3000)), sampleGPX, zipped("a.jpg.json", sidecar("a.jpg", 1), "b.jpg.json", sidecar("b.jpg", 1))} {
		ctx, cancel := context.WithCancel(t.Context())
		if err := Read(ctx, "f", strings.NewReader(content), places, func(*Row) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
			t.Errorf("%.20q: got %v", content, err)
		}
	}
}

func FuzzParquet(f *testing.F) {
	place := overtureAt(1, 2)
	place.Sources = []label{{"s", []string{"x"}}}
	f.Add(parquetOf(f, []overturePlace{place, {}}))
	f.Add(parquetOf(f, []plainPlace{{1, 2}}, parquet.Compression(&parquet.Snappy)))
	f.Fuzz(wantRowsOrRefusal)
}
