// Command tourkit builds a city's dataset from geotagged photos and plans
// tourists' days from it.
package main

import (
	"os"

	"tourkit/cmd/tourkit/internal/cli"
)

func main() { os.Exit(cli.Main()) }
