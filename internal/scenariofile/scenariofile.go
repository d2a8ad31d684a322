// Package scenariofile reads a network scenario from TOML.
package scenariofile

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
	"tourkit/solve"
)

// document is the file. What it leaves out comes from its base scenario.
type document struct {
	Name          string             `toml:"name"`
	Base          string             `toml:"base"`
	Slot          string             `toml:"slot"`
	BandwidthMbps *float64           `toml:"bandwidth_mbps"`
	POIBandwidth  map[string]float64 `toml:"poi_bandwidth_mbps"`
	Hosts         *[]host            `toml:"hosts"`
	Apps          []app              `toml:"apps"`
}

type host struct {
	Name  string   `toml:"name"`
	Cores *float64 `toml:"cores"`
}

type app struct {
	Name     string  `toml:"name"`
	MinMbps  float64 `toml:"min_mbps"`
	MaxMbps  float64 `toml:"max_mbps"`
	MinCores float64 `toml:"min_cores"`
	MaxCores float64 `toml:"max_cores"`
}

// Load gives one of the named scenarios, or reads a file, whose POIs it finds in the city.
func Load(nameOrPath string, city *tourkit.City) (solve.Scenario, error) {
	if scenario, ok := solve.NamedScenario(strings.ToLower(nameOrPath)); ok {
		return scenario, nil
	}
	if _, err := os.Stat(nameOrPath); errors.Is(err, os.ErrNotExist) {
		return solve.Scenario{}, &tourkit.InputError{Place: nameOrPath, Cause: "no such scenario or file", Remedy: "give high, medium, low or a TOML file"}
	}
	var d document
	if err := tomlfile.Read(nameOrPath, &d); err != nil {
		return solve.Scenario{}, err
	}
	d.Name = cmp.Or(d.Name, strings.TrimSuffix(filepath.Base(nameOrPath), filepath.Ext(nameOrPath)))
	scenario, err := d.scenario(city)
	if err == nil {
		err = scenario.Validate(city)
	}
	if err != nil {
		return solve.Scenario{}, &tourkit.InputError{Place: nameOrPath, Cause: err.Error()}
	}
	return scenario, nil
}

func (d document) scenario(city *tourkit.City) (s solve.Scenario, err error) {
	s, ok := solve.NamedScenario(cmp.Or(strings.ToLower(d.Base), "high"))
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
			s.Apps = append(s.Apps, solve.App(a))
		}
	}
	if d.Hosts != nil {
		s.Hosts = []solve.Host{}
		for i, h := range *d.Hosts {
			if h.Cores == nil {
				return s, fmt.Errorf("host %d has no cores; add a line such as cores = 37.5", i+1)
			}
			s.Hosts = append(s.Hosts, solve.Host{Name: cmp.Or(h.Name, fmt.Sprint("edge-", i+1)), Cores: *h.Cores})
		}
	}
	s.POIBandwidth, err = d.bandwidthByID(city)
	return s, err
}

func (d document) bandwidthByID(city *tourkit.City) (map[string]float64, error) {
	byID := map[string]float64{}
	for _, name := range slices.Sorted(maps.Keys(d.POIBandwidth)) {
		poi, err := solve.FindPOI(city, name)
		if err != nil {
			return nil, fmt.Errorf("poi_bandwidth_mbps: %w", err)
		}
		if _, twice := byID[poi.ID]; twice {
			return nil, fmt.Errorf("poi_bandwidth_mbps gives %s twice; keep one line", poi.Label())
		}
		byID[poi.ID] = d.POIBandwidth[name]
	}
	return byID, nil
}
