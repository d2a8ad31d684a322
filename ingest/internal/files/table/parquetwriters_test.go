package table

import (
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
)

func TestParquetIsReadAsItsWriterMeant(t *testing.T) {
	type timed struct {
		Lat   int64            `parquet:"lat"`
		Lon   int64            `parquet:"lon"`
		Milli int64            `parquet:"ms"`
		Micro int64            `parquet:"us"`
		Plain int64            `parquet:"n"`
		At    deprecated.Int96 `parquet:"at"`
	}
	// Polars wrote this for two durations, ms and us, and a whole number, n.
	const arrow = "/////9MAAAAEAAAA8v///xQAAAAEAAEAAAAKAAsACAAKAAQA+P///wwAAAAIAAgAAAAEAAMAAABsAAAAPAAAAAQAAACM////KAAAABAAAAAIAAAAAQIAAAAAAAD0////QAAAAAEAAAAI" +
		"AAkABAAIAAEAAABuAAAAwP///yAAAAAQAAAACAAAAAESAAAAAAAA+v///wIABgAGAAQAAgAAAHVzAADs////LAAAACAAAAAYAAAAARIAABAAEgAEABAAEQAIAAAADAAAAAAA/P///wQABAACAAAAbXMA"
	rows := []timed{{1, 2, 1500, 1500, 1500, deprecated.Int96{0, 0, 2_440_589}}}
	for _, c := range []struct{ key, value, want string }{
		{"ARROW:schema", arrow, "1.5s|0.0015s|1500|1970-01-02T00:00:00"},
		{"ARROW:schema", arrow[:80], "1500|1500|1500|1970-01-02T00:00:00"},
		{"pandas", `{"columns":[{"name":"n","numpy_type":"timedelta64[s]"}]}`, "1500|1500|1500s|1970-01-02T00:00:00"},
		{"org.apache.spark.version", "3.5.0", "1500|1500|1500|1970-01-02T00:00:00Z"},
	} {
		wantAll(t, places, parquetOf(t, rows, parquet.KeyValueMetadata(c.key, c.value)), nil, "1:1|2|"+c.want)
	}
}

func TestHivesFolderNamesAreColumns(t *testing.T) {
	part := parquetOf(t, []plainPlace{{1, 2}})
	wantAll(t, places, zipped("name=A%2FB/lat=9/0.parquet", part, "name=__HIVE_DEFAULT_PARTITION__/0.parquet", part), nil, "1:1|2|A/B", "1:1|2|")
}
