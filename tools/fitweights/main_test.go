package main

import (
	"math"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/internal/learned/weights"
	"tourkit/internal/shareddata"
)

func TestRefittingGivesTheCommittedWeights(t *testing.T) {
	data, err := gather(t.Context(), shareddata.Path(t, "plustour"))
	if err != nil {
		t.Fatal(err)
	}
	refitted, err := generate(data)
	if err != nil {
		t.Fatal(err)
	}
	committed, err := os.ReadFile("../../internal/learned/weights/fitted.go")
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(committed), string(refitted)); diff != "" {
		t.Errorf("run go generate ./internal/learned/weights (-committed +refitted):\n%s", diff)
	}
}

func TestTheLogitRecoversKnownOdds(t *testing.T) {
	candidates := []weights.Vector{{}, {weights.Distance: 1}}
	w, err := fitLogit([]choice{{candidates: candidates, chosen: []int{0}, weight: 3e6}, {candidates: candidates, chosen: []int{1}, weight: 1e6}})
	if want := -math.Log(3); err != nil || math.Abs(w[weights.Distance]-want) > 1e-5 || w[weights.Popularity] != 0 {
		t.Errorf("got %v and %v, want a distance weight of %v alone", w, err, want)
	}
}
