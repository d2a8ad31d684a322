package plancmd

import (
	"io"

	"tourkit/cmd/tourkit/internal/runjson"
)

func printRunJSON(w io.Writer, o outcome) error {
	return runjson.New(o.Run, o.notice, o.fronts).Print(w)
}
