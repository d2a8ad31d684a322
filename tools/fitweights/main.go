// Fitweights fits the learned model to six of the published cities, none of which is in the
// benchmark of docs/evaluation.md, and prints how well each feature carries over to an unseen city.
//
//	go generate ./internal/learned/weights
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"tourkit"
	"tourkit/ingest"
	"tourkit/internal/shareddata"
	"tourkit/store"
)

var cityNames = []string{"Athens", "Barcelona", "Budapest", "London", "New Delhi", "Perth"}

func main() {
	out := flag.String("out", "", "write the weights to this Go `file`")
	flag.Parse()
	if err := run(context.Background(), *out); err != nil {
		fmt.Fprintln(os.Stderr, "fitweights:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out string) error {
	root := shareddata.Root()
	if root == "" {
		return errors.New("needs the public datasets: put them in ../shared/data or set TOURKIT_DATA")
	}
	data, err := gather(ctx, filepath.Join(root, "plustour"))
	if err != nil {
		return err
	}
	source, err := generate(data)
	if err != nil {
		return err
	}
	fmt.Printf("%s\n", source)
	if err := crossValidate(os.Stdout, data.betweenEnds); err != nil || out == "" {
		return err
	}
	return os.WriteFile(out, source, 0o644)
}

func gather(ctx context.Context, folder string) (_ *examples, err error) {
	scratch, err := os.MkdirTemp("", "fitweights")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	data := &examples{}
	for _, name := range cityNames {
		city, err := build(ctx, filepath.Join(folder, strings.ReplaceAll(name, " ", "")), filepath.Join(scratch, name+".db"))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		data.add(name, city)
	}
	return data, nil
}

// build imports a dataset, and builds it by the default rules.
func build(ctx context.Context, folder, path string) (_ *tourkit.City, err error) {
	dataset, err := ingest.FindDataset(folder, "", ingest.Observer{})
	if err != nil {
		return nil, err
	}
	db, err := store.Create(ctx, path, store.Options{})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	if _, err := ingest.ImportDataset(ctx, db, dataset, ingest.ImportOptions{}); err != nil {
		return nil, err
	}
	if _, err := ingest.Build(ctx, db, ingest.DefaultBuildSettings(), ingest.Observer{}); err != nil {
		return nil, err
	}
	city, err := db.City(ctx)
	if err != nil {
		return nil, err
	}
	return city.City, nil
}
