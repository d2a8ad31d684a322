package main

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"tourkit/cmd/tourkit/internal/cli"
)

func TestTheReferenceIsUpToDate(t *testing.T) {
	stored, err := os.ReadFile("../../../../" + referencePath)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(stored), reference(cli.NewRootCommand(&cli.Env{}))); diff != "" {
		t.Errorf("run 'go run ./cmd/tourkit/internal/gendocs' (-stored +wanted):\n%s", diff)
	}
}

func TestEveryCommandHasHelpWithAnExampleOfItself(t *testing.T) {
	for _, c := range documented(cli.NewRootCommand(&cli.Env{})) {
		if c.Short == "" || c.Long == "" || !strings.Contains(c.Example, c.CommandPath()) {
			t.Errorf("%s lacks a description or an example", c.CommandPath())
		}
	}
}
