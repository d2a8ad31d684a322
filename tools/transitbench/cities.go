//go:build unix

package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"time"

	"tourkit/geo/transit"
	"tourkit/internal/measure"
	"tourkit/internal/shareddata"
	"tourkit/store"
)

// cities times two kinds of query. In "the same runs" both routers get one service day's runs with no walks, stations
// or rules, and must agree. In "the feed" each takes the feed in its own way, which for tourkit includes the walks
// between stops and the trips of the days before and after.
func (b *bench) cities(ctx context.Context) error {
	fmt.Print("\n| City | Import | One to all, the same runs | Peer | One to all, the feed | Peer |\n|---|--:|--:|--:|--:|--:|\n")
	for _, city := range [][2]string{{"heidelberg", "2022-09-14"}, {"manhattan", "2018-09-12"}, {"saopaulo", "2019-05-15"}} {
		zip, db := filepath.Join(shareddata.Root(), "transit", city[0], "gtfs.zip"), filepath.Join(b.dir, city[0]+".db")
		cost, err := measure.Run(ctx, b.program, "import", "gtfs", zip, "--db", db)
		if err != nil {
			return err
		}
		timetable, err := readTimetable(ctx, db)
		if err != nil {
			return err
		}
		date, _ := transit.ParseDate(city[1])
		cells, err := b.compare(ctx, timetable, date, zip)
		if err != nil {
			return fmt.Errorf("%s: %w", city[0], err)
		}
		fmt.Printf("| %s | %.2f s %s|\n", city[0], cost.Wall.Seconds(), cells)
	}
	return nil
}

func readTimetable(ctx context.Context, path string) (timetable *transit.Timetable, err error) {
	db, err := store.Open(ctx, path, store.Options{ReadOnly: true})
	if err != nil {
		return nil, err
	}
	defer func() { _ = db.Close() }()
	err = db.Read(ctx, func(snapshot *store.Snapshot) error {
		timetable, err = snapshot.Timetable()
		return err
	})
	return timetable, err
}

func (b *bench) compare(ctx context.Context, whole *transit.Timetable, date transit.Date, zip string) (cells string, err error) {
	day := oneDay(whole.Feeds()[0], date)
	plain, err := transit.NewTimetable(day)
	if err != nil {
		return "", err
	}
	unjoined, _ := plain.JoinBy(nil)
	queries := drawQueries(day)
	for _, network := range []*transit.Network{unjoined, whole.Join(nil)} {
		router, err := network.On(date, transit.Options{Until: 36 * 3600})
		if err != nil {
			return "", err
		}
		own, job, peer := b.timeScans(router, queries), newJob(date, queries, b.passes), "not run"
		if network == unjoined {
			job.Runs = peerRuns(day)
		}
		// The peer knows no frequencies, so it would take each template for one run.
		if b.raptor != "" && (network == unjoined || !hasFrequencies(day)) {
			theirs, err := b.timePeer(ctx, job, zip)
			if err != nil {
				return "", err
			} else if network == unjoined && !own.agreesWith(theirs) {
				return "", fmt.Errorf("the arrivals are %+v, and the peer's %+v", own, theirs)
			}
			peer = fmt.Sprintf("%.3f ms", theirs.MS)
		}
		cells += fmt.Sprintf("| %.3f ms | %s ", own.MS, peer)
	}
	return cells, nil
}

// oneDay is a feed with only the trips of one date, on that date alone, and no rules for changes.
func oneDay(feed *transit.Feed, date transit.Date) *transit.Feed {
	day := *feed
	day.Trips, day.Transfers, day.Services = nil, nil, []transit.Service{{Added: []transit.Date{date}}}
	for _, trip := range feed.Trips {
		if feed.Services[trip.Service].Runs(date) {
			trip.Service = 0
			day.Trips = append(day.Trips, trip)
		}
	}
	return &day
}

type query struct {
	number int
	Stop   string `json:"stop"`
	Depart int    `json:"depart"`
}

// drawQueries picks stops at which one can board, and times from 08:00 to 20:00.
func drawQueries(feed *transit.Feed) (queries []query) {
	random := rand.New(rand.NewPCG(1, 1))
	for len(queries) < 300 {
		calls := feed.Trips[random.IntN(len(feed.Trips))].Calls
		if call := calls[random.IntN(len(calls)-1)]; !call.NoPickup {
			queries = append(queries, query{int(call.Stop), feed.Stops[call.Stop].ID, 8*3600 + random.IntN(12*3600)})
		}
	}
	return queries
}

// timing is the quickest pass's time for a query, and the number and sum of the arrivals at other stops.
type timing struct {
	MS            float64
	Arrivals, Sum int
}

// agreesWith lets the peer be later by under a second on average. In Manhattan it misses a few earliest arrivals, which a connection scan finds.
func (t timing) agreesWith(peer timing) bool {
	return t.Arrivals == peer.Arrivals && t.Sum <= peer.Sum && peer.Sum-t.Sum < t.Arrivals
}

func (b *bench) timeScans(router *transit.Router, queries []query) timing {
	t, places := timing{MS: math.Inf(1)}, make([]*transit.Place, len(queries))
	for i, q := range queries {
		places[i] = router.Stop(q.number)
		for stop, arrive := range router.Arrivals(places[i], q.Depart) {
			if arrive != transit.Never && stop != q.number {
				t.Arrivals, t.Sum = t.Arrivals+1, t.Sum+int(arrive)
			}
		}
	}
	for range b.passes {
		start := time.Now()
		for i, q := range queries {
			router.Arrivals(places[i], q.Depart)
		}
		t.MS = min(t.MS, time.Since(start).Seconds()*1000/float64(len(queries)))
	}
	return t
}
