// Package advice lets a message name a setting in its reader's terms: a flag on
// the command line, or a key in a city file.
package advice

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Speller writes a setting, given by its key in a city file, with its value unless
// that is empty. The value of "columns" is field=header. A nil Speller writes
// settings as a city file has them. It gives nothing for a setting that its
// reader cannot make.
type Speller func(key, value string) string

// Name spells a setting alone.
func (s Speller) Name(key string) string { return s.Set(key, "") }

// Set spells a setting with a value.
func (s Speller) Set(key, value string) string {
	field, header, _ := strings.Cut(value, "=")
	_, notNumber := strconv.ParseFloat(value, 64)
	switch {
	case s != nil:
		return cmp.Or(s(key, value), "the "+strings.ReplaceAll(key, "_", " ")+" setting")
	case value == "":
		return "the setting " + key
	case key == "columns":
		return fmt.Sprintf("columns.%s = %q", field, header)
	case notNumber == nil:
		return key + " = " + value
	default:
		return fmt.Sprintf("%s = %q", key, value)
	}
}

// Either chooses between two remedies, by whether the reader can make a setting.
func (s Speller) Either(key, withSetting, without string) string {
	if s != nil && s(key, "") == "" {
		return without
	}
	return withSetting
}

// Without is s for work to which some settings do not apply.
func (s Speller) Without(keys ...string) Speller {
	return func(key, value string) string {
		if slices.Contains(keys, key) {
			return ""
		}
		return s.Either(key, s.Set(key, value), "")
	}
}

// None is the Speller of a reader who has no settings.
func None(string, string) string { return "" }

// Once joins the lines, each "place: reason", that give the same reason.
func Once(lines []string) []string {
	var reasons []string
	places := map[string][]string{}
	for _, line := range lines {
		place, reason, _ := strings.Cut(line, ": ")
		if places[reason] == nil {
			reasons = append(reasons, reason)
		}
		if !slices.Contains(places[reason], place) {
			places[reason] = append(places[reason], place)
		}
	}
	for i, reason := range reasons {
		if reasons[i] = places[reason][0] + ": " + reason; len(places[reason]) > 1 {
			reasons[i] += " (also " + strings.Join(places[reason][1:], ", ") + ")"
		}
	}
	return reasons
}

// Column spells the choice of a field's column.
func (s Speller) Column(field, header string) string { return s.Set("columns", field+"="+header) }
