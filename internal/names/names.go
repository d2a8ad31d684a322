// Package names chooses among the names of a POI.
package names

import (
	"regexp"
	"strings"

	"tourkit"
)

var code = regexp.MustCompile(`^[a-z]{2,3}(-[a-z0-9]{1,8})*$`)

// Lang spells a language's code in one way, so that pt_BR is pt-br. ok is false for what is no code.
func Lang(text string) (lang string, ok bool) {
	lang = strings.ToLower(strings.ReplaceAll(strings.TrimSpace(text), "_", "-"))
	return lang, code.MatchString(lang)
}

// In gives a POI's name in a language, and then its local name if that differs. Failing pt-br, it
// tries pt. With no such name it gives the POI's label alone.
func In(poi tourkit.POI, lang string) (name, local string) {
	for ; lang != "" && poi.Details != nil; lang = lang[:max(0, strings.LastIndex(lang, "-"))] {
		for _, other := range poi.Details.Names {
			if !strings.EqualFold(other.Lang, lang) || other.Text == "" {
				continue
			}
			if other.Text == poi.Name {
				return poi.Name, ""
			}
			return other.Text, poi.Name
		}
	}
	return poi.Label(), ""
}

// Beside puts a local name, if there is one, in brackets after a name.
func Beside(name, local string) string {
	if local == "" {
		return name
	}
	return name + " (" + local + ")"
}

// Others lists a POI's names but for its own.
func Others(poi tourkit.POI) (others []string) {
	if poi.Details != nil {
		for _, name := range poi.Details.Names {
			others = append(others, name.Text)
		}
	}
	return others
}
