package verb

import (
	"strings"

	"tourkit/internal/advice"
)

// The environment variables that hold API keys.
const (
	FlickrKeyVariable = "FLICKR_API_KEY"
	GoogleKeyVariable = "GOOGLE_MAPS_API_KEY"
)

// spell spells the settings that the running command has a flag or a variable for.
func (e *Env) spell(key, value string) string {
	if name, isFlag := strings.CutPrefix(spellAsFlag(key, ""), "--"); isFlag && e.command.Flags().Lookup(name) == nil {
		return ""
	}
	return spellAsFlag(key, value)
}

// keyVariables gives the environment variable that holds each API key.
var keyVariables = map[string]string{"flickr_key": FlickrKeyVariable, "google_key": GoogleKeyVariable}

// spellAsFlag is [ingest.Observer.Spell] for a command's own flags.
func spellAsFlag(key, value string) string {
	if variable, isKey := keyVariables[key]; isKey {
		return "the environment variable " + variable
	}
	if key == "columns" || key == "types" {
		key = strings.TrimSuffix(key, "s")
	}
	return strings.TrimSpace("--" + strings.ReplaceAll(key, "_", "-") + " " + value)
}

// SpellAsCityFile is [ingest.Observer.Spell] for refresh, whose settings are in a file.
func SpellAsCityFile(key, value string) string {
	if _, isKey := keyVariables[key]; isKey {
		return spellAsFlag(key, value)
	}
	return advice.Speller(nil).Set(key, value)
}
