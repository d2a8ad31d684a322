package gtfs_test

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/transit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/gtfs"
)

type tables = map[string]string

const (
	tripsHeader = "route_id,service_id,trip_id\n"
	timesHeader = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type\n"
)

// plain has stops 1, 2 and 1 km apart.
var plain = tables{
	"agency.txt":         "agency_name,agency_timezone\nTown,Europe/Berlin\n",
	"stops.txt":          "stop_id,stop_name,stop_lat,stop_lon\na,A,50,8\nb,B,50.01,8\nc,C,50.03,8\nd,D,50.04,8\n",
	"routes.txt":         "route_id,route_short_name,route_type,route_color\nr,1,700,c8372d\n",
	"calendar_dates.txt": "service_id,date,exception_type\ns,20270514,1\n",
	"trips.txt":          tripsHeader + "r,s,t\n",
	"stop_times.txt":     timesHeader + "t,9:00:00,9:00:00,a,1,\nt,,,b,2,1\nt,,,c,5,\nt,9:04:00,9:05:00,d,10,\n",
}

// read takes the plain feed with some tables changed. One that starts with + is added to, and one that is - removed.
func read(t *testing.T, changes tables, options files.Options) (*gtfs.Result, error) {
	all, tree := maps.Clone(plain), fstest.MapFS{}
	maps.Copy(all, changes)
	for name, text := range all {
		if more, added := strings.CutPrefix(text, "+"); added {
			text = plain[name] + more
		}
		if text != "-" {
			tree["inner/"+name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	return gtfs.Read(t.Context(), "feed", tree, options)
}

func callsText(feed *transit.Feed) (text string) {
	for _, trip := range feed.Trips {
		text += trip.ID + ":"
		for _, call := range trip.Calls {
			text += fmt.Sprintf(" %s %d", feed.Stops[call.Stop].ID, call.Depart)
		}
	}
	return text
}

func TestTimesAreSettled(t *testing.T) {
	box := &geo.Box{West: 7, South: 50.005, East: 9, North: 50.035}
	frequent := tables{"frequencies.txt": "trip_id,start_time,end_time,headway_secs\nt,6:00:00,7:00:00,600\nt,6:00:00,7:00:00,600\n"}
	for _, c := range []struct {
		changes tables
		box     *geo.Box
		want    string
	}{
		{nil, nil, "t: a 32400 b 32460 c 32580 d 32700"},
		{nil, box, "t: b 32460 c 32580"},
		{frequent, box, "t: b 60 c 180"},
		{tables{"stop_times.txt": timesHeader + "t,0:02,,b,2\nt,,23:58:00,a,1\nt,,23:58:00,a,1"}, nil, "t: a 86280 b 86520"},
	} {
		got := must(read(t, c.changes, files.Options{Box: c.box}))
		if text := callsText(got.Feed); text != c.want || got.Rejected > 0 || len(got.Feed.Trips[0].Frequencies) > 1 {
			t.Errorf("got %q and %q, want %q", text, got.FirstRejects(), c.want)
		}
	}
}

func TestTheWayThatATableIsWrittenChangesNothing(t *testing.T) {
	want := must(read(t, nil, files.Options{})).Feed
	if call := want.Trips[0].Calls[1]; !call.Interpolated || !call.NoPickup || want.Routes[0] != (transit.Route{ID: "r", Name: "1", Agency: "Town", Type: 700, Color: "#C8372D"}) {
		t.Errorf("got %+v", want)
	}
	for name, rewrite := range map[string]func(string) string{
		"a byte-order mark": func(text string) string { return "\ufeff" + text },
		"CRLF":              strings.NewReplacer("\n", "\r\n\r\n").Replace,
		"spaces":            strings.NewReplacer(",", " , ").Replace,
		"semicolons":        strings.NewReplacer(",", ";").Replace,
		"no last line end":  strings.TrimSpace,
		"quotes": func(text string) string {
			return `"` + strings.NewReplacer(",", `","`, "\n", "\"\n\"").Replace(text) + `"`
		},
	} {
		changes := tables{"transfers.txt": "", "shapes.txt": "\ufeff"}
		for table, text := range plain {
			changes[table] = rewrite(text)
		}
		if got, err := read(t, changes, files.Options{}); err != nil || !reflect.DeepEqual(got.Feed, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestBadRowsAreRejectedAndTheRestKept(t *testing.T) {
	second := func(times string) tables { return tables{"trips.txt": "+r,s,u\n", "stop_times.txt": "+" + times} }
	for want, changes := range map[string]tables{
		`stops.txt:6: stop_lat and stop_lon are "0" and "0", which is no position|e,E,0,0`:     {"stops.txt": "+e,E,0,0\n"},
		`stops.txt:6: an earlier row has the id "a"|a,Other,51,8`:                              {"stops.txt": "+a,Other,51,8\na,A,50,8\n"},
		`stop_times.txt:6: stop_id is "x", and not a stop of the feed|t,9:09:00,9:09:00,x,11,`: {"stop_times.txt": "+t,9:09:00,9:09:00,x,11,\n"},
		`stop_times.txt:6: arrival_time is "9:61:00"`:                                          {"stop_times.txt": "+t,9:61:00,9:09:00,a,11,\n"},
		`stop_times.txt:6: the first and last stops of a trip need times|t,,,a,11,`:            {"stop_times.txt": "+t,,,a,11,\n"},
		`stop_times.txt:6: an earlier row of the trip has stop_sequence 10`:                    {"stop_times.txt": "+t,9:09:00,9:09:00,a,10,\n"},
		`stop_times.txt:6: trip_id is "u", and not a trip`:                                     {"stop_times.txt": "+u,9:09:00,9:09:00,a,1,\n"},
		`trips.txt:3: the trip's times run backwards, at line 7 of stop_times.txt|r,s,u`:       second("u,9:09:00,,a,1,\nu,9:00:00,,b,2,\n"),
		`trips.txt:3: the trip has no stop times`:                                              second(""),
		`trips.txt:3: service_id is "x"`:                                                       {"trips.txt": "+r,x,u\n"},
		`trips.txt:3: route_id is "x"`:                                                         {"trips.txt": "+x,s,u\n", "stop_times.txt": "+u,9:09:00,,a,1,\n"},
		`calendar_dates.txt:3: date is "20270231"`:                                             {"calendar_dates.txt": "+s,20270231,1\n"},
	} {
		got := must(read(t, changes, files.Options{}))
		if got.Rejected != 1 || !strings.Contains(got.FirstRejects()[0]+"|"+got.Rejects[0].Row, want) || callsText(got.Feed) != "t: a 32400 b 32460 c 32580 d 32700" {
			t.Errorf("got %+v and %q, want %q", got.Rejects, callsText(got.Feed), want)
		}
		if _, err := read(t, changes, files.Options{Strict: true}); err == nil {
			t.Errorf("strict took %q", want)
		}
	}
}

func TestAFeedThatIsCutOffOrHasNoServiceIsRefused(t *testing.T) {
	for want, changes := range map[string]tables{
		"stop_times.txt:6: the file is cut off":       {"stop_times.txt": "+t,9:09:00,9:0"},
		"stops.txt: it looks cut off":                 {"stop_times.txt": "+t,,,x,6,\nt,,,y,7,\nt,,,z,8,\n"},
		"it lacks 3 of the 4 trips":                   {"trips.txt": "+r,s,u\nr,s,v\nr,s,w\n"},
		"has no stops.txt":                            {"stops.txt": "-"},
		"neither calendar.txt nor calendar_dates.txt": {"calendar_dates.txt": "-"},
		"no service on any date":                      {"calendar_dates.txt": "+s,20270514,2\n"},
		"the header lacks stop_lon":                   {"stops.txt": "stop_id,stop_lat\na,50\n"},
		`agency_timezone is "Berlin"`:                 {"agency.txt": "agency_name,agency_timezone\nTown,Berlin\n"},
		"none of its trips is sound":                  {"frequencies.txt": "trip_id,start_time,end_time,headway_secs\nt,6:00:00,7:00:00,0\n"},
	} {
		for _, box := range []*geo.Box{nil, {West: 7, South: 49, East: 9, North: 51}} {
			_, err := read(t, changes, files.Options{Box: box})
			if _, typed := errors.AsType[*tourkit.InputError](err); !typed || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestRulesOfChangesAndFares(t *testing.T) {
	changes := tables{
		"stops.txt":           "stop_id,stop_lat,stop_lon,stop_name,location_type,parent_station,wheelchair_boarding\na,50,8,,,p,\nb,50.01,8,B\nc,50.03,8,C\nd,50.04,8,D\np,50,8,P,1,,2\ne,,,,3,p\n",
		"transfers.txt":       "from_stop_id,to_stop_id,transfer_type,min_transfer_time\np,p,2,180\nb,c,3,\nb,gone,2,60\nc,c,4,\n",
		"fare_attributes.txt": "fare_id,price,currency_type,transfers\nf,2.5,EUR,\ng,1,EUR,0\n",
		"fare_rules.txt":      "fare_id,route_id,contains_id\nf,r,\ng,gone,\n",
	}
	feed := must(read(t, changes, files.Options{})).Feed
	transfers := []transit.Transfer{{FromStop: "p", ToStop: "p", Seconds: 180}, {FromStop: "b", ToStop: "c", Forbidden: true}}
	fares := []transit.Fare{{Thousandths: 2500, Currency: "EUR", Changes: -1, Rules: []transit.FareRule{{Route: "r"}}}}
	if a := feed.Stops[0]; a.Name != "P" || a.Access != transit.Inaccessible || !reflect.DeepEqual(feed.Transfers, transfers) || !reflect.DeepEqual(feed.Fares, fares) {
		t.Errorf("got %+v", feed)
	}
	changes["fare_rules.txt"] += "g,r,zone\n"
	if fares := must(read(t, changes, files.Options{})).Feed.Fares; fares != nil {
		t.Errorf("fares by the zones passed through gave %+v", fares)
	}
}
