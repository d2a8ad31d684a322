// Package survey reads the figures that a city's analysis starts from. It writes nothing.
package survey

import (
	"cmp"
	"database/sql"
	"slices"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/statistics"
)

// Survey is what the analysis of a city starts from.
type Survey struct {
	Build citydb.BuildState
	// Outcomes tallies the sequences by the reason they were dropped; "" is valid.
	Outcomes map[string]Tally
	// POIs is in the order of the ids.
	POIs []POI
	// Interest is summed over the users, by category.
	Interest map[string]float64
	// SequenceSeconds and SequenceVisits have one entry for each valid sequence.
	SequenceSeconds, SequenceVisits []float64
}

// Tally counts sequences and the photos in them.
type Tally struct {
	Sequences, Photos int
}

// POI is a POI with its statistics. One that cannot be planned has no VisitClass.
type POI struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Category string `json:"category"`
	geo.Point
	Popularity float64 `json:"popularity"`
	// Visits counts valid visits. It is the popularity, unless the POI states its own.
	Visits     int     `json:"visits"`
	Photos     int     `json:"photos"`
	MeanVisit  float64 `json:"mean_visit_s"`
	VisitClass string  `json:"visit_class"`
	// These are set where Popularity, or MeanVisit, is the assumed one.
	PopularityAssumed bool `json:"popularity_assumed,omitempty"`
	VisitAssumed      bool `json:"visit_assumed,omitempty"`
}

// Read reads the figures of the last build.
func Read(tx *citydb.Tx) (survey Survey, err error) {
	if survey.Build, survey.POIs, err = POIs(tx); err != nil {
		return Survey{}, err
	}
	if err := cmp.Or(tx.CheckCells("sequences", "TRUE"), tx.CheckCells("user_interests", "TRUE")); err != nil {
		return Survey{}, err
	}
	for _, read := range []func(*citydb.Tx, *Survey) error{readOutcomes, readInterest, readSequences} {
		if err := read(tx, &survey); err != nil {
			return Survey{}, err
		}
	}
	return survey, nil
}

// POIs is [Read] for the build and the POIs alone.
func POIs(tx *citydb.Tx) (_ citydb.BuildState, _ []POI, err error) {
	var survey Survey
	if err := cmp.Or(tx.CheckPOIs(), tx.CheckCells("last_build", "TRUE"), tx.CheckCells("poi_stats", "TRUE")); err != nil {
		return survey.Build, nil, err
	}
	if survey.Build, err = tx.BuildState(); err == nil {
		err = readPOIs(tx, &survey)
	}
	return survey.Build, survey.POIs, err
}

func readOutcomes(tx *citydb.Tx, survey *Survey) error {
	survey.Outcomes = map[string]Tally{}
	return tx.Each(`SELECT ifnull(dropped_reason, ''), count(*), sum(photos) FROM sequences GROUP BY 1`, func(rows *sql.Rows) error {
		var reason string
		var tally Tally
		err := rows.Scan(&reason, &tally.Sequences, &tally.Photos)
		survey.Outcomes[reason] = tally
		return err
	})
}

// rescaledFigures gives the imported figures as plans use them, going by the last build's visits.
func rescaledFigures(tx *citydb.Tx, build citydb.BuildState) (map[string]*float64, error) {
	figured, err := tx.Figured()
	if err != nil || len(figured) == 0 {
		return nil, err
	}
	pois, err := tx.POIs()
	if err != nil {
		return nil, err
	}
	totals := map[string]statistics.Total{}
	err = tx.Each(`SELECT poi_id, count(*), count(DISTINCT user_id) FROM sequences s JOIN visits ON sequence_id = s.id WHERE dropped_reason IS NULL GROUP BY 1`,
		func(rows *sql.Rows) error {
			var id string
			var total statistics.Total
			err := rows.Scan(&id, &total.Visits, &total.Users)
			totals[id] = total
			return err
		})
	figured.Rescale(pois, totals, statistics.Defaults{Observed: len(totals) > 0, CountUsers: build.Settings.CountUsers})
	figures := map[string]*float64{}
	for _, poi := range pois {
		if _, isFigure := figured[poi.ID]; isFigure {
			figures[poi.ID] = poi.Popularity
		}
	}
	return figures, err
}

func readPOIs(tx *citydb.Tx, survey *Survey) error {
	figures, err := rescaledFigures(tx, survey.Build)
	if err != nil {
		return err
	}
	err = tx.Each(`SELECT p.id, p.name, p.category, p.lat, p.lon, p.popularity, p.visit_minutes,
			ifnull(p.assumed_popularity, 0), ifnull(p.assumed_visit_minutes, 0), ifnull(s.popularity_assumed, 0), ifnull(s.visit_assumed, 0),
			coalesce(s.popularity, p.popularity, 0), ifnull(s.visits, 0), ifnull(s.photos, 0), ifnull(s.mean_visit_s, 0), ifnull(s.visit_class, '')
		FROM pois p LEFT JOIN poi_stats s ON s.poi_id = p.id`, func(rows *sql.Rows) error {
		var poi tourkit.POI
		var p POI
		err := rows.Scan(&poi.ID, &poi.Name, &p.Category, &p.Lat, &p.Lon, &poi.Popularity, &poi.VisitMinutes,
			&poi.AssumedPopularity, &poi.AssumedVisitMinutes, &p.PopularityAssumed, &p.VisitAssumed,
			&p.Popularity, &p.Visits, &p.Photos, &p.MeanVisit, &p.VisitClass)
		p.ID, p.Name = poi.ID, poi.Label()
		// A POI that states or assumes its visit length needs no build.
		if p.VisitClass == "" && (poi.VisitMinutes != nil || poi.AssumedVisitMinutes > 0) {
			defaults := statistics.Defaults{Visit: survey.Build.Settings.DefaultVisit, Observed: survey.Build.Summary.ValidSequences > 0}
			stats, assumed := statistics.Of(poi, statistics.Total{}, statistics.Total{}, defaults), statistics.AssumedOf(poi, statistics.Total{}, defaults)
			p.PopularityAssumed, p.VisitAssumed = assumed.Popularity, assumed.Visit
			p.Popularity, p.MeanVisit, p.VisitClass = stats.Popularity, stats.MeanVisit, stats.Class().Name
		}
		if figure := figures[poi.ID]; figure != nil {
			p.Popularity, p.PopularityAssumed = *figure, false
		}
		survey.POIs = append(survey.POIs, p)
		return err
	})
	slices.SortFunc(survey.POIs, func(a, b POI) int { return tourkit.CompareIDs(a.ID, b.ID) })
	return err
}

func readInterest(tx *citydb.Tx, survey *Survey) error {
	survey.Interest = map[string]float64{}
	return tx.Each(`SELECT category, sum(interest) FROM user_interests GROUP BY category`, func(rows *sql.Rows) error {
		var category string
		var interest float64
		err := rows.Scan(&category, &interest)
		survey.Interest[category] = interest
		return err
	})
}

func readSequences(tx *citydb.Tx, survey *Survey) error {
	return tx.Each(`SELECT ended_at - started_at, (SELECT count(*) FROM visits WHERE sequence_id = s.id)
		FROM sequences s WHERE dropped_reason IS NULL`, func(rows *sql.Rows) error {
		var seconds, visits float64
		err := rows.Scan(&seconds, &visits)
		survey.SequenceSeconds = append(survey.SequenceSeconds, seconds)
		survey.SequenceVisits = append(survey.SequenceVisits, visits)
		return err
	})
}
