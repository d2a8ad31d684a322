//go:build unix

package main

import (
	"encoding/csv"
	"errors"
	"io"
	"os"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"

	"tourkit/internal/atomicfile"
)

// parquetPhoto has the types that DuckDB or pandas would give the CSV's columns.
type parquetPhoto struct {
	ID       int64    `parquet:"id,optional"`
	User     string   `parquet:"user_id,optional,dict"`
	Taken    int64    `parquet:"taken_at,optional,timestamp(microsecond:local)"`
	Lat      *float64 `parquet:"lat"`
	Lon      *float64 `parquet:"lon"`
	Accuracy int64    `parquet:"accuracy,optional,dict"`
}

// rowGroupSize is DuckDB's.
const rowGroupSize = 122_880

// writeParquet copies the photos of writeCity to a Parquet file.
func writeParquet(csvFile, parquetFile string) error {
	input, err := os.Open(csvFile)
	if err != nil {
		return err
	}
	defer func() { _ = input.Close() }()
	rows := csv.NewReader(input)
	if _, err := rows.Read(); err != nil {
		return err
	}
	return atomicfile.Write(parquetFile, func(w io.Writer) error {
		out := parquet.NewGenericWriter[parquetPhoto](w, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(rowGroupSize))
		for {
			photo, err := readPhoto(rows)
			if errors.Is(err, io.EOF) {
				return out.Close()
			} else if err != nil {
				return err
			}
			if _, err := out.Write([]parquetPhoto{photo}); err != nil {
				return err
			}
		}
	})
}

func readPhoto(rows *csv.Reader) (parquetPhoto, error) {
	cells, err := rows.Read()
	if err != nil {
		return parquetPhoto{}, err
	}
	id, errID := strconv.ParseInt(cells[0], 10, 64)
	taken, errTaken := time.Parse(time.DateTime, cells[2])
	lat, errLat := strconv.ParseFloat(cells[3], 64)
	lon, errLon := strconv.ParseFloat(cells[4], 64)
	accuracy, errAccuracy := strconv.ParseInt(cells[5], 10, 64)
	return parquetPhoto{id, cells[1], taken.UnixMicro(), &lat, &lon, accuracy}, errors.Join(errID, errTaken, errLat, errLon, errAccuracy)
}
