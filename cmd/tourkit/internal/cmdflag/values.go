package cmdflag

import (
	"errors"
	"strings"

	"tourkit/internal/units"
)

// Length is a flag's length of time, in seconds. It prints unrounded.
type Length int

// Type names the value in help.
func (l Length) Type() string { return "length" }

// String spells the value.
func (l Length) String() string { return units.SpellDuration(int(l)) }

// Set reads the value from the command line.
func (l *Length) Set(text string) error {
	seconds, err := units.ParseDuration(text)
	*l = Length(seconds)
	return err
}

// FilledText is a flag for which an empty value, such as an unset shell variable
// gives, must not pass for the default.
type FilledText string

// Type names the value in help.
func (f *FilledText) Type() string { return "string" }

// String spells the value.
func (f *FilledText) String() string { return string(*f) }

// Set reads the value from the command line.
func (f *FilledText) Set(text string) error {
	if *f = FilledText(strings.TrimSpace(text)); *f == "" {
		return errors.New("give a value, or leave the flag out")
	}
	return nil
}
