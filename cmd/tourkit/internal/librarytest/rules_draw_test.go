package librarytest

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/solve"
)

const drawnPOIs = 7

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// drawPOIs is a file of POIs with random hours, stays and limits. The first five are where the example's photos are.
func drawPOIs(r *rand.Rand) string {
	places := [drawnPOIs]string{"50.0000,-20.0000", "50.0040,-19.9940", "49.9970,-19.9950", "50.0050,-20.0030",
		"49.9960,-20.0040", "50.0090,-19.9990", "49.9920,-19.9990"}
	var file strings.Builder
	file.WriteString("id,name,category,lat,lon,opening_hours,visit_minutes,visitors\n")
	for i, place := range places {
		hours := pick(r, "", "", "10:00-17:00", "Tu-Su 09:00-12:00,14:00-18:00; PH off", "Mo-Fr 11:00-13:00", "20:00-02:00")
		fmt.Fprintf(&file, "%d,<b>Sight</b> & %d,%s,%s,%q,%d,%s\n", i+1, i+1, pick(r, "Museum", "Park", "Market"), place,
			hours, 15+15*r.IntN(4), pick(r, "", "", "", "0", "3", "20", "500"))
	}
	return file.String()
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
	request.Scenario.Visitors = pick(r, nil, nil, new(4), new(30))
	for i := range 1 + r.IntN(4) {
		request.Cohort.Tourists = append(request.Cohort.Tourists, drawTourist(r, "t"+strconv.Itoa(i+1)))
	}
	return request
}
