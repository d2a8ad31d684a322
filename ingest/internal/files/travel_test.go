package files

import (
	"fmt"
	"testing"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

// hamlet is so small that no time is too short.
var hamlet = newCity([]tourkit.POI{{ID: "1", Name: "London Eye"}, {ID: "2", Name: "British Museum"}, {ID: "3"}})

func trips(t *testing.T, content string, options Options) string {
	t.Helper()
	return transcript(t, travelKind(hamlet, ""), source(content), options, func(trip citydb.Trip) string {
		switch {
		case trip.NoRoute:
			return trip.From + ">" + trip.To + " no route"
		case trip.Estimated:
			return fmt.Sprintf("%s>%s about %ds %s", trip.From, trip.To, trip.Seconds, showOptional(trip.Meters))
		default:
			return fmt.Sprintf("%s>%s %ds %s", trip.From, trip.To, trip.Seconds, showOptional(trip.Meters))
		}
	})
}

func TestTripsInEveryUnit(t *testing.T) {
	for _, content := range []string{
		"from_poi,to_poi,duration_s,distance_m\n1,2,1800,2200", "From,To,Time (min),Distance (km)\n1.0,2E+00,30,2.2",
		"origin;destination;duration;distance\nLondon Eye;british museum;0:30:00;2,2 km", "from,to,minutes,distance\n,,,km\n1,2,30,2.2",
		"from,to,duration,distance\n1,2,PT30M,2200",
		`[{"fromPOIid":1,"fromPOIName":"x","toPOIid":2,"duration":1799.6,"distance":2200}]`,
		`{"from":1,"to":2,"duration":{"text":"30 mins","value":1800},"distance":{"text":"2.2 km","value":2200}}`,
	} {
		expect(t, trips(t, content, Options{}), "1>2 1800s 2200")
	}
	expect(t, trips(t, "from,to,x\n1,2,30", Options{Columns: map[string]string{"duration_min": "x"}}), "1>2 1800s -")
	expect(t, trips(t, "from,to,duration (weeks)\n1,2,30", Options{}), "refused f:1: there is no column for duration_s…")
}

func TestAFileOfTripsHasOneMode(t *testing.T) {
	modeOf := func(rows string, options Options) string {
		return transcript(t, travelKind(hamlet, ""), source("from,to,duration,Travel mode\n"+rows), options, func(trip citydb.Trip) string { return trip.Mode })
	}
	expect(t, modeOf("1,2,600,DRIVE\n2,1,600,car", Options{}), "driving", "driving")
	expect(t, modeOf("1,2,600,foot\n2,1,100,car", Options{}), "refused f:3: …by driving, but line 2 is by walking…columns.mode = …")
	expect(t, modeOf("1,2,600,ferry", Options{}), `refused f:2: the mode "ferry" is not…`)
	expect(t, modeOf("1,2,600,foot\n2,1,100,ferry", Options{Columns: map[string]string{"mode": ""}}), "", "")
}

func TestPersTourCostsAreMetres(t *testing.T) {
	expect(t, trips(t, "from;to;cost;profit\n1;2;1070;5", Options{}), "1>2 about 1000s 1070")
	expect(t, trips(t, "from;to;cost\n1;2;1070", Options{}), "1>2 about 1000s 1070", "warning …read as metres…columns.duration_s = …cost…")
	expect(t, trips(t, "from;to;cost\n1;2;1070", Options{Columns: map[string]string{"duration_s": "cost"}}), "1>2 1070s -")
}

func TestBadTripsAndNoRoute(t *testing.T) {
	expect(t, trips(t, "from,to,duration\n1,2,\n2,1,0\n1,1,0\n1,3,-5\n1,3,soon\n1,9,5\n,3,5\n1,3,12:30\n1,3,700000\n1,3", Options{}),
		"1>2 no route", "2>1 0s -", "bad f:5: …negative…", "bad f:6: …not a number…", `bad f:7: to_poi "9" is not a POI…`, "bad f:8: from_poi is missing…",
		"bad f:9: …h:mm:ss…", "bad f:10: …7 days…", "bad f:11: the row ends before its duration…", "skipped map[from a POI to itself:1]", "warning f:11: …")
}

func TestTheFileSettlesTheDecimalMark(t *testing.T) {
	expect(t, trips(t, "from;to;duration\n1;2;1.736\n2;1;12,5", Options{}), "1>2 1736s -", "2>1 13s -")
	expect(t, trips(t, "from;to;duration\n1;2;1.736\n2;1;12.5", Options{}), "1>2 2s -", "2>1 13s -")
	expect(t, trips(t, "from;to;duration\n1;2;1.736", Options{}), `refused f:2: duration_s "1.736" can be read in two ways…decimal_mark…`)
	expect(t, trips(t, `[["from","to","duration"],[1,2,"1.736"]]`, Options{}), "refused …decimal_mark…")
	expect(t, trips(t, "from;to;duration\n1;2;1.736", Options{DecimalMark: units.DecimalComma}), "1>2 1736s -")
	expect(t, trips(t, "from,to,duration\n1,2,\"1,736\"", Options{}), "1>2 1736s -", "warning …between thousands…")
	expect(t, trips(t, "from,to,minutes\n1,2,\"1,736\"", Options{}), "refused …decimal_mark…")
}

func TestSquareMatrix(t *testing.T) {
	for _, content := range []string{
		",1,2\n1,0,600\n2,,0", "Walks\n\n<b>from/to</b>;2;1;\n1;600;-;\n2;0;;", "time (min),London Eye,British Museum\nLondon Eye,,10\nBritish Museum,,",
	} {
		expect(t, trips(t, content, Options{}), "1>2 600s -", "2>1 no route", "skipped map[…from a POI to itself:2]")
	}
	expect(t, trips(t, "id,1,2,9\n1,0,5,5\n2,5", Options{}), "1>2 5s -", `bad f:2: to_poi "9"…`, "bad f:3: the matrix row has 2 cells…", "bad f:3: …", "bad f:3: …", "skipped …")
	expect(t, trips(t, "0,600\n600,0", Options{}), "refused f:1: …along the top and down the side…")
	expect(t, trips(t, "1,2,3\n2,3,1", Options{}), "refused f:1: …give a header row…")
}

func TestAMatrixWithNoCorner(t *testing.T) {
	five := newCity([]tourkit.POI{{ID: "1"}, {ID: "2"}, {ID: "3"}, {ID: "4"}, {ID: "5"}})
	got := transcript(t, travelKind(five, ""), source("1\t2\t3\t4\t5\n1\t0\t20\t30\t40\t50"), Options{}, func(trip citydb.Trip) string {
		return fmt.Sprint(trip.To, "=", trip.Seconds)
	})
	expect(t, got, "2=20", "3=30", "4=40", "5=50", "skipped …")
}

func TestTravelWarnings(t *testing.T) {
	inTransaction(t, func(tx *citydb.Tx) {
		load := func(rows string) string { return imported(t, tx, tourkit.KindTravel, "from,to,time\n"+rows, Options{}) }
		expect(t, load("1,2,1800"), "refused f: …import the POIs first…")
		imported(t, tx, tourkit.KindPOIs, londonCSV, Options{})
		expect(t, load("1,2,1800"), "{Added:1 …")
		expect(t, load("1,2,30"), "refused …", "  f:2: 1.9 km in 30 s is an impossible speed…duration_min…")
		expect(t, load("1,2,300"), "{…", "warning f:2: 1 of 1 trips count as walks, and are faster…")
		expect(t, load("1,2,180000"), "{…", "warning f:2: 1 of 1 trips are slower…")
		expect(t, load("1,2,1800\n2,1,"), "{…", "warning f:3: 1 of 2 trips have no route…")
	})
}
