package runs

import (
	"tourkit"
	"tourkit/geo/streets"
	"tourkit/internal/citydb"
	"tourkit/solve"
	"tourkit/store"
)

// Walkways gives the city's present streets, for drawing a run's routes along. It is
// nil where the city has none, or the run's tourists did not go on foot.
func Walkways(snapshot *store.Snapshot, run *solve.Run) (_ *streets.Network, err error) {
	city := tourkit.City{Mode: run.Mode}
	if city.Mode == "" {
		if city.Mode, err = (*citydb.Tx)(snapshot).TravelMode(); err != nil {
			return nil, err
		}
	}
	city.Streets, err = snapshot.Streets()
	return city.Walkways(), err
}
