// Package flow shares one capacity among requests for runs of its rows, by an incremental min-cost
// flow whose changes can be undone. It knows nothing of itineraries.
package flow

import (
	"context"
	"math"
	"slices"

	"tourkit/solve/internal/stage2/problem"
)

// Network keeps one POI's or host's amounts optimal while requests come and go.
//
// The amounts solve a linear programme whose columns are runs of rows, and so a min-cost
// circulation. Row r lies between nodes r and r+1. A request is an arc forward over its rows, and
// its flow returns over them, up to their capacity. Row r's price is potential[r+1] −
// potential[r]. Each change is repaired by successive shortest paths.
type Network struct {
	// slack is each row's unused capacity, and slackAtMin what the minimums alone leave.
	slack, slackAtMin []problem.Amount
	potential         []int64
	// incident has an arc for each request that begins or ends at each node.
	incident [][]arc
	*State
}

// arc leads to a request's other end: forward to raise its amount, or back to lower it. It
// holds what a search needs to pass it over, which spares a look at the request.
type arc struct {
	to      int32
	cost    int64
	request *Request
}

// Request is one stop's use of a resource.
type Request struct {
	problem.Span
	problem.Demand
	// Rate is the value of one Amount, in multiples of RateUnit.
	Rate    int64
	Amount  problem.Amount
	Tourist int
}

// New makes an empty network whose rows all have one capacity.
func New(rows int, capacity problem.Amount, fs *State) *Network {
	fs.paths.grow(rows + 1)
	return &Network{
		slack: slices.Repeat([]problem.Amount{capacity}, rows), slackAtMin: slices.Repeat([]problem.Amount{capacity}, rows),
		potential: make([]int64, rows+1), incident: make([][]arc, rows+1), State: fs,
	}
}

// Price is the sum of the prices of some rows, in multiples of RateUnit.
func (f *Network) Price(s problem.Span) int64 { return f.potential[s.To] - f.potential[s.From] }

// Shortage is the first row of s that has no room for another minimum, or −1.
func (f *Network) Shortage(s problem.Span, minimum problem.Amount) int32 {
	for row := s.From; row < s.To; row++ {
		if f.slackAtMin[row] < minimum {
			return row
		}
	}
	return -1
}

// LeastSlack is how much a new request on s can get without taking from another.
func (f *Network) LeastSlack(s problem.Span) problem.Amount {
	if s.Empty() {
		return math.MaxInt64
	}
	return slices.Min(f.slack[s.From:s.To])
}

// Add serves a new request, whose minimum must have room. It gets its minimum at any
// price, and more while that is worth more to it than to others.
func (f *Network) Add(req *Request) {
	f.setAmount(req, min(req.Max, f.LeastSlack(req.Span)))
	if req.Empty() {
		return
	}
	f.shift(f.slackAtMin[req.From:req.To], -req.Min)
	f.shift(f.slack[req.From:req.To], -req.Amount)
	f.outbid(req)
	f.link(req)
	f.relinked = append(f.relinked, relink{f, req, true})
}

// outbid takes from others, for a request that is not yet linked, as much as it should have.
func (f *Network) outbid(req *Request) {
	for req.Amount < req.Max {
		limit := req.Rate - f.Price(req.Span)
		if req.Amount < req.Min {
			limit = math.MaxInt64
		}
		if limit <= 0 || !f.findPath(req.To, req.From, limit) {
			break
		}
		goal := req.Max
		if f.Price(req.Span) >= req.Rate {
			goal = req.Min
		}
		f.setAmount(req, req.Amount+f.push(req.To, req.From, goal-req.Amount))
	}
}

// Remove hands a request's amount to those who value it most.
func (f *Network) Remove(req *Request) {
	left := req.Amount
	f.setAmount(req, 0)
	if req.Empty() {
		return
	}
	f.unlink(req)
	f.relinked = append(f.relinked, relink{f, req, false})
	f.shift(f.slackAtMin[req.From:req.To], req.Min)
	for left > 0 && f.Price(req.Span) > 0 {
		f.findPath(req.From, req.To, f.Price(req.Span)+1) // the way over its own rows is always there
		left -= f.push(req.From, req.To, left)
	}
	f.shift(f.slack[req.From:req.To], left)
}

func (f *Network) link(req *Request) {
	f.incident[req.From] = append(f.incident[req.From], arc{req.To, -req.Rate, req})
	f.incident[req.To] = append(f.incident[req.To], arc{req.From, req.Rate, req})
}

func (f *Network) unlink(req *Request) {
	for _, node := range [2]int32{req.From, req.To} {
		arcs := f.incident[node]
		arcs[slices.IndexFunc(arcs, func(a arc) bool { return a.request == req })] = arcs[len(arcs)-1]
		f.incident[node] = arcs[:len(arcs)-1]
	}
}

// Covering appends the requests on a row.
func (f *Network) Covering(row int32, requests []*Request) []*Request {
	for _, incident := range f.incident[:row+1] {
		for _, a := range incident {
			if a.to > row {
				requests = append(requests, a.request)
			}
		}
		f.Work += len(incident)
	}
	return requests
}

// Full reports whether a row has no capacity left.
func (f *Network) Full(row int32) bool { return f.slack[row] == 0 }

// ShareOut gives the best amounts of one capacity to requests whose minimums fit it, serving them
// in the given order. If ctx ends, the remaining amounts are greedy ones.
func ShareOut(ctx context.Context, rows int, capacity problem.Amount, requests []Request, order []int, rateUnit float64) {
	f := New(rows, capacity, &State{RateUnit: rateUnit})
	for i := range requests {
		req := &requests[i]
		req.Amount = req.Min
		for row := req.From; row < req.To; row++ {
			f.slack[row] -= req.Min
		}
	}
	for _, i := range order {
		req := &requests[i]
		more := min(req.Max-req.Amount, f.LeastSlack(req.Span))
		req.Amount += more
		if f.shift(f.slack[req.From:req.To], -more); !req.Empty() && ctx.Err() == nil {
			f.outbid(req)
			f.link(req)
		}
		f.truncate(Savepoint{})
	}
}

// GainBound is the most that a new request can gain at the present prices, or −∞ where the minimum has no room.
func (f *Network) GainBound(s problem.Span, d problem.Demand, weight float64) float64 {
	if d.Max == 0 {
		return 0
	}
	if f.Shortage(s, d.Min) >= 0 {
		return math.Inf(-1)
	}
	gain := weight - float64(f.Price(s))*f.RateUnit*float64(d.Max)
	if gain < 0 {
		return gain * d.Share(d.Min)
	}
	return gain
}
