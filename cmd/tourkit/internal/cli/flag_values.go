package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"tourkit/geo"
	"tourkit/internal/units"
)

// boxFlag is --bbox.
type boxFlag struct{ geo.Box }

func (b *boxFlag) add(command *cobra.Command) {
	command.Flags().Var(b, "bbox", "the area to search, in degrees")
	must(command.MarkFlagRequired("bbox"))
}

func (b *boxFlag) Type() string { return "W,S,E,N" }

func (b *boxFlag) String() string {
	if b.Box == (geo.Box{}) {
		return ""
	}
	return b.Box.String()
}

func (b *boxFlag) Set(text string) (err error) {
	b.Box, err = geo.ParseBox(text)
	return err
}

// exactLength is a flag's length of time, in seconds. It prints unrounded.
type exactLength int

func (l exactLength) Type() string { return "length" }

func (l exactLength) String() string { return units.SpellDuration(int(l)) }

func (l *exactLength) Set(text string) error {
	seconds, err := units.ParseDuration(text)
	*l = exactLength(seconds)
	return err
}

// filledText is a flag for which an empty value, such as an unset shell variable
// gives, must not pass for the default.
type filledText string

func (f *filledText) Type() string   { return "string" }
func (f *filledText) String() string { return string(*f) }

func (f *filledText) Set(text string) error {
	if *f = filledText(strings.TrimSpace(text)); *f == "" {
		return errors.New("give a value, or leave the flag out")
	}
	return nil
}
