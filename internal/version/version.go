// Package version names this build of tourkit.
package version

import "runtime/debug"

// Number is the release that this source is, or is on its way to.
const Number = "0.2.0"

// Full adds the commit, where the build recorded one.
func Full() string {
	const shortCommit = 12
	full := Number
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			switch {
			case setting.Key == "vcs.revision":
				full += "+" + setting.Value[:min(shortCommit, len(setting.Value))]
			case setting.Key == "vcs.modified" && setting.Value == "true":
				full += ".modified"
			}
		}
	}
	return full
}
