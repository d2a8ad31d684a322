// Package walks routes a city's POIs along its streets, and stores the times.
package walks

import (
	"cmp"
	"context"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/geo/streets"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/streetmap"
	"tourkit/internal/parallel"
)

// AllPairsUpTo is the most POIs for which every pair's time is stored. Past that, reading them would
// take far longer than routing them again, so only each POI's nearest are, and plans route the rest.
const AllPairsUpTo, nearest = 1000, 20

// Result says what was stored.
type Result struct {
	streetmap.Routed
	// POIs counts them all, and NoRoute the ordered pairs that no walk joins.
	POIs, NoRoute int
	// Outside names the POIs that are too far from a street to be routed, and CutOff those that most others cannot reach.
	Outside, CutOff []string
}

// Route brings the routed times of all the city's POIs up to date.
func Route(ctx context.Context, tx *citydb.Tx, network *streets.Network) (Result, error) {
	pois, err := tx.POIs()
	if err != nil {
		return Result{}, err
	}
	if err := tx.Locate((&tourkit.City{POIs: pois}).Validate()); err != nil {
		return Result{}, err
	}
	places := make([]geo.Point, len(pois))
	for i, poi := range pois {
		places[i] = poi.Location
	}
	router, rows, unreachable := network.To(places), make([][]streetmap.RoutedWalk, len(pois)), make([]int, len(pois))
	parallel.Each(0, len(pois), func(from int) {
		if ctx.Err() == nil {
			rows[from], unreachable[from] = worthStoring(from, router.From(places[from]))
		}
	})
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	result := Result{POIs: len(pois)}
	for i, poi := range pois {
		result.NoRoute += unreachable[i]
		if 2*unreachable[i] >= len(pois) {
			result.CutOff = append(result.CutOff, poi.Label())
		} else if !network.Covers(poi.Location) {
			result.Outside = append(result.Outside, poi.Label())
		}
	}
	result.Routed, err = streetmap.ReplaceRouted(tx, pois, rows)
	return result, err
}

func worthStoring(from int, walks []streets.Walk) (row []streetmap.RoutedWalk, unreachable int) {
	all := len(walks) <= AllPairsUpTo
	for to, walk := range walks {
		if walk.NoRoute {
			unreachable++
		}
		switch {
		case to == from:
		case all && (walk.Routed || walk.NoRoute):
			row = append(row, streetmap.RoutedWalk{To: to, Walk: walk})
		case walk.Routed && (len(row) < nearest || walk.Meters < row[nearest-1].Meters):
			at, _ := slices.BinarySearchFunc(row, walk.Meters, func(w streetmap.RoutedWalk, meters float64) int { return cmp.Compare(w.Meters, meters) })
			row = slices.Insert(row[:min(len(row), nearest-1)], at, streetmap.RoutedWalk{To: to, Walk: walk})
		}
	}
	return row, unreachable
}
