package api

import (
	"context"

	"github.com/danielgtaylor/huma/v2"

	"tourkit/cmd/tourkit/internal/runjson"
	"tourkit/internal/credit"
	"tourkit/solve"
	"tourkit/solve/explain"
)

type planRequest struct {
	SearchRequest
	Fronts bool `query:"fronts" doc:"Give each day's whole front too."`
}

type explanationRequest struct {
	SearchRequest
	DayChoice
	POI string `query:"poi" maxLength:"500" doc:"The POI to ask about, by id or name. Without one, the plan itself is explained."`
}

func (s *Service) registerPlans(api huma.API) {
	searchRoute(s, api, huma.Operation{
		OperationID: "plan", Path: "/plans", Summary: "Plan a day or a trip", Description: "Answers with what `tourkit plan --json` prints. Nothing is stored.",
	}, func(ctx context.Context, q *search, in *planRequest) (*reply[runjson.Document], error) {
		run, err := q.plan(ctx)
		if err != nil {
			return nil, err
		}
		return &reply[runjson.Document]{runjson.New(run, credit.AndRides(q.city.Credit, run.Rides()), in.Fronts)}, nil
	})
	searchRoute(s, api, huma.Operation{
		OperationID: "explain", Path: "/explanations", Summary: "Say why a plan lacks a POI", Description: "Answers with what `tourkit explain --json` prints.",
	}, explainPlan)
}

func explainPlan(ctx context.Context, q *search, in *explanationRequest) (*reply[explain.Explanation], error) {
	if _, err := solve.FindPOI(q.city.City.City, in.POI); in.POI != "" && err != nil {
		return nil, invalid("query.poi", "%v", err)
	}
	run, err := q.chosen(ctx, in.DayChoice)
	if err != nil {
		return nil, err
	}
	answer, err := explain.Ask(ctx, run, q.city.City.City, explain.Question{POI: in.POI})
	answer.Warnings = nil // they say that the city has changed since the run, which it cannot have
	return &reply[explain.Explanation]{answer}, err
}
