package evaluatecmd

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tourkit/cmd/tourkit/internal/term"
	"tourkit/solve/evaluate"
)

const evaluationWidth = 100

func printEvaluation(w io.Writer, city evaluatedCity) {
	title := city.db
	if city.id != 0 {
		title += fmt.Sprintf(", evaluation %d", city.id)
	}
	fmt.Fprintln(w, term.Clean(title))
	printStatement(w, city.Protocol.Statement(), city.notice)
	tables := city.Tables()
	inGroup := func(group evaluate.Group) []evaluate.Table {
		return slices.DeleteFunc(slices.Clone(tables), func(t evaluate.Table) bool { return t.Group != group })
	}
	for _, group := range []evaluate.Group{evaluate.All, evaluate.Long} {
		if tables := inGroup(group); len(tables) > 0 {
			fmt.Fprintf(w, "\n%s (tourists: %s)\n", group.Label(), tables[0].Rows[0].Tourists.Text(0))
			printMethods(w, tables, []string{"Recall", "Precision", "F-score", "AE", "UE", "AE gain", "UE gain"}, func(r evaluate.Row) []string {
				return []string{r.Recall.Text(3), r.Precision.Text(3), r.FScore.Text(3), r.AE.Text(3), r.UE.Text(3), r.AEGain.Percent(), r.UEGain.Percent()}
			})
		}
	}
	fmt.Fprintln(w, "\nThe whole cohort")
	printMethods(w, inGroup(evaluate.All), []string{"Objective", "Profit share", "Degraded stops", "Stage 1 (s)", "Stage 2 (s)"}, func(r evaluate.Row) []string {
		return []string{r.Objective.Text(2), r.ProfitShare.Text(3), r.Degraded.Text(0), r.Stage1.Text(2), r.Stage2.Text(2)}
	})
	fmt.Fprintln(w)
}

func printStatement(w io.Writer, statement []string, credit string) {
	if credit != "" {
		statement = append(statement, "Data: "+credit)
	}
	for _, sentence := range statement {
		term.PrintWrapped(w, "  ", strings.Fields(term.Clean(sentence)), " ", evaluationWidth)
	}
}

// printMethods prints a line for each scenario and method.
func printMethods(w io.Writer, tables []evaluate.Table, headings []string, cells func(evaluate.Row) []string) {
	out := term.Table{Indent: "  "}
	for i := range headings {
		out.Right = append(out.Right, i+2)
	}
	out.Row(append([]string{"Scenario", "Method"}, headings...)...)
	for _, table := range tables {
		scenario := table.Scenario
		for _, row := range table.Rows {
			out.Row(append([]string{scenario, row.Method.Label()}, cells(row)...)...)
			scenario = ""
		}
	}
	out.Print(w)
}

func printEvaluationKey(w io.Writer, city evaluatedCity) {
	fmt.Fprintln(w, "AE is the share of what a tourist's applications can use, and UE is AE times relative profit.")
	fmt.Fprintln(w, "A gain is +Tour's over that row's method. Profit always counts the tourist's own interests.")
	if city.id != 0 {
		fmt.Fprintf(w, "For the distributions: tourkit report --db %s\n", term.Clean(term.ShellWord(city.db)))
	}
}
