package solve

import (
	"fmt"
	"slices"
	"strings"

	"tourkit"
)

// checkGrants holds each stop to the tourist's demand, and AE to the stops.
func (c *checker) checkGrants(where string, t tourkit.Tourist, plan *Plan) {
	var need App
	for _, app := range c.scenario.Apps {
		for _, name := range t.Apps {
			if strings.EqualFold(name, app.Name) {
				need = App{"", need.MinMbps + app.MinMbps, need.MaxMbps + app.MaxMbps, need.MinCores + app.MinCores, need.MaxCores + app.MaxCores}
			}
		}
	}
	served := 0.0
	for _, stop := range plan.Stops {
		if !(stop.Mbps >= 0 && stop.Mbps <= need.MaxMbps+slack && stop.Cores >= 0 && stop.Cores <= need.MaxCores+slack) {
			c.fail(where, fmt.Sprintf("at POI %s, %v Mbps and %v cores are outside the demand", stop.POI, stop.Mbps, stop.Cores))
		}
		if !stop.Degraded && (stop.Mbps < need.MinMbps-slack || stop.Cores < need.MinCores-slack) {
			c.fail(where, fmt.Sprintf("at POI %s, %v Mbps and %v cores miss a minimum, but the stop is not marked degraded", stop.POI, stop.Mbps, stop.Cores))
		}
		known := stop.Host != nil && slices.ContainsFunc(c.scenario.Hosts, func(h Host) bool { return h.Name == *stop.Host })
		if !known && (stop.Host != nil || stop.Cores > 0) {
			c.fail(where, fmt.Sprintf("at POI %s, the cores are on no host of the scenario's", stop.POI))
		}
		served += (divide(stop.Mbps, need.MaxMbps, 1) + divide(stop.Cores, need.MaxCores, 1)) / 2
	}
	c.expect(where, "AE", plan.AE, served/float64(len(plan.Stops)))
}
