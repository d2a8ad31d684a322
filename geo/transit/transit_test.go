package transit_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tourkit/geo"
	"tourkit/geo/transit"
)

// loop runs from a to c and back to b along one street, at 09:00 and 11:00 on one date. Its stops are 2.2 km apart.
func loop() *transit.Feed {
	at := func(lat, lon float64) geo.Point { return geo.Point{Lat: lat, Lon: lon} }
	feed := &transit.Feed{
		Name: "loop", TimeZone: "UTC", Routes: []transit.Route{{ID: "r", Name: "1", Type: 900}},
		Stops: []transit.Stop{
			{ID: "a", Location: at(50, 8), FareZone: "in"}, {ID: "b", Location: at(50.02, 8), FareZone: "in"}, {ID: "c", Location: at(50.04, 8), FareZone: "out"},
		},
		Services: []transit.Service{{ID: "once", Added: []transit.Date{date("2027-05-14")}}},
		Shapes:   [][]geo.Point{{at(50, 8), at(50.03, 8), at(50.04, 8), at(50.03, 8.001), at(50.02, 8.0001)}},
	}
	for id, start := range map[string]int32{"early": 9 * hour, "late": 11 * hour} {
		trip := transit.Trip{ID: id}
		for i, stop := range []int32{0, 1, 2, 1} {
			trip.Calls = append(trip.Calls, transit.Call{Stop: stop, Arrive: start + 300*int32(i), Depart: start + 300*int32(i)})
		}
		feed.Trips = append(feed.Trips, trip)
	}
	return feed
}

func ride(t *testing.T, feed *transit.Feed, from, to, depart int) (*transit.Timetable, []transit.Part) {
	t.Helper()
	timetable, err := transit.NewTimetable(feed)
	if err != nil {
		t.Fatal(err)
	}
	router, err := timetable.Join(nil).On(date("2027-05-14"), transit.Options{Until: day})
	if err != nil {
		t.Fatal(err)
	}
	journey, found := router.Journey(router.Stop(from), router.Stop(to), depart, transit.Never)
	if !found {
		t.Fatal("no journey")
	}
	return timetable, journey.Parts
}

func TestADateWithNoServiceIsRefusedWithTheRange(t *testing.T) {
	timetable, _ := ride(t, loop(), 0, 1, 0)
	_, err := timetable.Join(nil).On(date("2027-05-13"), transit.Options{Until: 2 * day})
	if idle, ok := errors.AsType[*transit.NoServiceError](err); !ok || idle.First != date("2027-05-14") || idle.Last != idle.First {
		t.Errorf("got %v", err)
	}
}

func TestARideFollowsItsOwnStretchOfAShape(t *testing.T) {
	feed := loop()
	timetable, parts := ride(t, feed, 2, 1, 0)
	if line := timetable.Shape(parts[0]); parts[0].Mode != "tram" || !slices.Equal(line, append(slices.Clone(feed.Shapes[0][2:]), feed.Stops[1].Location)) {
		t.Errorf("a %s goes along %v", parts[0].Mode, line)
	}
}

func TestFaresAreTheCheapestTicketsOrUnknown(t *testing.T) {
	single, zoned := transit.Fare{Thousandths: 2000, Currency: "EUR"}, []transit.FareRule{{FromZone: "in", ToZone: "in"}}
	for want, fares := range map[string][]transit.Fare{
		"4.00 EUR": {single, {Thousandths: 3000, Currency: "EUR", Changes: -1, Seconds: hour}},
		"3.00 EUR": {single, {Thousandths: 3000, Currency: "EUR", Changes: -1, Seconds: 3 * hour}},
		"3.50 EUR": {single, {Thousandths: 1500, Currency: "EUR", Rules: zoned}},
		"":         {{Thousandths: 1500, Currency: "EUR", Rules: zoned}},
	} {
		feed := loop()
		feed.Fares = fares
		timetable, first := ride(t, feed, 0, 1, 0)
		_, second := ride(t, feed, 1, 2, 10*hour)
		if price, known := timetable.Fare(first, second); known != (want != "") || (known && price.String() != want) {
			t.Errorf("got %v, %v; want %q", price, known, want)
		}
	}
}

func TestAPackedFeedComesBackWholeOrIsRefused(t *testing.T) {
	feed := randomTown(rand.New(rand.NewPCG(1, 1))).feed
	feed.Shapes, feed.Fares = loop().Shapes, []transit.Fare{{Thousandths: 1500, Currency: "EUR", Changes: -1, Rules: []transit.FareRule{{Route: "r1"}}}}
	for i := range feed.Stops {
		feed.Stops[i].Location = geo.Point{Lat: -33.5, Lon: float64(i)}
	}
	data, err := feed.MarshalBinary()
	read := &transit.Feed{Name: feed.Name}
	if err := errors.Join(err, read.UnmarshalBinary(data)); err != nil || !reflect.DeepEqual(read, feed) {
		t.Fatalf("got %+v, %v", read, err)
	}
	for size := range data {
		if read.UnmarshalBinary(data[:size]) == nil {
			t.Errorf("the first %d of %d bytes passed for a feed", size, len(data))
		}
	}
}
