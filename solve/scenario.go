package solve

import (
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/suggest"
	"tourkit/solve/internal/resolve"
)

// Scenario is the network that the tourists share, and the room that POIs have for them.
type Scenario struct {
	Name string `json:"name"`
	Apps []App  `json:"apps"`
	// BandwidthMbps is each POI's bandwidth, unless POIBandwidth or the POI itself gives another.
	BandwidthMbps float64 `json:"bandwidth_mbps"`
	// POIBandwidth is in Mbps by POI id, and overrides the POI's own.
	POIBandwidth map[string]float64 `json:"poi_bandwidth_mbps,omitempty"`
	Hosts        []Host             `json:"hosts"`
	// Visitors is the most people that each POI holds in any slot, unless POIVisitors or the POI
	// itself gives another. Nil is no limit.
	Visitors *int `json:"visitors,omitempty"`
	// POIVisitors is by POI id, and overrides the POI's own.
	POIVisitors map[string]int `json:"poi_visitors,omitempty"`
	// SlotSeconds is the length of the time slots in which capacity is counted.
	SlotSeconds int `json:"slot_s"`
}

// App is an application and the least and most that it can use.
type App struct {
	Name     string  `json:"name"`
	MinMbps  float64 `json:"min_mbps"`
	MaxMbps  float64 `json:"max_mbps"`
	MinCores float64 `json:"min_cores"`
	MaxCores float64 `json:"max_cores"`
}

// Host is an edge computer. Any host serves any POI.
type Host struct {
	Name  string  `json:"name"`
	Cores float64 `json:"cores"`
}

// NamedScenario returns one of the paper's scenarios, which are named for their
// overload: "high", "medium" or "low".
func NamedScenario(name string) (Scenario, bool) {
	mbps, ok := map[string]float64{"high": 75, "medium": 150, "low": 300}[name]
	if !ok {
		return Scenario{}, false
	}
	return Scenario{
		Name: name,
		Apps: []App{
			{Name: "MAR", MinMbps: 1, MaxMbps: 10, MinCores: 0.1, MaxCores: 1},
			{Name: "MVS", MinMbps: 1.5, MaxMbps: 25},
		},
		BandwidthMbps: mbps,
		Hosts:         []Host{{Name: "edge-1", Cores: 37.5}, {Name: "edge-2", Cores: 37.5}},
		SlotSeconds:   60,
	}, true
}

// Bandwidth is a POI's capacity in Mbps.
func (s Scenario) Bandwidth(poi tourkit.POI) float64 {
	if mbps, ok := s.POIBandwidth[poi.ID]; ok {
		return mbps
	}
	if poi.BandwidthMbps != nil {
		return *poi.BandwidthMbps
	}
	return s.BandwidthMbps
}

// Demand adds up the applications that a tourist runs. Names ignore case.
func (s Scenario) Demand(t tourkit.Tourist) (App, error) {
	var total App
	var names []string
	for _, name := range t.Apps {
		i := s.appIndex(name)
		if i < 0 {
			known := s.appNames()
			return App{}, resolve.TouristError(t, fmt.Sprintf("the scenario has no application %q", name),
				suggest.Remedy(name, known, "it has "+strings.Join(known, ", ")))
		}
		app := s.Apps[i]
		names = append(names, app.Name)
		total.MinMbps, total.MaxMbps = total.MinMbps+app.MinMbps, total.MaxMbps+app.MaxMbps
		total.MinCores, total.MaxCores = total.MinCores+app.MinCores, total.MaxCores+app.MaxCores
	}
	total.Name = strings.Join(names, "+")
	return total, nil
}

func (s Scenario) appNames() []string {
	var names []string
	for _, app := range s.Apps {
		names = append(names, app.Name)
	}
	return names
}

func (s Scenario) appIndex(name string) int {
	return slices.IndexFunc(s.Apps, func(app App) bool { return strings.EqualFold(app.Name, name) })
}

// VisitorLimit is the most people that a POI holds in any slot, or nil where there is no limit.
func (s Scenario) VisitorLimit(poi tourkit.POI) *int {
	if people, ok := s.POIVisitors[poi.ID]; ok {
		return &people
	}
	if poi.Visitors != nil {
		return poi.Visitors
	}
	return s.Visitors
}

func (s Scenario) limitsVisitors(pois []tourkit.POI) bool {
	return slices.ContainsFunc(pois, func(poi tourkit.POI) bool { return s.VisitorLimit(poi) != nil })
}
