package programtest

import (
	"database/sql"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tourkit/cmd/tourkit/internal/cli"
	"tourkit/internal/shareddata"
)

// fieldCase is commands on a new database, and what they must lead to.
type fieldCase struct {
	// commands has one between each two semicolons. A word that starts with @ is a file in the case's folder, with %20 for a space.
	commands string
	// query's rows, with a space between them, must be want.
	query, want string
	// says is a pattern for all that the commands print.
	says string
}

const (
	poisThen   = "import pois @pois.csv; "
	photoCells = `SELECT concat_ws('|', user_id, datetime(taken_at, 'unixepoch'), printf('%.5f|%.5f', lat, lon)) FROM photos `
	tripCells  = `SELECT from_poi || '>' || to_poi || '=' || ifnull(duration_s, 'none') FROM travel_times `
	countPOIs  = `SELECT count(*) FROM pois`

	namedCategories = `SELECT name || '=' || category FROM pois ORDER BY name`
	walkMetres      = `SELECT DISTINCT round(distance_m) FROM travel_times`
)

// fieldCases are by folder, with anything after # to tell several apart.
var fieldCases = map[string]fieldCase{
	"osm-type":     {"import pois @museums.geojson", `SELECT DISTINCT category FROM pois`, "Museum", ""},
	"overpass-csv": {"import pois @export.tsv", `SELECT id || '=' || category FROM pois ORDER BY id`, "node/101=Attraction relation/102=Museum way/101=Museum", ""},
	"pages":        {"import photos @pages.jsonl", `SELECT id FROM photos`, "1 2 4 5", "4 added.* 1 rejected"},
	"two-cameras":  {"import photos @ana.csv --user ana; import photos @ben.csv --user ben", `SELECT user_id FROM photos`, "ana ana ben ben", ""},
	"exif-offset": {
		poisThen + "import photos @photos.csv --user u; build",
		`SELECT * FROM (SELECT time(taken_at, 'unixepoch') FROM photos ORDER BY 1) UNION ALL SELECT departed_at - arrived_at FROM visits WHERE position = 1`,
		"09:00:00 09:20:00 10:00:00 1200", "",
	},
	"mixed-zones":          {poisThen + "import photos @photos.csv", `SELECT count(*) FROM photos`, "4", "warning: .*user u mixes times with and without a time zone"},
	"zero-legs":            {poisThen + "import travel @travel.csv", `SELECT count(*) || '|' || min(duration_s) FROM travel_times`, "10|480", "impossible speed.* 2 rejected"},
	"no-route":             {poisThen + "import travel @travel.csv", tripCells + `WHERE duration_s IS NULL`, "1>2=none 1>4=none 2>1=none", " 0 rejected.* 0 rejected"},
	"hemisphere":           {poisThen + "import photos @photos.csv --user u", `SELECT count(*) FROM photos WHERE lon < 0`, "3", "photos.csv:4: 1 of 4 photos.* no hemisphere"},
	"no-ids":               {"import pois @museums.geojson; import pois @museums.geojson", countPOIs, "3", "3 added.* 3 unchanged"},
	"no-ids#null":          {"import pois @null-id.geojson; import pois @null-id.geojson", countPOIs, "3", "3 added.* 3 unchanged"},
	"check-ins#gowalla":    {"import photos @gowalla.txt", photoCells + `ORDER BY taken_at DESC LIMIT 1`, "0|2010-10-19 23:55:27|30.23591|-97.79514", "3 added"},
	"check-ins#foursquare": {"import photos @tsmc.txt", photoCells, "470|2012-04-03 18:00:09|40.71981|-74.00258", ""},
	"../cikm": {
		"import pois @poi-Toro.csv; import photos @traj-Toro.csv; build",
		`SELECT concat_ws('|', poi_id, departed_at - arrived_at, photos) FROM visits WHERE sequence_id = '2'`, "6|597|4", "7,607 added, 0 updated, 0 unchanged; 0 rejected",
	},
	"../cikm#Edinburgh": {"import dataset @ --city Edinburgh; build", visitsAreRows, "1", ""},
	"../cikm#Melbourne": {"import dataset @ --city Melbourne; build", visitsAreRows, "1", ""},
	"../cikm#Osaka":     {"import dataset @ --city Osaka; build", visitsAreRows, "1", ""},
	"theme-park":        {"import dataset @", countPOIs + ` UNION ALL SELECT count(*) FROM photos UNION ALL SELECT count(*) FROM travel_times`, "25 19 19", ""},
	"wikidata":          {"import pois @query.csv", `SELECT concat_ws('|', name, lat, lon) FROM pois WHERE id = 'Q157298'`, "Pergamonmuseum|52.521|13.396", " 0 rejected"},
	"takeout":           {"import photos @ --user u", photoCells, "u|2023-10-06 06:30:00|48.85837|2.29190", ""},
	"jpegs":             {"import photos @ --user u", photoCells + `WHERE id LIKE '%DSCN0010%'`, "u|2008-10-22 16:28:39|43.46745|11.88513", "3 added"},
	"exiftool-groups":   {"import photos @exif.csv --user u", photoCells + `WHERE id LIKE '%DSCN0029%'`, "u|2008-10-22 16:46:53|43.46824|11.88017", "3 added"},
	"matrices#osrm":     {poisThen + "import travel @osrm.json", tripCells, "1>2=480 2>1=500", ""},
	"matrices#r5r":      {poisThen + "import travel @r5r.csv", tripCells + `ORDER BY 1`, "1>2=480 1>3=6900 2>1=480 3>1=6900", ""},
	"kml-gpx#kmz":       {"import pois @Melb_POI.kmz", countPOIs + ` WHERE visit_minutes IS NULL`, "88", ""},
	"kml-gpx#gpx":       {"import pois @waypoints.gpx", countPOIs, "7", ""},
	"geopackage":        {"import pois @castelos_portugueses.gpkg --layer Rede_de_castelos_1350-1450", countPOIs + ` WHERE name <> ''`, "191", ""},
	"geopackage#both": {
		"import pois @castelos_portugueses.gpkg --layer geral; import pois @castelos_portugueses.gpkg --layer Rede_de_castelos_1350-1450",
		countPOIs, "412", "251 added.* 161 added", // The other 30 are in both layers.
	},
	"geoparquet":       {"import pois @example.parquet", `SELECT printf('%.0f|%.0f', lat, lon) FROM pois WHERE name = 'Tanzania'`, "-6|35", "5 added"},
	"keyed-json":       {"import pois @museums.json", `SELECT id FROM pois`, "DE-MUS-077614 DE-MUS-147119 DE-MUS-941119", ""},
	"names":            {"import pois @Saved%20Places.json", `SELECT name FROM pois ORDER BY 1`, "Bell Tower Tile Museum", ""},
	"same-spot":        {"import pois @sites.csv", `SELECT name FROM pois ORDER BY 1`, "Château des Brumes Jardin des Cloches Musée du Sel", "3 added.*not read +Commune"},
	"structured-hours": {"import pois @business.json", `SELECT opening_hours FROM pois WHERE name = 'Print Museum'`, "Tu 10:00-17:00; Sa 09:30-16:00", ""},
	"closed-places":    {"import pois @fsq.csv", `SELECT name FROM pois`, "Map Room", "1 closed for good"},
	"categories":       {"import pois @places.geojson", `SELECT category FROM pois`, "art_museum botanical_garden", ""},
	"upload-time":      {"import photos @observations.csv", `SELECT datetime(taken_at, 'unixepoch') FROM photos`, "2024-06-02 09:05:00 2024-06-02 10:40:00", ""},
	"nested-position":  {"import photos @checkins.json --user u", photoCells + `WHERE id = 'c1'`, "u|2024-06-02 10:00:00|51.50810|-0.12810", ""},
	"position-in-link": {"import pois @Saved%20Places.json", `SELECT lat || '|' || lon FROM pois WHERE name = ''`, "41.1401|-8.6099", "3 added"},
	"two-positions":    {"import pois @projected.geojson", `SELECT lat || '|' || lon FROM pois`, "48.15202|16.44011", ""},

	"matrix-mode":        {poisThen + "import travel @matrix.json", `SELECT mode FROM travel_times`, "driving driving", ""},
	"matrix-neighbours":  {poisThen + "import travel @matrix.json", tripCells + `ORDER BY 1`, "a>b=700 a>c=0 b>a=720 b>c=720 c>a=0 c>b=700", ""},
	"kml-routes":         {"import pois @map.kml", namedCategories, "Bell Tower=Views Tile Museum=Museums", "3 routes"},
	"equal-times":        {poisThen + "import photos @points.csv; build --min-visits 4", `SELECT count(*) FROM sequences WHERE dropped_reason IS NULL`, "4", ""},
	"wkt-axis":           {"import pois @pois.csv", `SELECT lat || '|' || lon FROM pois ORDER BY name`, "48.14|11.57 48.15|11.58", ""},
	"wkt-curves":         {"import pois @pois.csv", `SELECT DISTINCT printf('%.4f|%.4f', lat, lon) FROM pois WHERE name IN ('D', 'E', 'H')`, "48.1450|11.5750", "9 added"},
	"parquet#durations":  {poisThen + "import travel @timedelta-ns.parquet", tripCells + `ORDER BY 1`, "a>b=612 b>a=640", ""},
	"parquet#users":      {"import photos @hive", `SELECT user_id FROM photos ORDER BY 1`, "ana ben", ""},
	"parquet#categories": {"import pois @hive-pois", namedCategories, "PM=Museum PP=Park", ""},
	"parquet#spark":      {"import photos @spark-int96.parquet --time-zone Europe/Berlin", `SELECT time(taken_at, 'unixepoch') FROM photos`, "12:22:11", ""},
	"exif":               {"import photos @ --user u", `SELECT lat || '|' || lon FROM photos`, "-33.85|-70.21", "1 with no position"},
	"takeout-split":      {"import photos @takeout-001.zip @takeout-002.zip --user u", `SELECT count(*) FROM photos`, "3", "3 sidecars of photos in other parts"},
	"zip-readme":         {"import photos @observations.csv.zip", `SELECT datetime(taken_at, 'unixepoch') FROM photos`, "2024-06-02 09:05:00", ""},
	"popularity-ids":     {poisThen + "import popularity @figures.csv", `SELECT popularity FROM pois ORDER BY 1 DESC`, "100.0 50.5 25.75", ""},

	"osm-locations-on-ways": {"import osm @located.osm.pbf", walkMetres, "1202.0", ""},
	"osm-overpass-xml#skel": {"import osm @body-skel.osm", walkMetres, "1202.0", ""},
	"osm-overpass-xml#geom": {"import osm @geom.osm", walkMetres, "1202.0", ""},
	"osm-josm-bounds":       {"import osm @two-areas.osm", `SELECT box FROM streets`, "0.999,0.999,1.021,1.006", "2 of 2 sights"},
}

const visitsAreRows = `SELECT (count(*), sum(departed_at - arrived_at), sum(photos)) = (SELECT count(*), sum(stay_s), sum(photo_count) FROM photos)
	AND count(*) > 1000 AND NOT EXISTS (SELECT 1 FROM rejects) FROM visits`

func TestFilesFromTheField(t *testing.T) {
	t.Parallel()
	field := shareddata.Path(t, "field")
	for name, c := range fieldCases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder, _, _ := strings.Cut(name, "#")
			path := filepath.Join(t.TempDir(), "city.db")
			if said := c.run(t, filepath.Join(field, folder), path); !regexp.MustCompile("(?s)" + c.says).MatchString(said) {
				t.Errorf("nothing matches %q in:\n%s", c.says, said)
			}
			db, err := sql.Open("sqlite3", path)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = db.Close() }()
			var got string
			if err := db.QueryRow(`WITH rows (cell) AS (` + c.query + `) SELECT ifnull(group_concat(cell, ' '), '') FROM rows`).Scan(&got); err != nil || got != c.want {
				t.Errorf("got %q and error %v, want %q", got, err, c.want)
			}
		})
	}
}

func TestOlderDatumsFromTheFieldAreRefused(t *testing.T) {
	t.Parallel()
	for file, code := range map[string]string{"athens-4121.gpkg": "EPSG:4121", "tokyo-4301-towgs84.gpkg": "EPSG:4301"} {
		var said strings.Builder
		args := []string{"import", "pois", filepath.Join(shareddata.Path(t, "field"), "gpkg-datum", file), "--db", filepath.Join(t.TempDir(), "city.db")}
		exit := cli.Run(t.Context(), &cli.Env{Stdout: &said, Stderr: &said, Getenv: func(string) string { return "" }}, args)
		if exit == exitDone || !strings.Contains(said.String(), code) {
			t.Errorf("%s: exit code %d after:\n%s", file, exit, &said)
		}
	}
}

func (c fieldCase) run(t *testing.T, folder, db string) string {
	t.Helper()
	var said strings.Builder
	for command := range strings.SplitSeq(c.commands, ";") {
		args := append(strings.Fields(command), "--db", db)
		for i, arg := range args {
			if name, isFile := strings.CutPrefix(arg, "@"); isFile {
				args[i] = filepath.Join(folder, strings.ReplaceAll(name, "%20", " "))
			}
		}
		if code := cli.Run(t.Context(), &cli.Env{Stdout: &said, Stderr: &said, Getenv: func(string) string { return "" }}, args); code != exitDone {
			t.Fatalf("%s: exit code %d after:\n%s", command, code, &said)
		}
	}
	return said.String()
}
