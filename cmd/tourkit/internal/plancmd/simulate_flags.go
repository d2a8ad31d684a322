package plancmd

import (
	"fmt"
	"strconv"
	"strings"

	"tourkit/cmd/tourkit/internal/cmdflag"
)

// shareList is a flag of fractions with commas between. It may repeat.
type shareList struct {
	shares *[]float64
	given  bool
}

func (l *shareList) Type() string { return "shares" }

func (l *shareList) String() string {
	var texts []string
	for _, share := range *l.shares {
		texts = append(texts, fmt.Sprint(share))
	}
	return strings.Join(texts, ",")
}

func (l *shareList) Set(text string) error {
	if !l.given {
		*l.shares, l.given = nil, true
	}
	for part := range strings.SplitSeq(text, ",") {
		share, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil {
			return fmt.Errorf("%q is not a number; write fractions, such as 0,0.25,1", part)
		}
		*l.shares = append(*l.shares, share)
	}
	return nil
}

// optionalLength is a [cmdflag.Length] that stays nil unless it is given.
type optionalLength struct{ seconds **int }

func (l optionalLength) Type() string { return cmdflag.Length(0).Type() }

func (l optionalLength) String() string {
	if *l.seconds == nil {
		return ""
	}
	return cmdflag.Length(**l.seconds).String()
}

func (l optionalLength) Set(text string) error {
	*l.seconds = new(int)
	return (*cmdflag.Length)(*l.seconds).Set(text)
}
