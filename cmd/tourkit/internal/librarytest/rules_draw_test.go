package librarytest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

const drawnPOIs = 7

var drawnPlaces = [drawnPOIs]string{"50.0000,-20.0000", "50.0040,-19.9940", "49.9970,-19.9950", "50.0050,-20.0030",
	"49.9960,-20.0040", "50.0090,-19.9990", "49.9920,-19.9990"}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// drawPOIs is a file of POIs with random hours, stays and limits. The first five are where the example's photos are.
func drawPOIs(r *rand.Rand) string {
	var file strings.Builder
	file.WriteString("id,name,category,lat,lon,opening_hours,visit_minutes,visitors\n")
	for i, place := range drawnPlaces {
		hours := pick(r, "", "", "10:00-17:00", "Tu-Su 09:00-12:00,14:00-18:00; PH off", "Mo-Fr 11:00-13:00", "20:00-02:00")
		fmt.Fprintf(&file, "%d,<b>Sight</b> & %d,%s,%s,%q,%d,%s\n", i+1, i+1, pick(r, "Museum", "Park", "Market"), place,
			hours, 15+15*r.IntN(4), pick(r, "", "", "", "0", "3", "20", "500"))
	}
	return file.String()
}

// drawFeed writes a GTFS folder with one fast line past the POIs, both ways, at a random headway.
func drawFeed(t *testing.T, r *rand.Rand) string {
	t.Helper()
	tables := map[string]string{
		"agency":          "agency_name,agency_timezone\n<b>Buses</b>,UTC\n",
		"calendar":        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nall,1,1,1,1,1,1,1,20270501,20270531\n",
		"routes":          "route_id,route_short_name,route_type\nr,=1,3\n",
		"trips":           "route_id,service_id,trip_id\nr,all,out\nr,all,back\n",
		"fare_attributes": "fare_id,price,currency_type,payment_method,transfers\nsingle,2,EUR,0,0\n",
		"frequencies":     fmt.Sprintf("trip_id,start_time,end_time,headway_secs,exact_times\nout,06:00:00,22:00:00,%d,1\nback,06:00:00,22:00:00,240,0\n", 120+r.IntN(600)),
		"stops":           "stop_id,stop_name,stop_lat,stop_lon,wheelchair_boarding\n",
		"stop_times":      "trip_id,stop_sequence,stop_id,arrival_time,departure_time\n",
	}
	for i, poi := range r.Perm(drawnPOIs) {
		tables["stops"] += fmt.Sprintf("%d,<i>Stop</i> %[1]d,%s,%d\n", poi, drawnPlaces[poi], r.IntN(7)/3)
		tables["stop_times"] += fmt.Sprintf("out,%[1]d,%[2]d,00:0%[1]d:00,00:0%[1]d:00\nback,%[3]d,%[2]d,00:0%[3]d:00,00:0%[3]d:00\n", i, poi, drawnPOIs-i)
	}
	folder := t.TempDir()
	for name, text := range tables {
		if err := os.WriteFile(filepath.Join(folder, name+".txt"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func drawTourist(r *rand.Rand, id string) tourkit.Tourist {
	poi := func() string { return strconv.Itoa(1 + r.IntN(drawnPOIs)) }
	near := func() *geo.Point { return &geo.Point{Lat: 49.995 + r.Float64()/100, Lon: -20.005 + r.Float64()/100} }
	start := 8*3600 + 1800*r.IntN(10)
	t := tourkit.Tourist{ID: id, Budget: 3600 * (1 + r.IntN(5)), Date: pick(r, "2027-05-10", "2027-05-11"), Start: &start}
	for _, rule := range []struct {
		oneIn int
		add   func()
	}{
		{2, func() { t.Days = 2 + r.IntN(2) }},
		{8, func() {
			t.Days, t.TripDays = 0, []tourkit.TripDay{{Start: new(start + 3600), Origin: near()}, {Budget: 5400}}
		}},
		{3, func() { t.Break = &tourkit.Break{Length: 1800, From: 12 * 3600, To: 14 * 3600} }},
		{3, func() { t.LatestStart = new(start + 60*pick(r, 0, 20, 50)) }},
		{2, func() { t.Party = pick(r, 2, 3, 15, 30) }},
		{2, func() { t.Apps = []string{pick(r, "MAR", "MVS")} }},
		{3, func() { t.User = "u1" }},
		{4, func() { t.MustVisit = []string{poi()} }},
		{8, func() { t.FirstPOI = poi() }},
		{3, func() { t.Origin = near() }},
		{4, func() { t.Destination = near() }},
		{5, func() { t.MaxTravel = new(600 + r.IntN(2400)) }},
		{5, func() { t.MaxStops = 1 + r.IntN(3) }},
		{5, func() { t.MaxPerCategory = map[string]int{tourkit.EveryCategory: 1} }},
		{5, func() { t.Holidays = []string{"2027-05-11"} }},
		{2, func() { t.Transit = true }},
		{5, func() { t.Slack = new(r.IntN(180)) }},
		{4, func() { t.MaxWalk = new(500 + r.IntN(2500)) }},
		{4, func() { t.StepFree = true }},
	} {
		if r.IntN(rule.oneIn) == 0 {
			rule.add()
		}
	}
	return t
}

func drawRequest(r *rand.Rand, city *tourkit.City) solve.Request {
	request := solve.Request{City: city, Options: solve.DefaultOptions(), Scenario: must(solve.LoadScenario(pick(r, "high", "medium"), city))}
	request.Options.Model = pick(r, solve.Balanced, solve.Paper, solve.Learned)
	request.Options.MinShare, request.Options.Reroute = pick(r, 0, 0, 0.5, 1), r.IntN(4) == 0
	request.Scenario.Visitors = pick(r, nil, nil, new(4), new(30))
	for i := range 1 + r.IntN(4) {
		request.Cohort.Tourists = append(request.Cohort.Tourists, drawTourist(r, "t"+strconv.Itoa(i+1)))
	}
	return request
}
