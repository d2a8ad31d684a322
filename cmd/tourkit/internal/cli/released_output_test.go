package cli

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"tourkit/fixtures/standin"
)

// releasedCalls run in order. The calls of one document together bring out its optional fields.
var releasedCalls = []struct {
	document string
	lines    []string
}{
	{"stats", []string{"stats --db city.db"}},
	{"explain", []string{
		"explain --db city.db --run 1", "explain --db city.db --run 2",
		"explain --db city.db --run 2 --tourist fay", "explain --db city.db --run 2 --tourist gus",
		"explain --db city.db --run 2 --tourist hal", "explain --db city.db --run 2 --tourist eve --poi pier",
		"explain --db city.db --run 2 --tourist eve --poi keep", "explain --db city.db --run 2 --tourist ida --poi keep",
		"explain --db city.db --run 3 --tourist t001 --poi park", "explain --db city.db --run 3 --tourist t001 --poi pier",
	}},
	{"export", []string{"export --db city.db --out day.gpx"}},
	{"geojson", []string{"export --db city.db --run 1", "export --db city.db --run 2"}},
	{"report", []string{"report --db city.db"}},
	{"solve", []string{
		"solve --db city.db --tourists 12 --budget 4h --scenario tight.toml --fronts",
		"solve --db city.db --tourists 30 --pin-ends --no-store",
		"solve --db city.db --tourists 12 --budget 25m --no-store",
		"solve --db city.db --cohort guests.csv --scenario tight.toml --reroute",
		"solve --db city.db --cohort guests.csv --scenario starved.toml",
	}},
	{"plan", []string{
		"plan --db city.db --budget 2h --user ann --fronts",
		"plan --db city.db --budget 4h --date 2025-06-02 --start 09:30 --interests Park=1 --apps MAR --first-poi park --last-poi pier" +
			" --must-visit keep --origin 51.5,-0.101 --destination 51.504,-0.105 --store",
		"plan --db city.db --budget 2h --avoid pier --apps MAR --scenario starved.toml",
	}},
	{"evaluate", []string{
		"evaluate --db city.db --tourists 6 --repeats 2 --budget 3h",
		"evaluate --db city.db --cohort guests.csv --scenario tight.toml --no-store",
	}},
	{"purge --dry-run", []string{"purge --db city.db --source osm --dry-run"}},
	{"purge", []string{"purge --db city.db --source google"}},
	{"import pois", []string{"import pois town/pois.csv --db town.db"}},
	{"import photos", []string{"import photos town/photos.csv --db town.db --bbox $BOX"}},
	{"import travel", []string{"import travel town/travel.csv --db town.db"}},
	{"import dataset", []string{"import dataset town --db dataset.db"}},
	{"build", []string{"build --db town.db --min-visits 99", "build --db town.db"}},
	{"crawl places --dry-run", []string{"crawl places $SERVICES --bbox $BOX --db town.db --dry-run"}},
	{"crawl places", []string{
		"crawl places $SERVICES --bbox $BOX --db town.db --type museum", "crawl places $SERVICES --bbox $BOX --db osm.db --source osm",
	}},
	{"crawl matrix --dry-run", []string{"crawl matrix $SERVICES --db town.db --dry-run"}},
	{"crawl matrix", []string{"crawl matrix $SERVICES --db town.db", "crawl matrix $SERVICES --db osm.db --source osrm"}},
	{"crawl flickr --dry-run", []string{"crawl flickr $SERVICES --bbox $BOX --db town.db --dry-run"}},
	{"crawl flickr", []string{"crawl flickr $SERVICES --bbox $BOX --db town.db --since 2015-01-01 --until 2015-01-20"}},
	{"refresh --dry-run", []string{"refresh town.toml $SERVICES --db refreshed.db --dry-run"}},
	{"refresh", []string{"refresh town.toml $SERVICES --db refreshed.db"}},
	{"fetch --list", []string{"fetch --list"}},
	{"fetch", []string{"fetch perth --base-url $MIRROR --db perth.db"}},
	{"demo", []string{"demo"}},
}

// releasedFields is a set of "document, path, JSON type", with tabs between.
type releasedFields map[string]bool

func (f releasedFields) add(path string, value any) {
	kind := "null"
	switch value := value.(type) {
	case map[string]any:
		kind = "object"
		for name, member := range value {
			f.add(path+"."+name, member)
		}
	case []any:
		kind = "array"
		for _, element := range value {
			f.add(path+"[]", element)
		}
	case string:
		kind = "string"
	case float64:
		kind = "number"
	case bool:
		kind = "boolean"
	}
	f[path+"\t"+kind] = true
}

func (f releasedFields) read(r *releasedRig, document, text string) {
	var value any
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		r.Fatalf("%s: %v", document, err)
	}
	f.add(document+"\t$", value)
}

// readIncompleteCrawls puts more at one spot than a search can give.
func (f releasedFields) readIncompleteCrawls(r *releasedRig) {
	r.services.Places, r.services.Photos = standin.Museums(70), standin.Scatter(4100)
	spot, uploaded := r.services.Places[0].Location, r.services.Photos[0].Uploaded
	for i := range r.services.Places {
		r.services.Places[i].Location = spot
	}
	for i := range r.services.Photos {
		r.services.Photos[i].Location, r.services.Photos[i].Uploaded = spot, uploaded
	}
	f.read(r, "crawl places", r.run(0, "crawl places $SERVICES --bbox $BOX --db spot.db --type museum --json"))
	f.read(r, "crawl flickr", r.run(0, "crawl flickr $SERVICES --bbox $BOX --db spot.db --until 2015-12-31 --json"))
}

// readStoredRuns reads the JSON that today's code stores for analysts to query.
func (f releasedFields) readStoredRuns(r *releasedRig) {
	r.run(0, "solve --db town.db --cohort guests.csv --scenario tight.toml")
	r.run(0, "solve --db town.db --tourists 3 --budget 2h")
	r.run(0, "evaluate --db town.db --tourists 3 --budget 2h --scenario high")
	for name := range strings.FieldsSeq("runs.settings runs.scenario runs.cohort run_tourists.request run_fronts.pois evaluations.protocol") {
		table, column, _ := strings.Cut(name, ".")
		for _, text := range r.column("town.db", "SELECT DISTINCT "+column+" FROM "+table) {
			f.read(r, name, text)
		}
	}
}

func releasedTypesByPath(lines []string) map[string][]string {
	types := map[string][]string{}
	for _, line := range lines {
		last := strings.LastIndex(line, "\t")
		types[line[:last]] = append(types[line[:last]], line[last+1:])
	}
	return types
}

// keepsReleasedTypes lets a field stop being null, and one that was only ever null be anything.
func keepsReleasedTypes(was, now []string) bool {
	if slices.Equal(was, []string{"null"}) {
		return len(now) > 0
	}
	return slices.Equal(was, now) || slices.Equal(slices.DeleteFunc(slices.Clone(was), func(kind string) bool { return kind == "null" }), now)
}

func TestReleasedJSONFields(t *testing.T) {
	r := newReleasedRig(t)
	r.unpack("city.db")
	fields := releasedFields{}
	for _, call := range releasedCalls {
		for _, line := range call.lines {
			if call.document != "geojson" {
				line += " --json"
			}
			fields.read(r, call.document, r.run(0, line))
		}
	}
	// The mirror is none of the services, so each crawl fails.
	fields.read(r, "refresh that fails", r.run(1, "refresh town.toml --base-url $MIRROR --db failed.db --json"))
	fields.readIncompleteCrawls(r)
	fields.readStoredRuns(r)

	lines := slices.Sorted(maps.Keys(fields))
	today := releasedTypesByPath(lines)
	released := releasedTypesByPath(r.released("json.tsv", lines))
	for _, path := range slices.Sorted(maps.Keys(released)) {
		if !keepsReleasedTypes(released[path], today[path]) {
			t.Errorf("%s was %v, and is now %v", path, released[path], today[path])
		}
	}
}

// A program may read columns by position, so new ones go at the end.
func TestReleasedCSVHeaders(t *testing.T) {
	r := newReleasedRig(t)
	r.unpack("city.db")
	var today []string
	for _, command := range []string{"export", "evaluate --tourists 3"} {
		r.run(0, command+" --db city.db --out out.csv")
		text, err := os.ReadFile("out.csv")
		r.check(err)
		header, _, _ := strings.Cut(string(text), "\n")
		today = append(today, strings.Fields(command)[0]+"\t"+strings.TrimSpace(header))
	}
	for i, was := range r.released("csv.tsv", today) {
		if !strings.HasPrefix(today[i]+",", was+",") {
			t.Errorf("a released header has changed:\nwas %s\nnow %s", was, today[i])
		}
	}
}
