package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tourkit/ingest/internal/files/table/shape"
	"tourkit/internal/lazyregexp"
)

// The columns that give a shape's centroid, in every format.
const shapeLat, shapeLon = "geometry.lat", "geometry.lon"

const toGeoJSON = "convert it with: ogr2ogr -t_srs EPSG:4326 converted.geojson "

func (r reader) refuseProjected(system, layer string) error {
	command := toGeoJSON + shellWord(r.name)
	if layer != "" {
		command += " " + shellWord(layer)
	}
	return r.refuse(0, fmt.Sprintf("its coordinates are in the system %q, not in WGS 84 degrees", system), command)
}

// refuseShapefile takes the path by which GDAL would open the shapefile.
func (r reader) refuseShapefile(path string) error {
	return r.refuse(0, "it is a shapefile, which cannot be imported", toGeoJSON+shellWord(path))
}

var plainWord = lazyregexp.New(`^[\pL\pN_./:+-]+$`)

func shellWord(text string) string {
	if plainWord().MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// isProjectedColumn reports whether a column is in the file's own system.
func isProjectedColumn(name string) bool {
	last := name[strings.LastIndexByte(name, '.')+1:]
	return strings.HasPrefix(name, "geometry.") || strings.EqualFold(last, "x") || strings.EqualFold(last, "y")
}

// withoutProjected blanks the names of the columns that are in the file's own
// system. The rest may give degrees of their own.
func withoutProjected(names []string) []string {
	names = slices.Clone(names)
	for i, name := range names {
		if isProjectedColumn(name) {
			names[i] = ""
		}
	}
	return names
}

// typedHeader checks the columns of a table that states its system.
func (r reader) typedHeader(names []string, system shape.System, layer string) (*Header, error) {
	if len(names) > maxColumns {
		return nil, r.refuse(0, fmt.Sprintf("it has more than the limit of %d columns", maxColumns), "export only the columns that are needed")
	}
	if known, enough := r.Match(names); !enough {
		return nil, &NoHeaderError{Place: r.name, Names: names, known: known}
	}
	if !system.Degrees {
		names = withoutProjected(names)
		// With a word of its grid, the table is not taken for one that needs no positions.
		if _, enough := r.Match(append(slices.Clone(names), "northing")); !enough {
			return nil, r.refuseProjected(system.Name, layer)
		}
	}
	return &Header{Names: names, Typed: true}, nil
}

// jsonSystem is what is known of a JSON file's coordinates. GeoJSON may state
// them after its features, and some files state them wrongly.
type jsonSystem struct {
	// projected names the system, where it is not WGS 84.
	projected string
	// needed is true once a record has had no position but one beyond degrees.
	needed, warned bool
}

// readSystem reads GeoJSON's crs or Esri's spatialReference.
func (j *jsonFile) readSystem() error {
	if err := j.take(j.readRecord); err != nil {
		return err
	}
	for i, name := range j.record.names {
		system := j.record.cells[i]
		if name == "properties.code" || name == "wkid" || name == "latestWkid" {
			system = "EPSG:" + system
		} else if name != "properties.name" {
			continue
		}
		if system != "" && !shape.NamesDegrees(system) {
			j.system.projected = strings.Clone(system)
		}
	}
	return j.checkSystem()
}

func (j *jsonFile) checkSystem() error {
	if j.system.needed && j.system.projected != "" {
		return j.refuseProjected(j.system.projected, "")
	}
	return nil
}

// emit visits a record, unless it shows the file to be projected.
func (j *jsonFile) emit(line int, r *record) error {
	s := &j.system
	if at := slices.IndexFunc(r.names, func(name string) bool { return name == shapeLat || name == "geometry.y" }); at >= 0 && !s.needed {
		switch lat, err := strconv.ParseFloat(r.cells[at], 64); {
		case err != nil:
		case math.Abs(lat) > 180:
			s.needed = !j.verdicts.of(withoutProjected(r.names)).fits
		case s.projected != "" && !s.warned:
			s.warned = true
			j.Warn(fmt.Sprintf("%s: it names the system %q, but is read as WGS 84 degrees; if places are off, %s%s", j.name, s.projected, toGeoJSON, shellWord(j.name)))
		}
	}
	if err := j.checkSystem(); err != nil {
		return err
	}
	return j.out.emit(line, r.names, r.cells)
}
