package evaluate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tourkit"
	"tourkit/internal/learned"
	"tourkit/internal/parallel"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/internal/model"
)

// TripsRequest is what [Trips] evaluates.
type TripsRequest struct {
	City *tourkit.City
	// Models is all of them where empty.
	Models []solve.Model
	// Of the Options, only Alpha, Interest, LabelCap and Workers apply.
	Options solve.Options
}

// TripsEvaluation says how well a city's trips were predicted.
type TripsEvaluation struct {
	// Trips counts those held out.
	Trips    int            `json:"trips"`
	Alpha    float64        `json:"alpha"`
	Interest solve.Interest `json:"interest"`
	// Results has the models first, then PopularityAlone and EndsAlone.
	Results []TripsResult `json:"results"`
	// TrainingCity is set where the learned model is judged in a city that it was fitted on.
	TrainingCity string `json:"training_city,omitempty"`
}

// Statement says in a sentence or two what a reader must know to judge the figures.
func (e *TripsEvaluation) Statement() []string {
	method := fmt.Sprintf("%s of three or more POIs, each held out in turn, with its ends and length given; α = %g.", words.Plural(e.Trips, "trip"), e.Alpha)
	return append([]string{method}, trainingCaveat(e.TrainingCity)...)
}

// Predictor is a model's name, or a baseline's.
type Predictor string

// The baselines of [Trips].
const (
	// PopularityAlone fills a trip with the most popular POIs.
	PopularityAlone Predictor = "popularity"
	// EndsAlone predicts the first POI and the last, and nothing between.
	EndsAlone Predictor = "ends"
)

// Label is the predictor's name for people.
func (p Predictor) Label() string {
	return cmp.Or(map[Predictor]string{PopularityAlone: "popularity alone", EndsAlone: "the two ends alone"}[p], string(p))
}

// TripsResult is one predictor's scores.
type TripsResult struct {
	Predictor Predictor `json:"method"`
	// F1 is of a trip's POIs, and PairsF1 of its ordered pairs of POIs, adjacent or not.
	F1      TripMean `json:"f1"`
	PairsF1 TripMean `json:"pairs_f1"`
}

// TripMean is a figure's mean over the trips.
type TripMean struct {
	Mean float64 `json:"mean"`
	// SE is the standard error. It needs two trips.
	SE *float64 `json:"se"`
}

// Text writes "0.731" or "0.731 ±0.012", with so many decimals.
func (m TripMean) Text(decimals int) string { return (&Estimate{m.Mean, m.SE}).Text(decimals) }

// Trips follows the protocol of Chen, Ong and Xie (CIKM 2016). Each trip of three or more POIs is
// held out in turn, and predicted from the others, given its user, its ends and its number of stops.
// A city with no such trip gives a [*tourkit.InputError], and an interruption gives no figures.
func Trips(ctx context.Context, request TripsRequest) (_ *TripsEvaluation, err error) {
	defer parallel.Recover(&err)
	predictors, err := request.predictors()
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(request.City.Validate(), request.Options.Validate()); err != nil {
		return nil, err
	}
	if err := model.CheckSize(request.City); err != nil {
		return nil, err
	}
	trips := tripsOf(request.City)
	if len(trips) == 0 {
		return nil, &tourkit.InputError{Cause: "no valid sequence has three or more POIs, so no trip can be held out", Remedy: "import more photos, or build with looser rules"}
	}
	city := model.NewCity(request.City)
	e := &TripsEvaluation{Trips: len(trips), Alpha: request.Options.Alpha, Interest: request.Options.Interest}
	for _, p := range predictors {
		if p.name == Predictor(solve.Learned) {
			e.TrainingCity = learned.TrainingCity(request.City.POIs)
		}
		f1, pairs := make([]float64, len(trips)), make([]float64, len(trips))
		parallel.Each(request.Options.Workers, len(trips), func(i int) {
			if ctx.Err() == nil {
				predicted := p.predict(ctx, city, trips[i].query)
				f1[i], pairs[i] = poiF1(trips[i].pois, predicted), pairsF1(trips[i].pois, predicted)
			}
		})
		e.Results = append(e.Results, TripsResult{p.name, tripMean(f1), tripMean(pairs)})
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return e, nil
}

func (r TripsRequest) predictors() ([]predictor, error) {
	all, models := []solve.Model{solve.Learned, solve.Balanced, solve.Paper}, r.Models
	if len(models) == 0 {
		models = all
	}
	var predictors []predictor
	for _, m := range models {
		if !slices.Contains(all, m) {
			return nil, &tourkit.SettingError{Cause: fmt.Sprintf("model %q is unknown", m), Remedy: "choose balanced, paper or learned"}
		}
		scoring := model.Scoring{Paper: m == solve.Paper, Learned: m == solve.Learned, Alpha: r.Options.Alpha, ByFrequency: r.Options.Interest == solve.ByFrequency}
		predictors = append(predictors, predictor{Predictor(m), scoring, r.Options.LabelCap})
	}
	return append(predictors, predictor{name: PopularityAlone, labelCap: r.Options.LabelCap}, predictor{name: EndsAlone}), nil
}

func tripMean(values []float64) TripMean {
	mean, deviation := stat.MeanStdDev(values, nil)
	if len(values) < 2 {
		return TripMean{Mean: mean}
	}
	return TripMean{mean, new(stat.StdErr(deviation, float64(len(values))))}
}
