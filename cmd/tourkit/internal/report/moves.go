package report

import (
	"fmt"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/analysis"
	"tourkit/internal/words"
)

// move is how many trips went straight from one of the places to another, by their indexes.
type move struct {
	From  int `json:"from"`
	To    int `json:"to"`
	Trips int `json:"trips"`
}

// addMoves takes the POIs in the order of the places, and the flows with the commonest first.
// It also has each place say where people go next.
func (data *scriptData) addMoves(pois []analysis.POI, flows []analysis.Flow) {
	index, described := make(map[string]int, len(pois)), map[string]bool{}
	for i, poi := range pois {
		index[poi.ID] = i
	}
	for _, flow := range flows {
		data.Moves = append(data.Moves, move{index[flow.From], index[flow.To], flow.Trips})
		if !described[flow.From] {
			described[flow.From] = true
			data.Places[index[flow.From]].Detail += fmt.Sprintf(" · Most often next: %s, in %s of %s",
				term.Clean(flow.ToName), words.Count(flow.Trips), words.Plural(flow.FromTrips, "trip"))
		}
	}
}
