package solve

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tourkit"
	"tourkit/solve/internal/milp"
)

// Validate reports the first setting that makes no sense, as a [*tourkit.SettingError].
func (o Options) Validate() error {
	switch {
	case o.Model != Balanced && o.Model != Paper && o.Model != Learned:
		return badSetting("choose balanced, paper or learned", "model %q is unknown", o.Model)
	case o.Interest != ByTime && o.Interest != ByFrequency:
		return badSetting("choose time or frequency", "interest %q is unknown", o.Interest)
	case o.Dominance != Exact && o.Dominance != Published:
		return badSetting("choose exact or published", "dominance %q is unknown", o.Dominance)
	case o.Solver != Builtin && milp.Named(string(o.Solver)) == nil:
		return badSetting("choose builtin, cbc, lpsolve or highs", "solver %q is unknown", o.Solver)
	case !within(o.Alpha, 0, 1):
		return badSetting("give a number from 0 (popularity alone) to 1 (interest alone)", "alpha is %v", o.Alpha)
	case !within(o.Gap, 0, 1) || o.Gap == 1:
		return badSetting("give a fraction from 0 up to 1, such as 0.01 for 1%", "gap is %v", o.Gap)
	case !within(o.MinShare, 0, 1):
		return badSetting("give a fraction from 0 to 1, such as 0.5 for half of each tourist's best profit", "the minimum share is %v", o.MinShare)
	case o.LabelCap < 1 || o.LabelCap > maxLabelCap:
		return badSetting(fmt.Sprintf("give a number from 1 to %d", maxLabelCap), "the label cap is %d", o.LabelCap)
	case o.TimeLimit < 0 || o.Workers < 0:
		return badSetting("", "the time limit (%v) and the workers (%d) cannot be negative", o.TimeLimit, o.Workers)
	}
	return nil
}

func badSetting(remedy, format string, values ...any) error {
	return &tourkit.SettingError{Cause: fmt.Sprintf(format, values...), Remedy: remedy}
}

// admit refuses a popularity that would overflow in the paper's model, which adds them up unscaled.
func (o Options) admit(city *tourkit.City) error {
	const mostPopularity = 1e300
	for _, poi := range city.POIs {
		if o.Model == Paper && poi.Popularity != nil && *poi.Popularity > mostPopularity {
			return &tourkit.InputError{
				Place: fmt.Sprintf("pois (id %q)", poi.ID), Cause: fmt.Sprintf("popularity is %v, too much to add up", *poi.Popularity),
				Remedy: "lower it, or use the balanced model",
			}
		}
	}
	return nil
}

// Installed says how to install the solver's program, if it is missing.
func (s Solver) Installed() error {
	if program := milp.Named(string(s)); program != nil {
		return program.Installed()
	}
	return nil
}

const (
	maxLabelCap = 1_000_000_000
	// Amounts are counted in billionths, in 64 bits.
	minDemand, maxDemand, maxCapacity = 1e-3, 1e4, 1e6
	maxHosts                          = 1000
)

// within is false for NaN.
func within(x, low, high float64) bool { return x >= low && x <= high }

// Validate reports the first thing in the scenario that makes no sense for a city.
func (s Scenario) Validate(city *tourkit.City) error {
	if city == nil {
		return city.Validate()
	}
	if cause, remedy := s.fault(city); cause != "" {
		return &tourkit.InputError{Cause: cause, Remedy: remedy}
	}
	return nil
}

// validateWithoutCity passes over the capacities of single POIs, which a run's city may since have lost.
func (s Scenario) validateWithoutCity() error {
	s.POIBandwidth, s.POIVisitors = nil, nil
	return s.Validate(&tourkit.City{})
}

// admits also checks that the scenario has the tourists' applications.
func (s Scenario) admits(city *tourkit.City, tourists []tourkit.Tourist) error {
	if err := s.Validate(city); err != nil {
		return fmt.Errorf("scenario %s: %w", s.Name, err)
	}
	for _, t := range tourists {
		if _, err := s.Demand(t); err != nil {
			return err
		}
	}
	return nil
}

func (s Scenario) fault(city *tourkit.City) (cause, remedy string) {
	capacities := fmt.Sprintf("give a number from 0 to %.0f", maxCapacity)
	if s.SlotSeconds < 1 || s.SlotSeconds > tourkit.MaxBudget {
		return fmt.Sprintf("a slot is %d s long", s.SlotSeconds), "give a length from 1s to 48h"
	}
	if !within(s.BandwidthMbps, 0, maxCapacity) {
		return fmt.Sprintf("the bandwidth is %v Mbps", s.BandwidthMbps), capacities
	}
	for _, id := range slices.Concat(slices.Sorted(maps.Keys(s.POIBandwidth)), slices.Sorted(maps.Keys(s.POIVisitors))) {
		if !slices.ContainsFunc(city.POIs, func(poi tourkit.POI) bool { return poi.ID == id }) {
			return fmt.Sprintf("the city has no POI with the id %q", id), "use an id from the pois table"
		}
	}
	for _, poi := range city.POIs {
		if mbps := s.Bandwidth(poi); !within(mbps, 0, maxCapacity) {
			return fmt.Sprintf("the bandwidth at %s is %v Mbps", poi.Label(), mbps), capacities
		}
	}
	if cause, remedy := s.visitorFault(city); cause != "" {
		return cause, remedy
	}
	if len(s.Hosts) > maxHosts {
		return fmt.Sprintf("it has %d hosts", len(s.Hosts)), fmt.Sprintf("give at most %d", maxHosts)
	}
	for i, host := range s.Hosts {
		if !within(host.Cores, 0, maxCapacity) {
			return fmt.Sprintf("host %q has %v cores", host.Name, host.Cores), capacities
		}
		if host.Name == "" || slices.ContainsFunc(s.Hosts[:i], func(other Host) bool { return other.Name == host.Name }) {
			return fmt.Sprintf("host %d is named %q", i+1, host.Name), "give each host a name of its own"
		}
	}
	return s.appFault()
}

func (s Scenario) appFault() (cause, remedy string) {
	sound := func(least, most float64) bool {
		return within(least, 0, most) && (most == 0 || within(most, minDemand, maxDemand))
	}
	for i, app := range s.Apps {
		if app.Name == "" || strings.ContainsAny(app.Name, "+;,") || slices.ContainsFunc(s.Apps[:i], func(other App) bool { return strings.EqualFold(other.Name, app.Name) }) {
			return fmt.Sprintf("application %d is named %q", i+1, app.Name), "give each application a name of its own, without + ; or ,"
		}
		if !sound(app.MinMbps, app.MaxMbps) || !sound(app.MinCores, app.MaxCores) {
			return fmt.Sprintf("application %s takes %v to %v Mbps and %v to %v cores", app.Name, app.MinMbps, app.MaxMbps, app.MinCores, app.MaxCores),
				fmt.Sprintf("give each a minimum from 0 up to its maximum, and a maximum of 0 or from %v to %v", minDemand, maxDemand)
		}
	}
	return "", ""
}

func (s Scenario) visitorFault(city *tourkit.City) (cause, remedy string) {
	remedy = fmt.Sprintf("give a whole number from 0 to %d", tourkit.MaxVisitors)
	outside := func(people *int) bool { return people != nil && (*people < 0 || *people > tourkit.MaxVisitors) }
	if outside(s.Visitors) {
		return fmt.Sprintf("visitors is %d", *s.Visitors), remedy
	}
	for _, poi := range city.POIs {
		if people := s.VisitorLimit(poi); outside(people) {
			return fmt.Sprintf("the visitor limit at %s is %d", poi.Label(), *people), remedy
		}
	}
	return "", ""
}
