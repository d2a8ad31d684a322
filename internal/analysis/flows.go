package analysis

import (
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/survey"
)

// mostFlows is enough to draw a city's main ways. The views have them all.
const mostFlows = 100

// Flow is how many trips join two POIs.
type Flow = survey.Flow

// Flows lists the commonest first.
type Flows struct {
	// Moves go from one POI straight to the next, and Together is in either order, with any stops between.
	Moves    []Flow `json:"moves"`
	Together []Flow `json:"together"`
}

func readFlows(tx *citydb.Tx, pois []POI) (flows Flows, err error) {
	if flows.Moves, err = survey.Moves(tx, mostFlows); err != nil {
		return Flows{}, err
	}
	if flows.Together, err = survey.Pairs(tx, mostFlows); err != nil {
		return Flows{}, err
	}
	names := make(map[string]string, len(pois))
	for _, poi := range pois {
		names[poi.ID] = poi.Name
	}
	for _, list := range [][]Flow{flows.Moves, flows.Together} {
		for i, flow := range list {
			list[i].FromName, list[i].ToName = names[flow.From], names[flow.To]
		}
	}
	return flows, nil
}
