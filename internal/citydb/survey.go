package citydb

import (
	"database/sql"
	"slices"

	"tourkit"
	"tourkit/geo"
)

// Survey is what the analysis of a city starts from.
type Survey struct {
	Build BuildState
	// Outcomes tallies the sequences by the reason they were dropped; "" is valid.
	Outcomes map[string]Tally
	// POIs is in the order of the ids.
	POIs []SurveyedPOI
	// Interest is summed over the users, by category.
	Interest map[string]float64
	// SequenceSeconds and SequenceVisits have one entry for each valid sequence.
	SequenceSeconds, SequenceVisits []float64
}

// Tally counts sequences and the photos in them.
type Tally struct {
	Sequences, Photos int
}

// SurveyedPOI is a POI with its statistics. One that cannot be planned has no VisitClass.
type SurveyedPOI struct {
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
}

// Survey reads the figures of the last build.
func (tx *Tx) Survey() (survey Survey, err error) {
	if survey.Build, err = tx.BuildState(); err != nil {
		return Survey{}, err
	}
	for _, read := range []func(*Survey) error{tx.surveyOutcomes, tx.surveyPOIs, tx.surveyInterest, tx.surveySequences} {
		if err := read(&survey); err != nil {
			return Survey{}, err
		}
	}
	return survey, nil
}

func (tx *Tx) surveyOutcomes(survey *Survey) error {
	survey.Outcomes = map[string]Tally{}
	return tx.Each(`SELECT ifnull(dropped_reason, ''), count(*), sum(photos) FROM sequences GROUP BY 1`, func(rows *sql.Rows) error {
		var reason string
		var tally Tally
		err := rows.Scan(&reason, &tally.Sequences, &tally.Photos)
		survey.Outcomes[reason] = tally
		return err
	})
}

// surveyPOIs falls back on what a POI states, since a city of such POIs needs no build.
func (tx *Tx) surveyPOIs(survey *Survey) (err error) {
	survey.POIs, err = Collect(tx, `SELECT p.id, p.name, p.category, p.lat, p.lon,
			coalesce(s.popularity, p.popularity, p.visit_minutes IS NOT NULL), ifnull(s.visits, 0), ifnull(s.photos, 0),
			coalesce(s.mean_visit_s, 60 * p.visit_minutes, 0),
			coalesce(s.visit_class, CASE WHEN p.visit_minutes <= 30 THEN 'quick' WHEN p.visit_minutes <= 60 THEN 'normal'
				WHEN p.visit_minutes > 60 THEN 'long' ELSE '' END)
		FROM pois p LEFT JOIN poi_stats s ON s.poi_id = p.id`, func(p *SurveyedPOI) []any {
		return []any{&p.ID, &p.Name, &p.Category, &p.Lat, &p.Lon, &p.Popularity, &p.Visits, &p.Photos, &p.MeanVisit, &p.VisitClass}
	})
	for i, poi := range survey.POIs {
		survey.POIs[i].Name = tourkit.POI{ID: poi.ID, Name: poi.Name}.Label()
	}
	slices.SortFunc(survey.POIs, func(a, b SurveyedPOI) int { return tourkit.CompareIDs(a.ID, b.ID) })
	return err
}

func (tx *Tx) surveyInterest(survey *Survey) error {
	survey.Interest = map[string]float64{}
	return tx.Each(`SELECT category, sum(interest) FROM user_interests GROUP BY category`, func(rows *sql.Rows) error {
		var category string
		var interest float64
		err := rows.Scan(&category, &interest)
		survey.Interest[category] = interest
		return err
	})
}

func (tx *Tx) surveySequences(survey *Survey) error {
	return tx.Each(`SELECT ended_at - started_at, (SELECT count(*) FROM visits WHERE sequence_id = s.id)
		FROM sequences s WHERE dropped_reason IS NULL`, func(rows *sql.Rows) error {
		var seconds, visits float64
		err := rows.Scan(&seconds, &visits)
		survey.SequenceSeconds = append(survey.SequenceSeconds, seconds)
		survey.SequenceVisits = append(survey.SequenceVisits, visits)
		return err
	})
}
