package released

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"tourkit/fixtures/standin"
)

// jsonFields is a set of "document, path, JSON type", with tabs between.
type jsonFields map[string]bool

func (f jsonFields) add(path string, value any) {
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

func (f jsonFields) read(r *rig, document, text string) {
	var value any
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		r.Fatalf("%s: %v", document, err)
	}
	f.add(document+"\t$", value)
}

// readIncompleteCrawls puts more at one spot than a search can give.
func (f jsonFields) readIncompleteCrawls(r *rig) {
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
func (f jsonFields) readStoredRuns(r *rig) {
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

func typesByPath(lines []string) map[string][]string {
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
	eachRelease(t, func(r *rig) {
		r.unpack(first, "city.db")
		r.unpack(r.release, "own.db")
		fields := jsonFields{}
		for _, call := range r.release.calls {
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
		today := typesByPath(lines)
		released := typesByPath(r.released("json.tsv", lines))
		for _, path := range slices.Sorted(maps.Keys(released)) {
			if !keepsReleasedTypes(released[path], today[path]) {
				r.Errorf("%s was %v, and is now %v", path, released[path], today[path])
			}
		}
	})
}

// A program may read columns by position, so new ones go at the end.
func TestReleasedCSVHeaders(t *testing.T) {
	eachRelease(t, func(r *rig) {
		r.unpack(r.release, "city.db")
		var today []string
		for _, command := range r.release.csvCommands {
			r.run(0, command+" --db city.db --out out.csv")
			text, err := os.ReadFile("out.csv")
			r.check(err)
			header, _, _ := strings.Cut(string(text), "\n")
			today = append(today, strings.Fields(command)[0]+"\t"+strings.TrimSpace(header))
		}
		for i, was := range r.released("csv.tsv", today) {
			if !strings.HasPrefix(today[i]+",", was+",") {
				r.Errorf("a released header has changed:\nwas %s\nnow %s", was, today[i])
			}
		}
	})
}
