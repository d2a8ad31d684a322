package gtfs

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/citydb"
	"tourkit/internal/words"
)

const (
	downloadAgain = "download the feed again"
	// maxFolders is how deep in a folder or an archive a feed may lie.
	maxFolders = 3
)

// layout is the columns that are read of one table, of which the first so many must be there.
type layout struct {
	name    string
	needed  int
	columns []string
	// dispensable is set where journeys come out the same with no such table.
	dispensable bool
}

// findTables looks for the one folder that holds a feed, since many are packed inside one.
func (r *feedReader) findTables() error {
	folders, archives := map[string]map[string]string{}, []string{}
	err := fs.WalkDir(r.tree, ".", func(name string, entry fs.DirEntry, err error) error {
		folder, base := path.Dir(name), strings.ToLower(path.Base(name))
		switch extension := path.Ext(base); {
		case err != nil:
			return err
		case entry.IsDir() && strings.Count(name, "/") >= maxFolders:
			return fs.SkipDir
		case entry.IsDir():
		case extension == ".zip":
			archives = append(archives, name)
		case extension == ".txt" || extension == ".csv":
			if folders[folder] == nil {
				folders[folder] = map[string]string{}
			}
			folders[folder][strings.TrimSuffix(base, extension)] = name
		}
		return nil
	})
	maps.DeleteFunc(folders, func(_ string, tables map[string]string) bool {
		return tables["stop_times"]+tables["trips"]+tables["agency"] == ""
	})
	switch found := slices.Sorted(maps.Keys(folders)); {
	case err != nil:
		return r.refuse("", "it cannot be read ("+err.Error()+")", downloadAgain)
	case folders["."] != nil:
		r.members = folders["."]
	case len(found) == 1:
		r.members = folders[found[0]]
	case len(found)+len(archives) > 0:
		return r.refuse("", fmt.Sprintf("it is no feed itself, but holds %.200s", strings.Join(append(found, archives...), ", ")), "name each feed, unpacked if need be")
	default:
		return r.refuse("", "it is no GTFS feed, since it has no stop_times.txt", "name the agency's zip file, or the folder that it unpacks to")
	}
	for _, name := range []string{"agency", "stops", "routes", "trips", "stop_times"} {
		if r.members[name] == "" {
			return r.refuse("", "the feed has no "+name+".txt", downloadAgain)
		} else if r.isEmpty(name) {
			return r.refuse(name, "it is empty", downloadAgain)
		}
	}
	if r.isEmpty("calendar") && r.isEmpty("calendar_dates") {
		return r.refuse("", "the feed has no service, since it has neither calendar.txt nor calendar_dates.txt", downloadAgain)
	}
	return nil
}

// isEmpty reports whether a table is missing, or too short for a header.
func (r *feedReader) isEmpty(name string) bool {
	if r.members[name] == "" {
		return true
	}
	info, err := fs.Stat(r.tree, r.members[name])
	return err == nil && info.Size() <= int64(len("\ufeff\r\n"))
}

func (r *feedReader) fileOf(name string) string {
	if name == "" {
		return r.path
	}
	return filepath.Join(r.path, r.members[name])
}

// scan visits every row of a table, sound or not, and none if it is missing.
func (r *feedReader) scan(t layout, visit func(*row) error) error {
	if r.isEmpty(t.name) {
		return nil
	}
	file, err := r.tree.Open(r.members[t.name])
	if err != nil {
		return r.refuse(t.name, "it cannot be read ("+err.Error()+")", "unpack the feed and name its folder, or "+downloadAgain)
	}
	defer func() { _ = file.Close() }()
	current := &row{names: t.columns}
	err = r.options.ReadTable(r.ctx, files.Source{Path: r.fileOf(t.name), Content: file}, table.Options{Match: t.match}, func(record *table.Row) error {
		if current.Row = record; current.places == nil {
			current.places = t.bind(record.Header.Names)
		}
		current.fault = record.Fault
		return visit(current)
	})
	missing, headless := errors.AsType[*table.NoHeaderError](err)
	if !headless {
		return err
	}
	lacking := t.columns[slices.Index(t.bind(missing.Names), -1)]
	if t.dispensable {
		r.Warnings.Add("%s was not read, since its header lacks %s", r.fileOf(t.name), lacking)
		return nil
	}
	return &tourkit.InputError{Place: missing.Place, Cause: "the header lacks " + lacking, Remedy: "add it, or " + downloadAgain}
}

func (t layout) bind(header []string) []int {
	places := make([]int, len(t.columns))
	for i, column := range t.columns {
		places[i] = slices.IndexFunc(header, func(name string) bool { return strings.EqualFold(strings.Trim(name, " \t\"\ufeff"), column) })
	}
	return places
}

func (t layout) match(header []string) (known int, enough bool) {
	places := t.bind(header)
	enough = !slices.Contains(places[:t.needed], -1)
	return len(slices.DeleteFunc(places, func(place int) bool { return place < 0 })), enough
}

// read gives take each row, and rejects those that it finds at fault. take reports whether the row was
// wanted. A table is refused if it is cut off, has more rows than limit, or if most of them are bad.
func (r *feedReader) read(t layout, limit int, take func(*row) (wanted bool)) error {
	var bad []citydb.Reject
	rows, faults := 0, 0
	err := r.scan(t, func(row *row) error {
		// Some agencies leave off the empty cells at the end of every row.
		short := len(row.Cells) < len(row.Header.Names)
		if row.Unended && (row.Fault != "" || (short && len(row.Cells) < row.fewest)) {
			return &tourkit.InputError{Place: row.Place(), Cause: "the file is cut off in the middle of a row", Remedy: downloadAgain}
		}
		if row.fewest == 0 || len(row.Cells) < row.fewest {
			row.fewest = len(row.Cells)
		}
		if row.fault == "" && !take(row) {
			return nil
		}
		if rows++; rows > limit {
			return r.refuse(t.name, "it has more than the limit of "+words.Plural(limit, "row")+" to keep", "take a smaller area with "+r.options.Spell.Name("bbox"))
		}
		if row.fault != "" {
			r.reject(t.name, row.Line, row.fault, row.whole())
			if faults++; len(bad) < report.ShownRejects {
				bad = append(bad, citydb.Reject{Place: citydb.Place{Name: row.File, Line: row.Line}, Reason: row.fault})
			}
		}
		return nil
	})
	if err == nil && 2*faults > rows && t.isCore() {
		return report.Refusal(fmt.Sprintf("%s: nothing was loaded, since most rows are bad (%s of %s)", r.fileOf(t.name), words.Count(faults), words.Count(rows)), wordRejects(bad), faults)
	}
	return err
}

// isCore reports whether every feed has the table.
func (t layout) isCore() bool {
	return slices.Contains([]string{"agency", "stops", "routes", "trips", "stop_times"}, t.name)
}
