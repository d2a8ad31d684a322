package solve

// Scenario is the network that the tourists share.
type Scenario struct {
	Name string `json:"name"`
	Apps []App  `json:"apps"`
	// BandwidthMbps is each POI's bandwidth, unless POIBandwidth or the POI itself gives another.
	BandwidthMbps float64 `json:"bandwidth_mbps"`
	// POIBandwidth is in Mbps by POI id, and overrides the POI's own.
	POIBandwidth map[string]float64 `json:"poi_bandwidth_mbps,omitempty"`
	Hosts        []Host             `json:"hosts"`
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
