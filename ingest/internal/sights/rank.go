package sights

import (
	"math"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/osm"
)

const (
	// lively is the radius, in metres, within which places to eat show that people come.
	lively = 250
	// mostForLiveliness is the points of the sight that has the most of them.
	mostForLiveliness = 4
	// fronting is how near, in metres, a square is to the building that it lies before.
	fronting = 25
	// addedRank is the least place in the order that the best of an added type gets.
	addedRank = 10
	// worshipADay is how many places of worship are enough for a day. The town's others fall far behind.
	worshipADay = 4
	// leastShare of its points is kept by any sight, so that the last of a kind stay in order.
	leastShare = 0.2
	// tenths keeps the order of scores that have been scaled.
	tenths = 10
)

// falloff is the share of its points that a sight keeps for each better one of its kind. A town's
// eighth church is worth less to a visitor than its first market.
func falloff(name string) float64 {
	switch name {
	case osm.Street, osm.Bridge, osm.TownHall:
		return 0.8
	case osm.Worship, osm.Theatre, osm.Market, osm.Beach:
		return 0.88
	case osm.Square:
		return 0.92
	case osm.Ornament:
		return 0.85
	default:
		return 0.97
	}
}

// rank scores the sights, and puts the best first.
func (s *Selector) rank(all []*sight, eateries []tourkit.Eatery) []*sight {
	tables := index(eateries, func(e tourkit.Eatery) geo.Point { return e.Location })
	counts, most := make([]float64, len(all)), 1.0
	for i, t := range all {
		counts[i] = float64(len(tables.near(t.location(), lively)))
		most = max(most, counts[i])
	}
	for i, t := range all {
		t.score = int(tenths * (float64(t.points()) + mostForLiveliness*math.Sqrt(counts[i]/most)))
	}
	forecourts := favourForecourts(all)
	hasMuseum := slices.ContainsFunc(all, func(t *sight) bool { return t.kind.Name == osm.Museum })
	all = slices.DeleteFunc(all, func(t *sight) bool { return t.plainPaving() && !forecourts[t] || t.showroom() && hasMuseum })
	slices.SortFunc(all, byScore)
	better := map[string]float64{}
	for _, t := range all {
		name := t.kind.Name
		if name == osm.Cathedral {
			name = osm.Worship
		}
		t.score = int(float64(max(t.score, 0)) * max(leastShare, math.Pow(falloff(name), better[name])))
		if name == osm.Worship && better[name] >= worshipADay && !t.tags.is("tourism", "attraction") {
			t.score, t.surplus = t.score/3, true
		}
		better[name]++
	}
	slices.SortFunc(all, byScore)
	s.liftAdded(all)
	return all
}

// points are for its fame, its kind and its size.
func (t *sight) points() int {
	points := t.fame + t.kind.Draw
	switch t.kind.Name {
	case osm.Park, osm.Beach:
		points += pointsForSize(t.area() / 10_000)
	case osm.Museum:
		points += pointsForSize(t.floorArea() / 1_000)
	case osm.Castle:
		if t.seenFromOutside() {
			points -= t.kind.Draw
		}
	case osm.Market, osm.Square:
		if !t.tags.known() && !t.tags.is("tourism", "attraction") {
			points -= t.kind.Draw * 3 / 4
		}
	}
	return points
}

// pointsForSize gives two for each doubling of an ordinary size, up to eight.
func pointsForSize(times float64) int { return min(8, int(2*math.Log2(max(1, times)))) }

// floorArea is the ground that its largest building covers, in square metres.
func (t *sight) floorArea() (area float64) {
	for _, f := range slices.Concat(t.twins, t.parts) {
		if !f.tags.has("leisure") {
			area = max(area, f.area)
		}
	}
	return area
}

// favourForecourts gives a square at least half the score of the cathedral, palace or town hall that stands on it.
func favourForecourts(all []*sight) map[*sight]bool {
	forecourts := map[*sight]bool{}
	nearby := index(all, func(t *sight) geo.Point { return t.lead.centre })
	for _, square := range all {
		if square.kind.Name != osm.Square || square.lead.rings == nil {
			continue
		}
		for _, t := range nearby.near(square.lead.centre, square.lead.radius+sameSpot) {
			if slices.Contains([]string{osm.Cathedral, osm.Castle, osm.TownHall}, t.kind.Name) &&
				slices.ContainsFunc(t.lead.points(), func(p geo.Point) bool { return square.lead.distance(p) <= fronting }) {
				square.score, forecourts[square] = max(square.score, t.score/2), true
			}
		}
	}
	return forecourts
}

// plainPaving reports whether it is a square or a pedestrian area that nothing marks out.
func (t *sight) plainPaving() bool {
	return t.kind.Name == osm.Square && !t.asked() && !t.tags.known() && !t.tags.has("tourism", "historic") && t.area() < largeGrounds
}

// liftAdded scales each added type's scores, since whoever adds a type wants some of it, however obscure.
func (s *Selector) liftAdded(ranked []*sight) {
	if len(ranked) == 0 {
		return
	}
	least := ranked[min(addedRank, len(ranked))-1].score
	for _, added := range s.added {
		score := float64(least)
		for _, t := range ranked {
			if slices.ContainsFunc(t.twins, func(f *feature) bool { return slices.Contains(f.asked, added) }) {
				t.score, score = max(t.score, int(score)), score*falloff(osm.Worship)
			}
		}
	}
	slices.SortFunc(ranked, byScore)
}

// showroom reports whether it is a gallery that may well be a dealer's.
func (t *sight) showroom() bool {
	return t.tags.is("tourism", "gallery") && !t.asked() && !t.tags.known() && !t.tags.has("building") && !t.tags.is("fee", "yes")
}

// seenFromOutside reports whether it is a castle, a monastery or a small dig that shows no sign of letting people in.
func (t *sight) seenFromOutside() bool {
	return (t.kind.Name == osm.Castle || t.kind.Name == osm.Site && !t.tags.has("tourism") && t.area() < largeGrounds) && !t.tags.admitsVisitors() && !t.tags.is("tourism", "attraction") &&
		!slices.ContainsFunc(t.parts, func(f *feature) bool { return f.tags.admitsVisitors() })
}

// greatBuilding is in square metres of ground.
const greatBuilding = 10_000

// minutes is the assumed stay. A museum's grows with its fame and with its building.
func (t *sight) minutes() float64 {
	switch {
	case t.seenFromOutside():
		return 15
	case t.tags.is("historic", "fort") && t.tags.is("tourism", "attraction") && t.area() >= largeGrounds:
		return 45
	case t.kind.Name == osm.Park && t.area() >= 4*largePark:
		return 45
	case t.kind.Name == osm.Castle && t.tags.known() && t.floorArea() >= greatBuilding &&
		slices.ContainsFunc(t.parts, func(f *feature) bool { return f.tags.is("tourism", "museum") }):
		return 90
	case t.kind.Name != osm.Museum || t.tags.is("amenity", "place_of_worship"):
		return t.kind.Minutes
	}
	area, languages := t.floorArea(), t.tags.languages()
	switch {
	case !t.tags.known():
		return 45
	case area >= greatBuilding && languages >= 10:
		return 150
	case area >= greatBuilding || area >= 2_000 && languages >= famousLanguages || languages >= 15:
		return 90
	default:
		return t.kind.Minutes
	}
}
