package solve

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/tomlfile"
	"tourkit/internal/units"
)

// scenarioFile is the TOML. What it leaves out comes from its base scenario.
type scenarioFile struct {
	Name          string             `toml:"name"`
	Base          string             `toml:"base"`
	Slot          string             `toml:"slot"`
	BandwidthMbps *float64           `toml:"bandwidth_mbps"`
	POIBandwidth  map[string]float64 `toml:"poi_bandwidth_mbps"`
	Visitors      *int               `toml:"visitors"`
	POIVisitors   map[string]int     `toml:"poi_visitors"`
	Hosts         *[]hostEntry       `toml:"hosts"`
	Apps          []appEntry         `toml:"apps"`
}

type hostEntry struct {
	Name  string   `toml:"name"`
	Cores *float64 `toml:"cores"`
}

type appEntry struct {
	Name     string  `toml:"name"`
	MinMbps  float64 `toml:"min_mbps"`
	MaxMbps  float64 `toml:"max_mbps"`
	MinCores float64 `toml:"min_cores"`
	MaxCores float64 `toml:"max_cores"`
}

// LoadScenario gives one of the named scenarios, or reads a TOML file, whose POIs it
// finds in the city. docs/solving.md gives the format.
func LoadScenario(nameOrPath string, city *tourkit.City) (Scenario, error) {
	if scenario, ok := NamedScenario(strings.ToLower(nameOrPath)); ok {
		return scenario, nil
	}
	if _, err := os.Stat(nameOrPath); errors.Is(err, os.ErrNotExist) {
		return Scenario{}, &tourkit.InputError{Place: nameOrPath, Cause: "no such scenario or file", Remedy: "give high, medium, low or a TOML file"}
	}
	var d scenarioFile
	if err := tomlfile.Read(nameOrPath, &d); err != nil {
		return Scenario{}, err
	}
	d.Name = cmp.Or(d.Name, strings.TrimSuffix(filepath.Base(nameOrPath), filepath.Ext(nameOrPath)))
	scenario, err := d.scenario(city)
	if err == nil {
		err = scenario.Validate(city)
	}
	if err != nil {
		return Scenario{}, &tourkit.InputError{Place: nameOrPath, Cause: err.Error()}
	}
	return scenario, nil
}

func (d scenarioFile) scenario(city *tourkit.City) (s Scenario, err error) {
	s, ok := NamedScenario(cmp.Or(strings.ToLower(d.Base), "high"))
	if !ok {
		return s, fmt.Errorf("base %q is unknown; choose high, medium or low", d.Base)
	}
	s.Name = d.Name
	if d.Slot != "" {
		if s.SlotSeconds, err = units.ParseDuration(d.Slot); err != nil {
			return s, fmt.Errorf("slot: %w", err)
		}
	}
	if d.BandwidthMbps != nil {
		s.BandwidthMbps = *d.BandwidthMbps
	}
	if d.Apps != nil {
		s.Apps = nil
		for _, a := range d.Apps {
			s.Apps = append(s.Apps, App(a))
		}
	}
	if d.Hosts != nil {
		s.Hosts = []Host{}
		for i, h := range *d.Hosts {
			if h.Cores == nil {
				return s, fmt.Errorf("host %d has no cores; add a line such as cores = 37.5", i+1)
			}
			s.Hosts = append(s.Hosts, Host{Name: cmp.Or(h.Name, fmt.Sprint("edge-", i+1)), Cores: *h.Cores})
		}
	}
	s.Visitors = d.Visitors
	if s.POIVisitors, err = byPOIID(city, "poi_visitors", d.POIVisitors); err != nil {
		return s, err
	}
	s.POIBandwidth, err = byPOIID(city, "poi_bandwidth_mbps", d.POIBandwidth)
	return s, err
}

// byPOIID resolves the keys of one of the file's tables, which are POIs' names or ids.
func byPOIID[Value any](city *tourkit.City, table string, byName map[string]Value) (map[string]Value, error) {
	byID := map[string]Value{}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		poi, err := FindPOI(city, name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", table, err)
		}
		if _, twice := byID[poi.ID]; twice {
			return nil, fmt.Errorf("%s gives %s twice; keep one line", table, poi.Label())
		}
		byID[poi.ID] = byName[name]
	}
	return byID, nil
}
