package term

import (
	"strings"

	"tourkit/internal/lazyregexp"
)

var plainWord = lazyregexp.New(`^[\pL\pN_@%+=:,./-]+$`)

// ShellWord quotes a path, where it needs it, for a command that a message suggests.
func ShellWord(path string) string {
	if plainWord().MatchString(path) {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
