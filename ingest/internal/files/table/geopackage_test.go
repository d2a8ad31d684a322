package table

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// geoPackage has the layer pois, in a system, and whatever more adds.
func geoPackage(t *testing.T, system int, more string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.gpkg")
	db, err := sql.Open("sqlite3", path)
	if err != nil {
		t.Fatal(err)
	}
	_, err = db.Exec(fmt.Sprintf(`PRAGMA synchronous = OFF; PRAGMA page_size = 512;
		CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition);
		INSERT INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'EPSG', 4326, ''), ('British grid', 27700, 'EPSG', 27700, 'PROJCS["OSGB",GEOGCS[]]');
		CREATE TABLE gpkg_contents (table_name, data_type);
		CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
		INSERT INTO gpkg_contents VALUES ('pois', 'features'), ('map', 'tiles');
		INSERT INTO gpkg_geometry_columns VALUES ('pois', 'geom', %d);
		CREATE TABLE pois (geom POINT, name TEXT, seen DATETIME, picture BLOB);
		INSERT INTO pois VALUES (x'47500001E61000000101000000000000000000F03F0000000000000040', 'A', '2020-05-02T10:00:00', x'00'),
			(NULL, 'B', NULL, NULL), (x'475000', 'C', NULL, NULL);`, system) + more)
	if err = errors.Join(err, db.Close()); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestGeoPackageLayers(t *testing.T) {
	const odd = "it's `a\"; --"
	second := func(columns string) string {
		return fmt.Sprintf(`CREATE TABLE [%s] (%s); INSERT INTO [%[1]s] VALUES (0.00001, 4); INSERT INTO gpkg_contents VALUES ('%[3]s', 'attributes')`,
			odd, columns, strings.ReplaceAll(odd, "'", "''"))
	}
	wantAll(t, places, gzipped(geoPackage(t, 4326, second("a, b"))), skips{skipOtherLayer: 1}, "1:A|2020-05-02T10:00:00|2|1", "2:B|||", "3:bad")

	both, options := geoPackage(t, 4326, second("lat, lon")), places
	for _, options.Layer = range []string{"", "castles"} {
		var choice *LayerError
		if _, err := rowsOf(strings.NewReader(both), options); !errors.As(err, &choice) || !slices.Equal(choice.Layers, []string{odd, "pois"}) {
			t.Errorf("layer %q: got %v", options.Layer, err)
		}
	}
	options.Layer = odd
	wantAll(t, options, both, skips{skipOtherLayer: 3}, "1:0.00001|4")
}

func TestGeoPackagesThatCannotBeRead(t *testing.T) {
	for content, part := range map[string]string{
		geoPackage(t, 27700, ""):                        `"British grid (EPSG:27700)", not in WGS 84 degrees; convert it with: ogr2ogr -t_srs EPSG:4326 converted.geojson f pois`,
		geoPackage(t, 4326, "DROP TABLE gpkg_contents"): "no GeoPackage", geoPackage(t, 4326, "")[:1500]: "damaged",
		geoPackage(t, 4326, "UPDATE pois SET name = hex(zeroblob(2200000)) WHERE name = 'B'"): "f:2: the line or record is longer",
	} {
		_, err := rowsOf(strings.NewReader(content), places)
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want %q", err, part)
		}
	}
}

func TestAGeoPackageIsLeftAsItIs(t *testing.T) {
	content, path := geoPackage(t, 4326, "PRAGMA journal_mode = WAL"), filepath.Join(t.TempDir(), "a #1%.gpkg")
	rows := 0
	err := errors.Join(os.WriteFile(path, []byte(content), 0o600), ReadPath(t.Context(), path, places, func(*Row) error { rows++; return nil }))
	after, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(filepath.Dir(path)); err != nil || rows != 3 || len(files) != 1 || string(after) != content {
		t.Errorf("got %d rows, the files %v, %v", rows, files, err)
	}
}
