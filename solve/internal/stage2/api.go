package stage2

import (
	"context"

	"tourkit/solve/internal/stage2/allocation"
	"tourkit/solve/internal/stage2/columns"
	"tourkit/solve/internal/stage2/lagrangian"
	"tourkit/solve/internal/stage2/problem"
)

type (
	// Problem is the tourists who share one timeline.
	Problem = problem.Problem
	// Tourist is one party's demands and candidates.
	Tourist = problem.Tourist
	// Candidate is an itinerary that a tourist may be given.
	Candidate = problem.Candidate
	// Stop occupies a POI for a run of slots.
	Stop = problem.Stop
	// Amount is billionths of a Mbps, a core or a place.
	Amount = problem.Amount
	// Demand is the least and most of a resource that a stop takes.
	Demand = problem.Demand
	// Plan is a choice for each tourist.
	Plan = problem.Plan
	// Choice is one tourist's itinerary, with its grants.
	Choice = problem.Choice
	// Grant is what one stop is given.
	Grant = problem.Grant
	// Usage is what a plan takes of each resource in each slot.
	Usage = problem.Usage
	// Rows are the capacity constraints that can bind.
	Rows = problem.Rows
	// Timeline is one resource's rows.
	Timeline = problem.Timeline
	// Span is a run of rows.
	Span = problem.Span
)

// Price is the worth of one more Mbps, core or place, in one slot.
type Price = lagrangian.Price

// Router knows one tourist's itineraries beyond their front.
type Router = columns.Router

// Routers makes a tourist's router.
type Routers = columns.Routers

// The resources and their count, a capacity that no demand reaches, and the host of a stop that has none.
const (
	Bandwidth = problem.Bandwidth
	Cores     = problem.Cores
	Places    = problem.Places
	Resources = problem.Resources
	Unlimited = problem.Unlimited
	NoHost    = problem.NoHost
)

// Nowhere is the candidate of a tourist who is turned away.
var Nowhere = problem.Nowhere

// AmountOf converts Mbps, cores or people.
func AmountOf(x float64) Amount { return problem.AmountOf(x) }

// Units converts back to Mbps, cores or people.
func Units(a Amount) float64 { return problem.Units(a) }

// NewRows finds the capacity rows that can bind.
func NewRows(p *Problem) *Rows { return problem.NewRows(p) }

// NewOccupancy counts a plan's people at each POI in each slot.
func NewOccupancy(p *Problem, plan *Plan) *problem.Occupancy { return problem.NewOccupancy(p, plan) }

// NewUsage counts all of a plan.
func NewUsage(p *Problem, plan *Plan) *Usage { return problem.NewUsage(p, plan) }

// Allocate gives the best amounts for choices whose itineraries, hosts and degraded stops are settled.
func Allocate(p *Problem, choices []Choice) *Plan { return allocation.Allocate(p, choices) }

// Admit gives each tourist whom a plan turns away their first candidate that has room.
func Admit(p *Problem, plan *Plan) *Plan { return allocation.Admit(p, plan) }

// WithShareOfTime ends after a share of the time before ctx's deadline, if it has one.
func WithShareOfTime(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	return lagrangian.WithShareOfTime(ctx, share)
}
