package transit

import "slices"

// changeRules indexes a feed's transfers by the numbers of stops. A station's rules are given to its platforms.
type changeRules struct {
	from map[int32][]changeRule
	// platforms lists the stops of each station.
	platforms map[string][]int32
	// named holds the routes and trips that a rule at a stop singles out.
	named map[node]bool
}

type changeRule struct {
	*Transfer
	to int32
	// rank is higher for a narrower rule.
	rank int
}

// node is a stop as some trips meet it. Those that a rule singles out have nodes of their own, so that the search
// needs to know only where a passenger is, and not how they came.
type node struct {
	stop        int32
	route, trip string
}

// change leads from an arrival at one node to a departure from another.
type change struct {
	to int32
	// seconds is the least time between the two, with the slack.
	seconds int32
	walk    walk
}

func newChangeRules(feed *Feed, firstStop int32) changeRules {
	rules := changeRules{from: map[int32][]changeRule{}, platforms: map[string][]int32{}, named: map[node]bool{}}
	meant := map[string][]int32{}
	for i, stop := range feed.Stops {
		if number := firstStop + int32(i); !stop.IsStation {
			if meant[stop.ID] = append(meant[stop.ID], number); stop.Station != "" {
				rules.platforms[stop.Station], meant[stop.Station] = append(rules.platforms[stop.Station], number), append(meant[stop.Station], number)
			}
		}
	}
	// A trip outranks two routes, and a route two platforms.
	rank := func(stop int32, id, route, trip string) (rank int) {
		switch {
		case trip != "":
			rank, rules.named[node{stop: stop, trip: trip}] = 9, true
		case route != "":
			rank, rules.named[node{stop: stop, route: route}] = 3, true
		}
		if feed.Stops[stop-firstStop].ID == id {
			rank++
		}
		return rank
	}
	for i := range feed.Transfers {
		t := &feed.Transfers[i]
		for _, from := range meant[t.FromStop] {
			for _, to := range meant[t.ToStop] {
				rules.from[from] = append(rules.from[from], changeRule{t, to, rank(from, t.FromStop, t.FromRoute, t.FromTrip) + rank(to, t.ToStop, t.ToRoute, t.ToTrip)})
			}
		}
	}
	return rules
}

func (c *changeRules) nodeOf(stop int32, route, trip string) node {
	switch {
	case len(c.named) == 0:
	case c.named[node{stop: stop, trip: trip}]:
		return node{stop, route, trip}
	case c.named[node{stop: stop, route: route}]:
		return node{stop: stop, route: route}
	}
	return node{stop: stop}
}

func (n node) fits(route, trip string) bool {
	if trip != "" {
		return n.trip == trip
	}
	return route == "" || n.route == route
}

// changesFrom lists the changes that are open to a passenger who alights at a node.
func (r *Router) changesFrom(from node) (changes []change) {
	n, stop := r.network, &r.network.timetable.stops[from.stop]
	all := &n.rules[n.timetable.feedOf(from.stop)]
	rules := slices.DeleteFunc(slices.Clone(all.from[from.stop]), func(rule changeRule) bool { return !from.fits(rule.FromRoute, rule.FromTrip) })
	walks := append([]walk{{stop: from.stop}}, n.walks[from.stop]...)
	// Platforms of one station are joined indoors, where the streets would go round by the entrances.
	for _, platform := range all.platforms[stop.Station] {
		if !n.given {
			walks = withWalk(walks, n.straight(stop.Location, platform))
		}
	}
	open := len(walks)
	for _, rule := range rules {
		if !slices.ContainsFunc(walks, func(w walk) bool { return w.stop == rule.to }) {
			walks = append(walks, walk{stop: rule.to, seconds: Never})
		}
	}
	for i, w := range walks {
		for _, to := range r.nodesAt[w.stop] {
			rule := narrowest(rules, r.nodes[to])
			if rule == nil && i < open {
				changes = append(changes, change{to, w.seconds + r.slack, w})
			} else if rule != nil && !rule.Forbidden {
				// The agency may know a passage that the streets lack, though not whether it has steps.
				taken, passage := w, n.straight(stop.Location, w.stop)
				if passage.seconds = max(passage.seconds, int32(rule.Seconds)); passage.seconds < w.seconds {
					taken = passage
				}
				changes = append(changes, change{to, max(taken.seconds+r.slack, int32(rule.Seconds)), taken})
			}
		}
	}
	return changes
}

// withWalk adds a walk, or puts it in the place of a slower one to the same stop.
func withWalk(walks []walk, w walk) []walk {
	i := slices.IndexFunc(walks, func(other walk) bool { return other.stop == w.stop })
	if i < 0 {
		return append(walks, w)
	}
	if w.seconds < walks[i].seconds {
		walks[i] = w
	}
	return walks
}

// narrowest gives the rule that decides a change to a node, or nil. Of equals, the first stands.
func narrowest(rules []changeRule, to node) *Transfer {
	best := changeRule{rank: -1}
	for _, rule := range rules {
		if rule.to == to.stop && rule.rank > best.rank && to.fits(rule.ToRoute, rule.ToTrip) {
			best = rule
		}
	}
	return best.Transfer
}
