package gtfs_test

import (
	"archive/zip"
	"encoding/csv"
	"fmt"
	"os"
	"testing"

	"tourkit/geo/transit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/gtfs"
	"tourkit/internal/shareddata"
)

func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

func readPublic(t *testing.T, folder, name string) *gtfs.Result {
	archive := must(zip.OpenReader(shareddata.Path(t, "transit", folder, name)))
	defer func() { _ = archive.Close() }()
	return must(gtfs.Read(t.Context(), name, archive, files.Options{}))
}

func publicRows(t *testing.T, city, name string) [][]string {
	file := must(os.Open(shareddata.Path(t, "transit", city, name)))
	defer func() { _ = file.Close() }()
	return must(csv.NewReader(file).ReadAll())[1:]
}

func TestOddFeedsAreReadWhole(t *testing.T) {
	// The counts are the rows of trips.txt and stop_times.txt.
	for name, want := range map[string][2]int{
		"berlin": {348, 8865}, "cairns": {1339, 37790}, "caltrain": {252, 4560}, "fortaleza": {2292, 44646}, "poa_eptc": {2374, 130019},
		"poa_trensurb": {1248, 14855}, "sample-feed-1": {11, 28}, "warsaw": {56, 1649}, "zug": {8900, 137778},
	} {
		read := readPublic(t, "oddities", name+".zip")
		got := [2]int{len(read.Feed.Trips)}
		for _, trip := range read.Feed.Trips {
			got[1] += len(trip.Calls)
		}
		if _, err := transit.NewTimetable(read.Feed); err != nil || got != want || read.Rejected > 0 {
			t.Errorf("%s: got %v, %v and %q; want %v", name, got, err, read.FirstRejects(), want)
		}
	}
}

func seconds(clock string) int {
	var h, m, s int
	must(fmt.Sscanf(clock, "%d:%d:%d", &h, &m, &s))
	return h*3600 + m*60 + s
}

// chained joins walks that follow one another, which the reference allows and the router does not.
func chained(direct []transit.Footpath) map[[2]int]int {
	shortest, from := map[[2]int]int{}, map[int][]transit.Footpath{}
	for _, path := range direct {
		from[path.From] = append(from[path.From], path)
	}
	for queue := direct; len(queue) > 0; queue = queue[1:] {
		path := queue[0]
		if known, has := shortest[[2]int{path.From, path.To}]; path.From != path.To && (!has || path.Seconds < known) {
			shortest[[2]int{path.From, path.To}] = path.Seconds
			for _, next := range from[path.To] {
				queue = append(queue, transit.Footpath{From: path.From, To: next.To, Seconds: path.Seconds + next.Seconds})
			}
		}
	}
	return shortest
}

// The references are earliest arrivals by two other routers, with and without given walks, and with no rules for changes.
func TestEveryArrivalOfTheReferences(t *testing.T) {
	const horizon = 8 * 3600
	for _, city := range []string{"heidelberg", "manhattan", "saopaulo"} {
		feed := readPublic(t, city, "gtfs.zip").Feed
		feed.Transfers = nil
		timetable := must(transit.NewTimetable(feed))
		var direct, footpaths []transit.Footpath
		for _, row := range publicRows(t, city, "footpaths.csv") {
			direct = append(direct, transit.Footpath{From: must(timetable.FindStop(row[0])), To: must(timetable.FindStop(row[1])), Seconds: seconds("0:0:" + row[2])})
		}
		walks := chained(direct)
		for pair, seconds := range walks {
			footpaths = append(footpaths, transit.Footpath{From: pair[0], To: pair[1], Seconds: seconds})
		}
		rows := publicRows(t, city, "reference.csv")
		for column, network := range map[int]*transit.Network{5: must(timetable.JoinBy(footpaths)), 6: must(timetable.JoinBy(nil))} {
			routers := map[string]*transit.Router{}
			for _, row := range rows {
				if routers[row[1]] == nil {
					routers[row[1]] = must(network.On(must(transit.ParseDate(row[1])), transit.Options{Until: 48 * 3600}))
				}
				router, depart, from, to := routers[row[1]], seconds(row[2]), must(timetable.FindStop(row[3])), must(timetable.FindStop(row[4]))
				arrive := transit.Never
				if walk, joined := walks[[2]int{from, to}]; joined && column == 5 {
					arrive = depart + walk
				}
				if journey, rides := router.Journey(router.Stop(from), router.Stop(to), depart, arrive-depart); rides {
					arrive = journey.Arrive
				}
				if want := row[column]; (want == "" && arrive <= depart+horizon) || (want != "" && arrive != seconds(want)) {
					t.Errorf("%s %v, column %d: got %d", city, row, column, arrive)
				}
			}
		}
		t.Logf("%s: %d rows", city, len(rows))
	}
}
