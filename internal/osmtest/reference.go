package osmtest

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"

	"tourkit"
	"tourkit/geo"
)

// ReferenceCities have NAME.osm.pbf, NAME.pois.csv and NAME.reference.csv among the public datasets.
var ReferenceCities = []string{"helsinki", "malta", "monaco", "munich", "oslo"}

// Agreement says how a city's stored walks compare with another router's.
type Agreement struct {
	Pairs int
	// Within is the share that lie within 10%, and Median that of ours over theirs.
	Within, Median float64
}

// Compare reads rows of from_poi, to_poi and distance_m. Those leave out the
// steps between the POIs and the streets, so they are taken off ours.
func Compare(city *tourkit.City, path string) (Agreement, error) {
	file, err := os.Open(path)
	if err != nil {
		return Agreement{}, err
	}
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) < 2 || len(rows[0]) < 3 {
		return Agreement{}, fmt.Errorf("%s is not a table of walks", path)
	}
	places, ours := map[string]geo.Point{}, map[[2]string]float64{}
	for _, poi := range city.POIs {
		places[poi.ID] = poi.Location
	}
	for _, trip := range city.Travel {
		if line := city.Streets.Path(places[trip.From], places[trip.To]); trip.Meters != nil && len(line) > 2 {
			ours[[2]string{trip.From, trip.To}] = *trip.Meters - geo.Distance(line[0], line[1]) - geo.Distance(line[len(line)-2], line[len(line)-1])
		}
	}
	var ratios []float64
	within := 0
	for _, row := range rows[1:] {
		theirs, err := strconv.ParseFloat(row[2], 64)
		if err != nil {
			return Agreement{}, fmt.Errorf("%s: %w", path, err)
		}
		ratio := ours[[2]string{row[0], row[1]}] / theirs
		if ratios = append(ratios, ratio); math.Abs(ratio-1) <= 0.1 {
			within++
		}
	}
	slices.Sort(ratios)
	return Agreement{len(ratios), float64(within) / float64(len(ratios)), ratios[len(ratios)/2]}, nil
}

// CrossingsToGozo counts Malta's POIs on Gozo, and the pairs of one of them and one on
// the main island that a plan could walk between: those not known to have no route.
func CrossingsToGozo(city *tourkit.City) (onGozo, crossings int) {
	barred := map[[2]string]bool{}
	for _, trip := range city.Travel {
		barred[[2]string{trip.From, trip.To}] = trip.NoRoute
	}
	for _, a := range city.POIs {
		if a.Location.Lat < 36.005 || a.Location.Lon > 14.345 || a.Location.Lon > 14.31 && a.Location.Lat < 36.023 {
			continue
		}
		onGozo++
		for _, b := range city.POIs {
			if b.Location.Lat < 35.995 && (!barred[[2]string{a.ID, b.ID}] || !barred[[2]string{b.ID, a.ID}]) {
				crossings++
			}
		}
	}
	return onGozo, crossings
}
