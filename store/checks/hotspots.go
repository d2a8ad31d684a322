package checks

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tourkit/geo"
	"tourkit/internal/citydb/streetmap"
	"tourkit/internal/sources"
	"tourkit/internal/words"
)

// A hot spot is a square of 200 m whose unmatched photos are by many users, and lie
// several times as densely as those in the square of 840 m around it.
const (
	spotReach, surroundsReach = 2, 10 // cells
	spotContrast              = 4
	spotsApart                = 250 // metres
	cellsTried, mostSpots     = 2000, 10
)

type hotspot struct {
	geo.Point
	users int
}

func hotspots(s *subject) (findings []Finding, err error) {
	t, err := s.photos()
	if err != nil || t.strays == nil {
		return nil, err
	}
	located := 0
	for _, user := range t.users {
		if user.located {
			located++
		}
	}
	sights, err := streetmap.Sights(s.tx)
	sights = slices.DeleteFunc(sights, func(c sources.Candidate) bool { _, listed := s.byID[c.ID]; return listed })
	for _, spot := range findHotspots(t.strays, cmp.Or(s.HotspotUsers, max(10, located/100))) {
		at := geo.Point{Lat: math.Round(spot.Lat*1e5) / 1e5, Lon: math.Round(spot.Lon*1e5) / 1e5}
		f := Finding{Point: &at, Remedy: "If it is a sight, import a POI at that position. If it is part of a large one, move that POI or raise the build's radius."}
		place := fmt.Sprintf("%.5f,%.5f", at.Lat, at.Lon)
		if sight, found := sightAt(sights, at); found {
			f.Name, place = sight.Name, fmt.Sprintf("%s (%s), at %s", sight.Name, sight.ID, place)
		}
		nearest, meters, _ := t.pois.Nearest(at, math.Inf(1))
		f.Text = fmt.Sprintf("%s took photos that match no POI around %s. The nearest POI is %s, %s away.",
			shareOf(spot.users, located, "user"), place, s.named(s.pois[nearest].ID), words.Distance(int(meters)))
		findings = append(findings, f)
	}
	return findings, err
}

// findHotspots gives those with the most users first.
func findHotspots(grid *userGrid, fewestUsers int) (spots []hotspot) {
	grid.compact()
	cells := func(reach int) int { return (2*reach + 1) * (2*reach + 1) }
	var candidates []hotspot
	for _, c := range grid.busiest(cellsTried) {
		inside := grid.marksAround(c, spotReach)
		outside := grid.marksAround(c, surroundsReach) - inside
		if inside < fewestUsers || inside*(cells(surroundsReach)-cells(spotReach)) < spotContrast*outside*cells(spotReach) {
			continue
		}
		if users, at := grid.crowd(c, spotReach); users >= fewestUsers {
			candidates = append(candidates, hotspot{at, users})
		}
	}
	slices.SortStableFunc(candidates, func(a, b hotspot) int { return b.users - a.users })
	for _, c := range candidates {
		if len(spots) < mostSpots && !slices.ContainsFunc(spots, func(s hotspot) bool { return geo.Distance(s.Point, c.Point) < spotsApart }) {
			spots = append(spots, c)
		}
	}
	return spots
}

// sightAt picks the best known of the map's sights within a hot spot. They come best known first.
func sightAt(sights []sources.Candidate, at geo.Point) (sources.Candidate, bool) {
	for _, sight := range sights {
		if geo.Distance(sight.Location, at) < (spotReach+0.5)*cellMeters {
			return sight, true
		}
	}
	return sources.Candidate{}, false
}
