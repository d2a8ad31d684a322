package check

import (
	"tourkit"
	"tourkit/geo/transit"
	"tourkit/internal/parallel"
)

// These types repeat package solve's, which documents their fields and imports this one.

// Options are the settings that a result was made with.
type Options struct {
	// With neither Balanced nor Learned, the scores are the paper's.
	Balanced, Learned bool
	Alpha             float64
	ByFrequency       bool
	// PublishedRule is the paper's rule of dominance, which proves no front complete.
	PublishedRule bool
	Reroute       bool
	MinShare      float64
	// Workers is the number of cores to use; zero means all.
	Workers int
	// Poll may abandon a check.
	Poll parallel.Poll
}

// Scenario is what the tourists share.
type Scenario struct {
	Apps        []App
	Hosts       []Host
	SlotSeconds int
	Bandwidth   func(tourkit.POI) float64
	// VisitorLimit gives nil where there is none.
	VisitorLimit func(tourkit.POI) *int
}

// App is an application and the least and most that it can use.
type App struct {
	Name     string
	MinMbps  float64
	MaxMbps  float64
	MinCores float64
	MaxCores float64
}

// Host is an edge computer.
type Host struct {
	Name  string
	Cores float64
}

// The statuses of a result, and the widest gap of an optimal one.
const (
	optimal  = "optimal"
	feasible = "feasible"
	relaxed  = "relaxed"
	noPlan   = "no_plan"

	optimalGap = 1e-4
)

// Result is what is claimed for a cohort.
type Result struct {
	Status                string
	Objective, Bound, Gap float64
	MeanAE, MeanUE        float64
	Tourists              []Plan
}

// Plan is one tourist's day. It points to its stops and front, so that a crowd's need not be copied.
type Plan struct {
	ID              string
	Trip            string
	Day             int
	Budget          int
	Apps            []string
	Date            string
	Start           int
	FrontStart      *int
	Party           int
	Unplanned       *string
	Full            *Full
	Profit          float64
	Duration        int
	AE              float64
	UE              float64
	FrontComplete   bool
	BestProfit      float64
	ProfitBound     float64
	TripProfitBound *float64
	TripProven      *bool
	Rerouted        bool
	HoursWaived     []string
	Stops           []*Stop
	Break           *Pause
	FinalLeg        int
	FinalLegMeters  *int
	FinalLegParts   []transit.Part
	Front           []*Itinerary
}

// Stop is one visit, with its share of the network.
type Stop struct {
	POI                 string
	Name                string
	LocalName           string
	Leg                 int
	LegEstimated        bool
	LegMeters           *int
	LegParts            *[]transit.Part
	Wait                int
	Arrive              int
	Depart              int
	WaitsForRoom        bool
	PopularityAssumed   bool
	StayAssumed         bool
	HoursAssumed        bool
	OutsideAssumedHours bool
	Mbps                float64
	Host                *string
	Cores               float64
	Degraded            bool
}

// Pause is a break as it is taken.
type Pause struct {
	AfterStop int
	Start     int
	End       int
}

// Itinerary is one point of a front.
type Itinerary struct {
	POIs     []string
	Profit   float64
	Duration int
}

// Full is where and when a tourist finds no room.
type Full struct {
	POI string
	At  int
}
