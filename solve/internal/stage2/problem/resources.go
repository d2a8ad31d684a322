package problem

import "math"

// Resource is a kind of capacity that stops share.
type Resource int

// The resources. Those before Places are the network: they count towards AE, and their minimums can be waived.
const (
	// Bandwidth is in Mbps, at each POI.
	Bandwidth Resource = iota
	// Cores are on hosts, any of which serves any POI.
	Cores
	// Places are for people, at each POI. A tourist's minimum is their maximum, and is never waived.
	Places
	// Resources counts them.
	Resources
)

// Site is the POI whose capacity a stop uses, or 0 for the hosts, which share their rows.
func (r Resource) Site(stop Stop) int {
	if r == Cores {
		return 0
	}
	return int(stop.POI)
}

// Amount is billionths of a Mbps, a core or a place, so that sums are exact.
type Amount = int64

// Unit is one Mbps, core or place, as an Amount.
const Unit = 1e9

// Unlimited is a capacity that no demand reaches.
const Unlimited Amount = math.MaxInt64

// AmountOf converts Mbps, cores or people.
func AmountOf(x float64) Amount { return Amount(math.Round(x * Unit)) }

// Units converts back to Mbps, cores or people.
func Units(a Amount) float64 { return float64(a) / Unit }

// Demand is the least and most of a resource that each of a tourist's stops takes.
type Demand struct{ Min, Max Amount }

// Share is the part of the maximum that is granted, or 1 where nothing is demanded.
func (d Demand) Share(granted Amount) float64 {
	if d.Max == 0 {
		return 1
	}
	return float64(granted) / float64(d.Max)
}
