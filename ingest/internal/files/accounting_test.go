package files_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"database/sql"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/citydb"
)

// shot is a record that may lack its position or its time.
type shot struct {
	ID    string `parquet:"id"`
	Taken string `parquet:"taken_at"`
	Lat   string `parquet:"lat"`
	Lon   string `parquet:"lon"`
}

// randomShots has good, bad, distant, repeated and conflicting records. Those that
// are good come last, and outnumber the bad.
func randomShots(random *rand.Rand) (shots []shot, good int) {
	odd := 1 + random.IntN(8)
	for i := range 2*odd + 1 {
		s := shot{fmt.Sprint("s", i), fmt.Sprintf("2013-07-16T10:%02d:%02dZ", i, random.IntN(60)), "51.5033", "-0.1195"}
		if i >= odd {
			shots, good = append(shots, s), good+1
			continue
		}
		switch random.IntN(5) {
		case 0:
			s.Lat, s.Lon = "", ""
		case 1:
			s.Taken = ""
		case 2:
			s.Lat = "48.8"
		case 3:
			s.ID, s.Taken = "twin", "2013-07-16T09:00:00Z"
		default:
			s.ID = "twin"
		}
		shots = append(shots, s)
	}
	return shots, good
}

func each(shots []shot, between string, write func(shot) string) string {
	parts := make([]string, len(shots))
	for i, s := range shots {
		parts[i] = write(s)
	}
	return strings.Join(parts, between)
}

func (s shot) json() string {
	if s.Lat == "" {
		return fmt.Sprintf(`{"id":%q,"taken_at":%q}`, s.ID, s.Taken)
	}
	return fmt.Sprintf(`{"id":%q,"taken_at":%q,"lat":%s,"lon":%s}`, s.ID, s.Taken, s.Lat, s.Lon)
}

// located gives text in which the position stands for %[1]s and %[2]s, or else the other.
func (s shot) located(format, otherwise string) string {
	if s.Lat == "" {
		return otherwise
	}
	return fmt.Sprintf(format, s.Lat, s.Lon)
}

func shotsAsCSV(shots []shot) string {
	return "id,taken_at,lat,lon\n" + each(shots, "\n", func(s shot) string { return strings.Join([]string{s.ID, s.Taken, s.Lat, s.Lon}, ",") }) + "\n"
}

func textFormats(shots []shot) map[string]string {
	page := func(shots []shot) string { return `{"photos":{"photo":[` + each(shots, ",", shot.json) + "]}}\n" }
	key := 0
	return map[string]string{
		"CSV": shotsAsCSV(shots), "JSON": "[" + each(shots, ",", shot.json) + "]", "JSON Lines": each(shots, "\n", shot.json),
		"pages": page(shots[:1]) + page(shots[1:2]) + page(shots[2:]),
		"keyed": "{" + each(shots, ",", func(s shot) string { key++; return fmt.Sprintf(`"k%d":%s`, key, s.json()) }) + "}",
		"GeoJSON": `{"type":"FeatureCollection","features":[` + each(shots, ",", func(s shot) string {
			return fmt.Sprintf(`{"type":"Feature","properties":{"id":%q,"taken_at":%q},"geometry":%s}`, s.ID, s.Taken, s.located(`{"type":"Point","coordinates":[%[2]s,%[1]s]}`, "null"))
		}) + "]}",
		"KML": "<kml><Document>" + each(shots, "\n", func(s shot) string {
			return "<Placemark><TimeStamp><when>" + s.Taken + "</when></TimeStamp>" + s.located("<Point><coordinates>%[2]s,%[1]s</coordinates></Point>", "") + "</Placemark>"
		}) + "</Document></kml>",
		"GPX": "<gpx>" + each(shots, "\n", func(s shot) string {
			return "<wpt" + s.located(` lat="%s" lon="%s"`, "") + "><time>" + s.Taken + "</time></wpt>"
		}) + "</gpx>",
	}
}

func binaryFormats(t *testing.T, shots []shot) map[string]string {
	t.Helper()
	var packed, columns, sheet, takeout bytes.Buffer
	packer, book, archive := gzip.NewWriter(&packed), excelize.NewFile(), zip.NewWriter(&takeout)
	path := filepath.Join(t.TempDir(), "shots.gpkg")
	db, err := sql.Open("sqlite3", path)
	check := func(_ any, failure error) { err = errors.Join(err, failure) }
	check(packer.Write([]byte(shotsAsCSV(shots))))
	check(db.Exec(`PRAGMA synchronous = OFF; CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition);
		CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id); CREATE TABLE shots (id, taken_at, lat, lon);
		CREATE TABLE gpkg_contents AS SELECT 'shots' AS table_name, 'attributes' AS data_type`))
	check(nil, book.SetSheetRow("Sheet1", "A1", &[]string{"id", "taken_at", "lat", "lon"}))
	for i, s := range shots {
		check(nil, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+2), &[]string{s.ID, s.Taken, s.Lat, s.Lon}))
		check(db.Exec(`INSERT INTO shots VALUES (?, ?, ?, ?)`, s.ID, s.Taken, s.Lat, s.Lon))
		member, _ := archive.Create(fmt.Sprintf("Takeout/%d.jpg.json", i))
		check(fmt.Fprintf(member, `{"title":"%s.jpg","photoTakenTime":{"timestamp":"1374011485"},"geoData":%s}`, s.ID, s.located(`{"latitude":%s,"longitude":%s}`, "{}")))
	}
	check(nil, errors.Join(packer.Close(), parquet.Write(&columns, shots, parquet.MaxRowsPerRowGroup(2)), book.Write(&sheet), archive.Close(), db.Close()))
	layers, readErr := os.ReadFile(path)
	if check(nil, readErr); err != nil {
		t.Fatal(err)
	}
	return map[string]string{"gzip": packed.String(), "Parquet": columns.String(), "xlsx": sheet.String(), "Takeout": takeout.String(), "GeoPackage": string(layers)}
}

func TestEveryRecordIsAccountedFor(t *testing.T) {
	options := reader.Options{User: "ann", Box: &geo.Box{West: -1, South: 51, East: 1, North: 52}}
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		for seed := range uint64(20) {
			shots, good := randomShots(rand.New(rand.NewPCG(seed, 12)))
			for _, formats := range []map[string]string{textFormats(shots), binaryFormats(t, shots)} {
				for format, content := range formats {
					result, err := files.Import(t.Context(), tx, tourkit.KindPhotos, []reader.Source{filestest.Source(content)}, options)
					loaded := result.Added + result.Updated + result.Unchanged
					all := loaded + result.Rejected
					for _, skipped := range result.Skipped {
						all += skipped
					}
					if err != nil || all != len(shots) || loaded < good {
						t.Errorf("seed %d, %s: %d records, of which %d are good, gave %+v, %v and error %v", seed, format, len(shots), good, result.Counts, result.Skipped, err)
					}
				}
			}
		}
	})
}
