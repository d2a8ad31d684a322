package main

import (
	"fmt"
	"io"
	"math"
	"slices"

	"tourkit/internal/learned/weights"
)

// crossValidate prints the loss with every feature, and without each in turn.
func crossValidate(out io.Writer, choices []choice) error {
	fmt.Fprintln(out, "Log loss of the middle stops, given both ends, with each city left out of the fit in turn:")
	for dropped := -1; dropped < weights.Features; dropped++ {
		label, kept := "all features", choices
		if dropped >= 0 {
			label, kept = "without "+featureNames[dropped], without(choices, dropped)
		}
		loss, err := unseenCityLoss(kept)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "  %-20s %.3f\n", label, loss)
	}
	return nil
}

func without(choices []choice, feature int) []choice {
	choices = slices.Clone(choices)
	for i := range choices {
		choices[i].candidates = slices.Clone(choices[i].candidates)
		for j := range choices[i].candidates {
			choices[i].candidates[j][feature] = 0
		}
	}
	return choices
}

func unseenCityLoss(choices []choice) (float64, error) {
	loss := 0.0
	for _, city := range cityNames {
		w, err := fitLogit(slices.DeleteFunc(slices.Clone(choices), func(c choice) bool { return c.city == city }))
		if err != nil {
			return 0, err
		}
		for _, c := range choices {
			if c.city == city {
				loss += c.loss(w)
			}
		}
	}
	return loss / float64(len(choices)), nil
}

func (c choice) loss(w weights.Vector) (loss float64) {
	chances := c.softmax(w)
	for _, i := range c.chosen {
		loss -= math.Log(chances[i]) / float64(len(c.chosen))
	}
	return loss
}
