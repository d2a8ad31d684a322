package main

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"tourkit/internal/learned"
	"tourkit/internal/learned/weights"
)

// derivatives adds a log-likelihood's gradient, and its negated Hessian, at w.
type derivatives func(w, gradient []float64, information *mat.SymDense)

// maximise runs Newton's method on a concave log-likelihood less ½‖w‖².
func maximise(size int, add derivatives) ([]float64, error) {
	const mostSteps, tolerance = 100, 1e-9
	w := make([]float64, size)
	for range mostSteps {
		gradient, information := make([]float64, size), mat.NewSymDense(size, nil)
		for i := range w {
			gradient[i] = -w[i]
			information.SetSym(i, i, 1)
		}
		add(w, gradient, information)
		step := mat.NewVecDense(size, nil)
		if err := step.SolveVec(information, mat.NewVecDense(size, gradient)); err != nil {
			return nil, err
		}
		length := step.Norm(2)
		// A full step from far away can overshoot.
		floats.AddScaled(w, 1/max(1, length), step.RawVector().Data)
		if length < tolerance {
			return w, nil
		}
	}
	return nil, errors.New("the fit did not converge")
}

// fitLogit fits a conditional logit. Each choice's weight is split over the POIs chosen.
func fitLogit(choices []choice) (weights.Vector, error) {
	w, err := maximise(weights.Features, func(w, gradient []float64, information *mat.SymDense) {
		var centred weights.Vector
		column := mat.NewVecDense(weights.Features, centred[:])
		for _, c := range choices {
			var mean weights.Vector
			chances := c.softmax(weights.Vector(w))
			for i, x := range c.candidates {
				floats.AddScaled(mean[:], chances[i], x[:])
			}
			for i, x := range c.candidates {
				floats.SubTo(centred[:], x[:], mean[:])
				information.SymRankOne(information, c.weight*chances[i], column)
			}
			floats.AddScaled(gradient, -c.weight, mean[:])
			for _, i := range c.chosen {
				floats.AddScaled(gradient, c.weight/float64(len(c.chosen)), c.candidates[i][:])
			}
		}
	})
	if err != nil {
		return weights.Vector{}, err
	}
	return weights.Vector(w), nil
}

func (c choice) softmax(w weights.Vector) []float64 {
	chances := make([]float64, len(c.candidates))
	for i, x := range c.candidates {
		chances[i] = math.Exp(learned.Utility(w, x))
	}
	floats.Scale(1/floats.Sum(chances), chances)
	return chances
}

// fitStops is a Poisson regression of the stops beyond three on the logarithm of the hours.
func fitStops(lengths []length) (scale, power float64, err error) {
	w, err := maximise(2, func(w, gradient []float64, information *mat.SymDense) {
		for _, trip := range lengths {
			x := []float64{1, math.Log(trip.hours)}
			mean := math.Exp(floats.Dot(w, x))
			floats.AddScaled(gradient, trip.stops-3-mean, x)
			information.SymRankOne(information, mean, mat.NewVecDense(2, x))
		}
	})
	if err != nil {
		return 0, 0, err
	}
	return math.Exp(w[0]), w[1], nil
}
