package hours

import (
	"fmt"
	"slices"
	"strings"

	"tourkit"
)

// The summary is kept to a line by giving only so many examples, of so many characters.
const (
	mostExamples   = 3
	longestExample = 40
)

// Unknown reports whether stated hours tell nothing, being empty or not understood. Assumed ones then hold.
func Unknown(text string) bool {
	_, err := Parse(text)
	return text == "" || err != nil
}

// Summary is one line on the opening hours that are not understood or rest on a guess. It is empty if there are none.
func Summary(pois []tourkit.POI) string {
	var wholly, assumed, partly, bySun, school []string
	for _, poi := range pois {
		s, err := Parse(poi.OpeningHours)
		switch {
		case err != nil && poi.AssumedOpeningHours != "":
			assumed = append(assumed, example(poi, poi.OpeningHours))
		case err != nil:
			wholly = append(wholly, example(poi, poi.OpeningHours))
		case s.unread != nil:
			partly = append(partly, example(poi, strings.Join(s.unread, "; ")))
		}
		if slices.ContainsFunc(s.rules, func(r rule) bool { return r.bySun }) {
			bySun = append(bySun, example(poi, poi.OpeningHours))
		}
		if slices.ContainsFunc(s.rules, func(r rule) bool { return r.days.school }) {
			school = append(school, example(poi, poi.OpeningHours))
		}
	}
	var parts []string
	say := func(examples []string, one, several string) {
		if len(examples) == 1 {
			parts = append(parts, fmt.Sprintf(one, examples[0]))
		} else if len(examples) > 1 {
			parts = append(parts, fmt.Sprintf(several, fmt.Sprintf("%d POIs", len(examples)))+": "+listSome(examples))
		}
	}
	say(wholly, "the opening hours of %s are not understood, so it counts as always open",
		"the opening hours of %s are not understood, so they count as always open")
	const replaced = "the opening hours of %s are not understood, so assumed ones take their place"
	say(assumed, replaced, replaced)
	say(partly, "part of the opening hours of %s is not understood, so days that only that part may name count as open",
		"parts of the opening hours of %s are not understood, so days that only those parts may name count as open")
	const sunGuess, schoolGuess = "sunrise and sunset count as 06:00 and 18:00 in the opening hours of %s", "no day counts as a school holiday in the opening hours of %s"
	say(bySun, sunGuess, sunGuess)
	say(school, schoolGuess, schoolGuess)
	return strings.Join(parts, "; ")
}

func example(poi tourkit.POI, text string) string {
	if letters := []rune(text); len(letters) > longestExample {
		text = string(letters[:longestExample-1]) + "…"
	}
	return strings.Join(strings.Fields(fmt.Sprintf("%s (%s)", poi.Label(), text)), " ")
}

func listSome(examples []string) string {
	if more := len(examples) - mostExamples; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(examples[:mostExamples], ", "), more)
	}
	return strings.Join(examples, ", ")
}
