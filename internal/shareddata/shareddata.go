// Package shareddata finds the public datasets that tests and benchmarks measure
// against. They are not part of the project: see docs/development.md.
package shareddata

import (
	"os"
	"path/filepath"
	"testing"
)

// Root is the folder of datasets, or empty where it is absent. It is
// $TOURKIT_DATA, or else ../shared/data from the top of the module.
func Root() string {
	root := os.Getenv("TOURKIT_DATA")
	if root == "" {
		root = filepath.Join(moduleTop(), "..", "shared", "data")
	}
	if !exists(root) {
		return ""
	}
	return root
}

// Path names a file among the datasets, and skips the test where they are absent.
func Path(tb testing.TB, parts ...string) string {
	tb.Helper()
	root := Root()
	if root == "" {
		tb.Skip("needs the public datasets: put them in ../shared/data or set TOURKIT_DATA")
	}
	return filepath.Join(append([]string{root}, parts...)...)
}

func moduleTop() string {
	dir, _ := os.Getwd()
	for !exists(filepath.Join(dir, "go.mod")) && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	return dir
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
