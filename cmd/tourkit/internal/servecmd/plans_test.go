package servecmd_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/cmd/tourkit/internal/runjson"
	"tourkit/geo"
	"tourkit/solve"
	"tourkit/solve/explain"
)

const (
	hotel     = "51.5226,-0.1571"
	aDay      = `"date": "2027-05-14", "start": "10:00", "origin": "` + hotel + `"`
	aDayFlags = " --date 2027-05-14 --start 10:00 --origin " + hotel
)

func TestPlansAreThoseOfThePlanCommand(t *testing.T) {
	t.Parallel()
	db := londonDB(t)
	r := serve(t, "--db", db, "--allow-history")
	trip := write(t, filepath.Join(t.TempDir(), "trip.csv"), "date,budget\n2027-05-14,1h\n2027-05-17,2h\n")
	for _, c := range []struct{ flags, query, body string }{
		{"--budget 3h", "", `{"budget": "3h"}`},
		{"--budget 2h --id ana --interests Museum=1;Park=0.5 --must-visit 3 --avoid 4;5 --fronts --alpha 0 --lang en", "fronts=true&alpha=0",
			`{"id": "ana", "budget_s": 7200, "interests": {"Museum": 1, "Park": 0.5}, "must_visit": ["3"], "avoid": [4, 5], "lang": "en", "date": null}`},
		{"--budget 4h --break 30m@12:00-13:00 --max-travel 2h --max-stops 3 --max-per-category 1 --holiday 2027-05-14 --assume-hours=false --model learned" + aDayFlags, "model=learned",
			`{"budget": "4h", "break": "30m@12:00-13:00", "max_travel": "2h", "max_stops": 3, "max_per_category": 1, "holiday": "2027-05-14", "assume_hours": false, ` + aDay + `}`},
		{"--budget 5h --first-poi 3 --last-poi 4 --stops 3 --apps MAR --scenario low --model paper --dominance published --label-cap 900 --time-limit 1h",
			"scenario=low&model=paper&dominance=published&label_cap=900&time_limit=1h", `{"budget": "5h", "first_poi": 3, "last_poi": "4", "stops": 3, "apps": ["MAR"]}`},
		{"--budget 3h --transit --slack 2m --max-walk 3km --step-free --destination " + hotel + aDayFlags, "",
			`{"budget": "3h", "transit": true, "slack_s": 120, "max_walk": "3km", "step_free": true, "destination": {"lat": 51.5226, "lon": -0.1571}, ` + aDay + `}`},
		{"--budget 90m --days 2", "", `{"budget": "90m", "days": 2}`},
		{"--trip " + trip, "", `{"trip_days": [{"date": "2027-05-14", "budget": "1h"}, {"date": "2027-05-17", "budget_s": 7200}]}`},
		{"--budget 2h --interest frequency --user " + aUser(t, db), "interest=frequency", `{"budget": "2h", "user": "` + aUser(t, db) + `"}`},
	} {
		printed := reply{status: http.StatusOK, body: run(t, append([]string{"plan", "--db", db, "--json"}, strings.Fields(c.flags)...)...)}
		want, got := decode[runjson.Document](t, printed, http.StatusOK), decode[runjson.Document](t, r.post("london/plans?"+c.query, c.body), http.StatusOK)
		got.Seconds = want.Seconds
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s:\n%s", c.flags, diff)
		}
	}
}

func TestDownloadsAreThoseOfThePlanCommand(t *testing.T) {
	t.Parallel()
	db := londonDB(t)
	r := serve(t, "--db", db)
	for _, format := range []string{"html", "gpx", "kml", "geojson", "csv", "ics"} {
		out, query := filepath.Join(t.TempDir(), "day."+format), ""
		args := strings.Fields("plan --budget 2h --transit --db " + db + " --out " + out + aDayFlags)
		if format == "ics" {
			args, query = append(args, "--time-zone", "Europe/London"), "?time_zone=Europe/London"
		}
		run(t, args...)
		got := r.post("london/exports/"+format+query, `{"budget": "2h", "transit": true, `+aDay+`}`)
		undated := func(file []byte) []string {
			return slices.DeleteFunc(strings.Split(string(file), "\n"), func(line string) bool { return strings.HasPrefix(line, "DTSTAMP") })
		}
		if diff := cmp.Diff(undated(must(os.ReadFile(out))), undated(got.body)); diff != "" || got.header.Get("Content-Disposition") != "attachment; filename=london."+format {
			t.Errorf("%s, %v:\n%.2000s", format, got.header, diff)
		}
	}
}

type days struct {
	Days []struct {
		Plan solve.Plan
		Rows []struct {
			Kind, POI string
			From      int `json:"from_s"`
			To        int `json:"to_s"`
			Lines     []int
			Eateries  []struct{ Name string }
		}
	}
	Lines []struct {
		Mode        string
		Coordinates [][2]float64
	}
	Stopped bool
}

type poiList struct {
	POIs []struct {
		ID, Name, Hours string
		LocalName       string `json:"local_name"`
		geo.Point
	}
}

func TestBestDaysCanBeDrawnAndDownloaded(t *testing.T) {
	t.Parallel()
	r, body := serve(t, "--db", londonDB(t)), `{"budget": "3h", "transit": true, `+aDay+`}`
	places, pois := map[string]geo.Point{}, decode[poiList](t, r.get("/v1/cities/london/pois"), http.StatusOK).POIs
	for _, poi := range pois {
		places[poi.ID] = poi.Point
	}
	best, modes := decode[days](t, r.post("london/best-days", body), http.StatusOK), map[string]bool{}
	for i, day := range best.Days {
		if i > 0 && (day.Plan.Duration <= best.Days[i-1].Plan.Duration || day.Plan.Profit <= best.Days[i-1].Plan.Profit) {
			t.Errorf("day %d is no better or no longer than the one before", i)
		}
		// The rows fill the day, and their lines lead from the hotel through each stop.
		now, at := day.Plan.Start, geo.Point{Lat: 51.5226, Lon: -0.1571}
		for _, row := range day.Rows {
			for _, index := range row.Lines {
				line := best.Lines[index]
				first, last := line.Coordinates[0], line.Coordinates[len(line.Coordinates)-1]
				if geo.Distance(at, geo.Point{Lat: first[1], Lon: first[0]}) > 1 || (line.Mode == "walk") != (row.Kind == "leg") {
					t.Errorf("day %d: the %s of a %s begins at %v, not %v", i, line.Mode, row.Kind, first, at)
				}
				at, modes[line.Mode] = geo.Point{Lat: last[1], Lon: last[0]}, true
			}
			if row.From != now || row.Kind == "visit" && at != places[row.POI] {
				t.Errorf("day %d: %+v follows %d s at %v", i, row, now, at)
			}
			now = row.To
		}
	}
	planned := decode[days](t, r.post("london/routes", body), http.StatusOK).Days[0].Plan
	if longest := best.Days[len(best.Days)-1].Plan; len(modes) < 2 || longest.Profit != planned.Profit {
		t.Errorf("the days go by %v; the last is worth %v, and the plan %v", modes, longest.Profit, planned.Profit)
	}

	middle := len(best.Days) / 2
	shown, length := best.Days[middle].Plan, fmt.Sprint("?length_s=", best.Days[middle+1].Plan.Duration-1)
	gpx := r.post("london/exports/gpx"+length, body).body
	for _, poi := range pois {
		visited := slices.ContainsFunc(shown.Stops, func(stop solve.Stop) bool { return stop.POI == poi.ID })
		if visited != bytes.Contains(gpx, fmt.Appendf(nil, `<wpt lat="%v" lon="%v"`, poi.Lat, poi.Lon)) {
			t.Errorf("the GPX of the day shown is wrong about %s", poi.Name)
		}
	}
	for poi, want := range map[string]string{shown.Stops[0].POI: " is in the plan", "Camden+Market": " is not in the plan"} {
		if answer := decode[explain.Explanation](t, r.post("london/explanations"+length+"&poi="+poi, body), http.StatusOK); !strings.Contains(answer.Summary, want) {
			t.Errorf("%s: %+v", poi, answer)
		}
	}
	if !bytes.Contains(r.get("/v1/cities/london/basemap").body, []byte(`"lines":[[`)) {
		t.Error("the basemap is empty")
	}
}

// guidedTown is a synthetic one, whose sights lie along one path.
const guidedTown = `<osm version="0.6">
<node id="1" lat="50" lon="8"><tag k="tourism" v="museum"/><tag k="name" v="Rathaus &lt;b&gt;"/><tag k="name:en" v="Town Hall"/><tag k="opening_hours" v="Tu-Su 10:00-17:00"/></node>
<node id="2" lat="50.01" lon="8"><tag k="tourism" v="museum"/><tag k="name" v="Gallery"/><tag k="opening_hours" v="10:00-18:00"/></node>
<node id="3" lat="50.02" lon="8"><tag k="tourism" v="museum"/><tag k="name" v="Mill"/></node>
<node id="4" lat="50.0005" lon="8"><tag k="amenity" v="cafe"/><tag k="name" v="Open Cafe"/><tag k="opening_hours" v="08:00-18:00"/></node>
<node id="5" lat="50.0004" lon="8"><tag k="amenity" v="pub"/><tag k="name" v="Shut Pub"/><tag k="opening_hours" v="18:00-23:00"/></node>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="footway"/></way>
</osm>`

func serveGuidedTown(t *testing.T) *rig {
	db := filepath.Join(t.TempDir(), "town.db")
	run(t, "import", "osm", write(t, db+".osm", guidedTown), "--db", db)
	return serve(t, "--db", db)
}

func TestAGuidesDetails(t *testing.T) {
	t.Parallel()
	r := serveGuidedTown(t)
	pois := decode[poiList](t, r.get("/v1/cities/town/pois?lang=en&date=2027-05-17"), http.StatusOK).POIs
	if hall := pois[0]; hall.Name != "Town Hall" || hall.LocalName != "Rathaus <b>" || hall.Hours != "Closed on this day" || !strings.Contains(pois[2].Hours, "assumed") {
		t.Errorf("got %+v", pois)
	}
	body := `{"budget": "4h", "date": "2027-05-14", "start": "11:00", "first_poi": "Town Hall", "break": "45m@12:00-13:00"}`
	rows := decode[days](t, r.post("town/routes", body), http.StatusOK).Days[0].Rows
	if got := fmt.Sprint(rows); !strings.Contains(got, "[{Open Cafe}]") {
		t.Errorf("the rows are %s", got)
	}
	if got := r.get("/v1/cities"); !bytes.Contains(got.body, []byte(`"languages":["en"]`)) {
		t.Errorf("got %s", got.body)
	}
}

func TestTheNearestChangesFit(t *testing.T) {
	t.Parallel()
	r := serveGuidedTown(t)
	const friday, twoSights = `"date": "2027-05-14", "start": "10:00", `, `"must_visit": ["Gallery", "Mill"]`
	for body, want := range map[string]string{
		`"budget": "5m"`: "Allow 45m",
		`"budget": "2h", "date": "2027-05-17", "start": "10:00", "must_visit": "Town Hall"`: "Go on 2027-05-18|Do without Rathaus <b>",
		`"budget": "1h", "date": "2027-05-14", "start": "19:10", "first_poi": "Gallery"`:    "Start at 17:00",
		`"budget": "4h", "max_travel": "1m", ` + twoSights:                                  "Allow 14m10s of travel|Take 2 days|Do without Mill|Do without Gallery",
		`"budget": "4h", "max_walk": "200m", ` + twoSights:                                  "Allow 1.2 km of walking|Take 2 days|Do without Mill|Do without Gallery",
		`"budget": "4h", "max_per_category": 1, ` + twoSights:                               "Allow 2 of each category|Take 2 days|Do without Mill|Do without Gallery",
		`"budget": "9h", "stops": 5`:                                                        "Make 3 stops",
		`"budget": "1h", "days": 4`:                                                         "Take 3 days",
		`"budget": "1h", "must_visit": "Mill", "avoid": "Mill"`:                             "Allow Mill|Do without Mill",
		`"budget": "1h", "origin": "8,50"`:                                                  "Start anywhere",
		`"budget": "5m", "stops": 5, "origin": "8,50"`:                                      "Allow 45m, and start anywhere, and allow any number of stops",
		friday + `"trip_days": [{"budget": "1h"}, {"budget": "5m"}]`:                        "Allow 45m each day",
	} {
		var texts []string
		for _, change := range decode[problem](t, r.post("town/plans", "{"+body+"}"), http.StatusConflict).Changes {
			var whole map[string]json.RawMessage
			must(0, json.Unmarshal(change.Tourist, &whole))
			for name, value := range change.Set {
				if !bytes.Equal(whole[name], value) && (whole[name] != nil || string(value) != "null") {
					t.Errorf("%s: %s is set to %s in %s", body, name, value, change.Tourist)
				}
			}
			if got := r.post("town/plans", string(change.Tourist)); got.status != http.StatusOK {
				t.Errorf("%s: %s gives %s", body, change.Text, got.body)
			}
			texts = append(texts, change.Text)
		}
		if got := strings.Join(texts, "|"); got != want {
			t.Errorf("%s:\n got %s\nwant %s", body, got, want)
		}
	}
}
