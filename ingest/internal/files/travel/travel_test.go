// Package travel_test
package travel_test

import (
	"fmt"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/travel"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

func TestTripsInEveryUnit(t *testing.T) {
	for _, content := range []string{
		"from_poi,to_poi,duration_s,distance_m\n1,2,1800,2200", "From,To,Time (min),Distance (km)\n1.0,2E+00,30,2.2",
		"origin;destination;duration;distance\nLondon Eye;british museum;0:30:00;2,2 km", "from,to,minutes,distance\n,,,km\n1,2,30,2.2",
		"from,to,duration,distance\n1,2,PT30M,2200",
		`[{"fromPOIid":1,"fromPOIName":"x","toPOIid":2,"duration":1799.6,"distance":2200}]`,
		`{"from":1,"to":2,"duration":{"text":"30 mins","value":1800},"distance":{"text":"2.2 km","value":2200}}`,
	} {
		filestest.Expect(t, filestest.Trips(t, content, reader.Options{}), "1>2 1800s 2200")
	}
	filestest.Expect(t, filestest.Trips(t, "from,to,x\n1,2,30", reader.Options{Columns: map[string]string{"duration_min": "x"}}), "1>2 1800s -")
	filestest.Expect(t, filestest.Trips(t, "from,to,duration (weeks)\n1,2,30", reader.Options{}), "refused f:1: there is no column for duration_s…")
}

func TestAFileOfTripsHasOneMode(t *testing.T) {
	modeOf := func(rows string, options reader.Options) string {
		return filestest.Transcript(t, travel.Kind(filestest.Hamlet, ""), filestest.Source("from,to,duration,Travel mode\n"+rows), options, func(trip citydb.Trip) string { return trip.Mode })
	}
	filestest.Expect(t, modeOf("1,2,600,DRIVE\n2,1,600,car", reader.Options{}), "driving", "driving")
	filestest.Expect(t, modeOf("1,2,600,foot\n2,1,100,car", reader.Options{}), "refused f:3: …by driving, but line 2 is by walking…columns.mode = …")
	filestest.Expect(t, modeOf("1,2,600,ferry", reader.Options{}), `refused f:2: the mode "ferry" is not…`)
	filestest.Expect(t, modeOf("1,2,600,foot\n2,1,100,ferry", reader.Options{Columns: map[string]string{"mode": ""}}), "", "")
}

func TestPersTourCostsAreMetres(t *testing.T) {
	filestest.Expect(t, filestest.Trips(t, "from;to;cost;profit\n1;2;1070;5", reader.Options{}), "1>2 about 1000s 1070")
	filestest.Expect(t, filestest.Trips(t, "from;to;cost\n1;2;1070", reader.Options{}), "1>2 about 1000s 1070", "warning …read as metres…columns.duration_s = …cost…")
	filestest.Expect(t, filestest.Trips(t, "from;to;cost\n1;2;1070", reader.Options{Columns: map[string]string{"duration_s": "cost"}}), "1>2 1070s -")
}

func TestBadTripsAndNoRoute(t *testing.T) {
	filestest.Expect(t, filestest.Trips(t, "from,to,duration\n1,2,\n2,1,0\n1,1,0\n1,3,-5\n1,3,soon\n1,9,5\n,3,5\n1,3,12:30\n1,3,700000\n1,3", reader.Options{}),
		"1>2 no route", "2>1 0s -", "bad f:5: …negative…", "bad f:6: …not a number…", `bad f:7: to_poi "9" is not a POI…`, "bad f:8: from_poi is missing…",
		"bad f:9: …h:mm:ss…", "bad f:10: …7 days…", "bad f:11: the row ends before its duration…", "skipped map[from a POI to itself:1]", "warning f:11: …")
}

func TestTheFileSettlesTheDecimalMark(t *testing.T) {
	filestest.Expect(t, filestest.Trips(t, "from;to;duration\n1;2;1.736\n2;1;12,5", reader.Options{}), "1>2 1736s -", "2>1 13s -")
	filestest.Expect(t, filestest.Trips(t, "from;to;duration\n1;2;1.736\n2;1;12.5", reader.Options{}), "1>2 2s -", "2>1 13s -")
	filestest.Expect(t, filestest.Trips(t, "from;to;duration\n1;2;1.736", reader.Options{}), `refused f:2: duration_s "1.736" can be read in two ways…decimal_mark…`)
	filestest.Expect(t, filestest.Trips(t, `[["from","to","duration"],[1,2,"1.736"]]`, reader.Options{}), "refused …decimal_mark…")
	filestest.Expect(t, filestest.Trips(t, "from;to;duration\n1;2;1.736", reader.Options{DecimalMark: units.DecimalComma}), "1>2 1736s -")
	filestest.Expect(t, filestest.Trips(t, "from,to,duration\n1,2,\"1,736\"", reader.Options{}), "1>2 1736s -", "warning …between thousands…")
	filestest.Expect(t, filestest.Trips(t, "from,to,minutes\n1,2,\"1,736\"", reader.Options{}), "refused …decimal_mark…")
}

func TestSquareMatrix(t *testing.T) {
	for _, content := range []string{
		",1,2\n1,0,600\n2,,0", "Walks\n\n<b>from/to</b>;2;1;\n1;600;-;\n2;0;;", "time (min),London Eye,British Museum\nLondon Eye,,10\nBritish Museum,,",
	} {
		filestest.Expect(t, filestest.Trips(t, content, reader.Options{}), "1>2 600s -", "2>1 no route", "skipped map[…from a POI to itself:2]")
	}
	filestest.Expect(t, filestest.Trips(t, "id,1,2,9\n1,0,5,5\n2,5", reader.Options{}), "1>2 5s -", `bad f:2: to_poi "9"…`, "bad f:3: the matrix row has 2 cells…", "bad f:3: …", "bad f:3: …", "skipped …")
	filestest.Expect(t, filestest.Trips(t, "0,600\n600,0", reader.Options{}), "refused f:1: …along the top and down the side…")
	filestest.Expect(t, filestest.Trips(t, "1,2,3\n2,3,1", reader.Options{}), "refused f:1: …give a header row…")
}

func TestAMatrixWithNoCorner(t *testing.T) {
	five := city.NewIndex([]tourkit.POI{{ID: "1"}, {ID: "2"}, {ID: "3"}, {ID: "4"}, {ID: "5"}})
	got := filestest.Transcript(t, travel.Kind(five, ""), filestest.Source("1\t2\t3\t4\t5\n1\t0\t20\t30\t40\t50"), reader.Options{}, func(trip citydb.Trip) string {
		return fmt.Sprint(trip.To, "=", trip.Seconds)
	})
	filestest.Expect(t, got, "2=20", "3=30", "4=40", "5=50", "skipped …")
}

func TestTravelWarnings(t *testing.T) {
	filestest.InTransaction(t, func(tx *citydb.Tx) {
		load := func(rows string) string {
			return filestest.Imported(t, tx, tourkit.KindTravel, "from,to,time\n"+rows, reader.Options{})
		}
		filestest.Expect(t, load("1,2,1800"), "refused f: …import the POIs first…")
		filestest.Imported(t, tx, tourkit.KindPOIs, filestest.LondonCSV, reader.Options{})
		filestest.Expect(t, load("1,2,1800"), "{Added:1 …")
		filestest.Expect(t, load("1,2,30"), "refused …", "  f:2: 1.9 km in 30 s is an impossible speed…duration_min…")
		filestest.Expect(t, load("1,2,300"), "{…", "warning f:2: 1 of 1 trips count as walks, and are faster…")
		filestest.Expect(t, load("1,2,180000"), "{…", "warning f:2: 1 of 1 trips are slower…")
		filestest.Expect(t, load("1,2,1800\n2,1,"), "{…", "warning f:3: 1 of 2 trips have no route…")
	})
}

func TestNoRouteInEverySpelling(t *testing.T) {
	for _, cell := range []string{"NA", "NaN", "Inf", "-1", "None", "unreachable", "99999", "999999.0", "1e9", "2147483647", "1.7976931348623157e308"} {
		filestest.Expect(t, filestest.Trips(t, "from,to,duration,distance\n1,2,"+cell+","+cell, reader.Options{}), "1>2 no route")
	}
	filestest.Expect(t, filestest.Trips(t, "from,to,minutes\n1,2,9999\n2,1,999", reader.Options{}), "1>2 no route", "2>1 59940s -")
	filestest.Expect(t, filestest.Trips(t, "from,to,seconds\n1,2,9999", reader.Options{}), "1>2 9999s -")
}

func TestAReplyGivesItsModeAndEachPointItsOwnPOI(t *testing.T) {
	neighbours := city.NewIndex([]tourkit.POI{{ID: "1"}, {ID: "2", Location: geo.Point{Lat: 0.0001}}, {ID: "3", Location: geo.Point{Lat: 0.005}}})
	const reply = `{"durations":[[300],[300],[300]],"sources":[{"location":[0,0]},{"location":[0,0]},{"location":[0,0]}],
		"destinations":[{"location":[0,0.005]}],"metadata":{"query":{"profile":"cycling-road"}}}`
	filestest.Expect(t, filestest.Transcript(t, travel.Kind(neighbours, ""), filestest.Source(reply), reader.Options{}, func(trip citydb.Trip) string {
		return trip.From + ">" + trip.To + " " + trip.Mode
	}), "1>3 cycling", "2>3 cycling", "1>3 cycling")
}

func TestRoutersMatrices(t *testing.T) {
	read := func(content string) string {
		return filestest.Transcript(t, travel.Kind(filestest.London, ""), filestest.Source(content), reader.Options{}, func(trip citydb.Trip) string {
			return fmt.Sprint(trip.From, ">", trip.To, " ", trip.Seconds, " ", trip.NoRoute, " ", filestest.ShowOptional(trip.Meters))
		})
	}
	const (
		there, back, selves = "2>1 1800 false 2200", "1>2 0 true -", "skipped map[from a POI to itself:2]"
		snapped, given      = `[{"location":[-0.127,51.5205],"distance":120},{"location":[-0.1195,51.5033]}]`, `[{"lat":51.5194,"lon":-0.127},{"lat":51.5033,"lon":-0.1195}]`
	)
	for _, reply := range []string{
		`{"code":"Ok","destinations":` + snapped + `,"sources":` + snapped + `,"durations":[[0,1800.2],[null,0]],"distances":[[0,2200],[null,0]]}`,
		`{"sources_to_targets":[[{"time":0},{"time":1800,"distance":2.2}],[{"time":null},{"time":0}]],"sources":[` + given + `],"targets":` + given + `,"units":"kilometers"}`,
		`{"sources_to_targets":{"durations":[[0,1800],[null,0]],"distances":[[0,2.2],[null,0]]},"sources":` + given + `,"targets":` + given + `}`,
	} {
		filestest.Expect(t, read(reply), there, back, selves)
	}
	filestest.Expect(t, read(`{"durations":[[900]],"sources":[{"location":[2.3,48.8]}],"destinations":[{"location":[-0.1195,51.5033]}]}`), "bad f: no POI is within 100 m…")
	filestest.Expect(t, read(`{"durations":[[0,900],[900,0]]}`), "refused f: …does not say where its points are…")
	filestest.Expect(t, read(`{"durations":[[0,900],[900`), "refused f: …damaged…")
	filestest.Expect(t, read("from_id,to_id,travel_time_p25,travel_time_p50\n1,2,20,30"), "1>2 1800 false -")
	filestest.Expect(t, read("from_id,to_id,travel_time\n1,2,30"), "1>2 1800 false -", "warning f: travel_time is read as minutes…")
	filestest.Expect(t, read("from_id,to_id,travel_time\n1,2,1800"), "1>2 1800 false -")
	filestest.Expect(t, read("from,to,duration\n1,2,0"), "bad f:2: 1.9 km in 0 s is an impossible speed…")
}
