package transit

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // A feed names its zone, and not every system has the zones.
)

// Timetable is the feeds of a city. It is safe for concurrent use.
type Timetable struct {
	feeds []*Feed
	zones []*time.Location
	// stops joins the feeds' lists, and firstStop says where each feed's begin.
	stops       []Stop
	firstStop   []int32
	first, last Date
	trips       func() map[tripID]*Trip
}

type tripID struct{ feed, trip string }

// NewTimetable checks one or more feeds, which must not be changed afterwards. The first gives the city's time zone.
func NewTimetable(feeds ...*Feed) (*Timetable, error) {
	if len(feeds) == 0 || slices.Contains(feeds, nil) {
		return nil, errors.New("a timetable needs one or more feeds, and none may be nil")
	}
	t := &Timetable{feeds: slices.Clone(feeds)}
	var dates []Date
	for i, feed := range feeds {
		zone, err := time.LoadLocation(feed.TimeZone)
		first, last, runs := feed.Range()
		switch {
		case err != nil:
		case t.feed(feed.Name) != i:
			err = errors.New("another feed has that name")
		case !runs:
			err = errors.New("it has no service on any date")
		default:
			err = feed.validate()
		}
		if err != nil {
			return nil, fmt.Errorf("feed %q: %w", feed.Name, err)
		}
		t.zones, t.firstStop = append(t.zones, zone), append(t.firstStop, int32(len(t.stops)))
		t.stops, dates = append(t.stops, feed.Stops...), append(dates, first, last)
	}
	t.first, t.last, t.trips = slices.Min(dates), slices.Max(dates), sync.OnceValue(t.indexTrips)
	return t, nil
}

// Feeds gives the plain data, which the caller must not change.
func (t *Timetable) Feeds() []*Feed { return t.feeds }

// Stops lists the stops of each feed in turn. A stop's number is its place here. The caller must not change it.
func (t *Timetable) Stops() []Stop { return t.stops }

// Range gives the first and last dates with any service.
func (t *Timetable) Range() (first, last Date) { return t.first, t.last }

// Trip finds a trip by its feed's name and its id. Both results are nil where there is none.
func (t *Timetable) Trip(feed, id string) (*Feed, *Trip) {
	if trip := t.trips()[tripID{feed, id}]; trip != nil {
		return t.feeds[t.feed(feed)], trip
	}
	return nil, nil
}

// FindStop gives the number of the stop or station with an id. Where several feeds have the id, it needs FEED:ID.
func (t *Timetable) FindStop(id string) (int, error) {
	var numbers []int
	var spellings []string
	for f, feed := range t.feeds {
		bare, qualified := strings.CutPrefix(id, feed.Name+":")
		if i := slices.IndexFunc(feed.Stops, func(s Stop) bool { return s.ID == id || (qualified && s.ID == bare) }); i >= 0 {
			numbers, spellings = append(numbers, int(t.firstStop[f])+i), append(spellings, feed.Name+":"+feed.Stops[i].ID)
		}
	}
	switch len(numbers) {
	case 0:
		return 0, fmt.Errorf("no stop has the id %q", id)
	case 1:
		return numbers[0], nil
	default:
		return 0, fmt.Errorf("%d feeds have a stop %q; write %s", len(numbers), id, strings.Join(spellings, " or "))
	}
}

func (t *Timetable) feed(name string) int {
	return slices.IndexFunc(t.feeds, func(f *Feed) bool { return f.Name == name })
}

// feedOf gives the number of a stop's feed.
func (t *Timetable) feedOf(stop int32) int {
	after, _ := slices.BinarySearch(t.firstStop, stop+1)
	return after - 1
}

func (t *Timetable) indexTrips() map[tripID]*Trip {
	trips := map[tripID]*Trip{}
	for _, feed := range t.feeds {
		for i := range feed.Trips {
			trips[tripID{feed.Name, feed.Trips[i].ID}] = &feed.Trips[i]
		}
	}
	return trips
}
