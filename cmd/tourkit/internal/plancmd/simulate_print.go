package plancmd

import (
	"fmt"
	"io"
	"math"
	"strings"

	"tourkit/cmd/tourkit/internal/replaytext"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/internal/words"
	"tourkit/solve"
	"tourkit/solve/simulate"
)

// simulationDocument is what --json prints.
type simulationDocument struct {
	// Simulation is nil if it was not stored.
	Simulation *int64            `json:"simulation"`
	Run        int64             `json:"run"`
	Settings   simulate.Options  `json:"settings"`
	Planned    float64           `json:"planned_objective"`
	Unguided   float64           `json:"unguided_objective"`
	Results    []simulate.Result `json:"results"`
	Queues     []simulate.Queue  `json:"queues"`
	Warnings   []string          `json:"warnings,omitempty"`
	Credit     string            `json:"credit,omitempty"`
}

func newSimulationDocument(s *simulate.Simulation, run *solve.Run) simulationDocument {
	document := simulationDocument{
		Run: s.Run, Settings: s.Options, Planned: s.Planned, Unguided: s.Unguided, Results: s.Results(),
		Queues: append([]simulate.Queue{}, s.Queues...), Warnings: s.Warnings, Credit: run.Credit(),
	}
	if s.ID != 0 {
		document.Simulation = &s.ID
	}
	return document
}

func printSimulation(w io.Writer, s *simulate.Simulation, run *solve.Run, db string) {
	paragraph := func(text string) { term.PrintWrapped(w, "", strings.Fields(text), " ", screenWidth) }
	subject := fmt.Sprintf("Run %d", s.Run)
	if run.Cohort.BookedFor != "" {
		subject = "The bookings for " + run.Cohort.BookedFor
	}
	paragraph(subject + ". " + replaytext.Statement(s))
	fmt.Fprintln(w)
	table := term.Table{Indent: "  "}
	for i := range replaytext.Headings {
		table.Right = append(table.Right, i)
	}
	table.Row(replaytext.Headings...)
	for _, result := range s.Results() {
		table.Row(replaytext.Row(result)...)
	}
	table.Print(w)
	fmt.Fprintln(w)
	paragraph(replaytext.Key(s))
	printQueues(w, s)
	if s.ID != 0 {
		fmt.Fprintf(w, "\nStored as simulation %d. For the charts: tourkit report --db %s --run %d\n", s.ID, term.Clean(term.ShellWord(db)), s.Run)
	}
}

func printQueues(w io.Writer, s *simulate.Simulation) {
	share, queues := replaytext.TellingQueues(s)
	if len(queues) == 0 {
		return
	}
	whole := func(mean float64) string { return words.Count(int(math.Round(mean))) }
	table := term.Table{Right: []int{1, 2, 3, 4}}
	table.Row("Queues if "+replaytext.Percent(share)+" stray", "Tourists", "Mean wait", "Most people waiting", "Give up")
	for _, q := range queues[:min(busiestShown, len(queues))] {
		table.Row("  "+term.Shorten(q.Name, nameWidth), whole(q.Arrivals), words.Duration(int(math.Round(q.MeanQueue))), whole(q.Longest), whole(q.GaveUp))
	}
	fmt.Fprintln(w)
	table.Print(w)
}
