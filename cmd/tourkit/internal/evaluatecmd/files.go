package evaluatecmd

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"tourkit/cmd/tourkit/internal/exit"
	"tourkit/cmd/tourkit/internal/term"
	"tourkit/cmd/tourkit/internal/verb"
	"tourkit/internal/atomicfile"
	"tourkit/solve/evaluate"
	"tourkit/solve/export"
)

// evaluationFormats write one protocol's results.
type evaluationFormats struct{ csv, json func(io.Writer) error }

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

func checkEvaluationFile(path string) error {
	if extension := extensionOf(path); extension != ".csv" && extension != ".json" {
		return exit.Usage(fmt.Errorf("--out %s: end the name with .csv or .json", path))
	}
	return nil
}

func finishEvaluation(env *verb.Env, cities []evaluatedCity, options evaluateOptions) error {
	if !options.json {
		printEvaluationKey(env.Stdout, cities[0])
	}
	return writeEvaluation(env, options, evaluationFormats{
		json: func(w io.Writer) error { return writeEvaluationJSON(w, cities) },
		csv:  func(w io.Writer) error { return writeEvaluationCSV(w, cities) },
	})
}

// writeEvaluation ends stdout before it writes the files, so that a fault in those loses no figure.
func writeEvaluation(env *verb.Env, options evaluateOptions, formats evaluationFormats) error {
	if options.json {
		if err := formats.json(env.Stdout); err != nil {
			return err
		}
	}
	for _, path := range options.outs {
		write := formats.json
		if extensionOf(path) == ".csv" {
			write = formats.csv
		}
		if err := atomicfile.Write(path, write); err != nil {
			return err
		}
		fmt.Fprintf(env.Stderr, "Wrote %s.\n", term.Clean(path))
	}
	return nil
}

func writeEvaluationJSON(w io.Writer, cities []evaluatedCity) error {
	type cityDocument struct {
		DB          string            `json:"db"`
		Evaluation  int64             `json:"evaluation,omitempty"`
		Attribution string            `json:"attribution,omitempty"`
		Ends        string            `json:"ends"`
		Statement   []string          `json:"statement"`
		Protocol    evaluate.Protocol `json:"protocol"`
		Results     []evaluate.Table  `json:"results"`
		Trials      []evaluate.Trial  `json:"trials"`
	}
	var document struct {
		Cities []cityDocument `json:"cities"`
	}
	for _, c := range cities {
		document.Cities = append(document.Cities, cityDocument{c.db, c.id, c.notice, c.Protocol.Ends(), c.Protocol.Statement(), c.Protocol, c.Tables(), c.Trials})
	}
	return verb.PrintJSON(w, document)
}

func writeEvaluationCSV(w io.Writer, cities []evaluatedCity) error {
	named := make([]export.Evaluation, len(cities))
	for i, city := range cities {
		named[i] = export.Evaluation{DB: city.db, Evaluation: city.Evaluation}
	}
	return export.WriteEvaluations(w, named)
}
