package streets

import "tourkit/geo"

// Within is [Router.From] for some of the router's places, given by number, and searches no further than so many
// metres. A longer walk is given as NoRoute.
func (r *Router) Within(place geo.Point, meters float64, targets []int) []Walk {
	n, walks := r.network, make([]Walk, len(targets))
	start, s := n.snap(place), r.searches.Get().(*search)
	defer r.searches.Put(s)
	if start.onStreet && len(targets) > 0 {
		s.run(&n.graph, n.exits(&start), func(v int32) bool { return float64(s.distance[v]) > meters*perMeter })
	}
	for i, target := range targets {
		switch end := &r.targets[target]; {
		case start.land != end.land:
			walks[i].NoRoute = start.land != unknownLand && end.land != unknownLand
		case start.onStreet && end.onStreet:
			size, _ := n.shortest(s, &start, end)
			if walks[i].NoRoute = float64(size) > meters*perMeter; !walks[i].NoRoute {
				walks[i] = Walk{Meters: float64(size) / perMeter, Routed: true}
			}
		}
	}
	return walks
}
