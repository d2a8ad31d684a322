// Package lazyregexp keeps a package's patterns from slowing the start of the commands that never use them.
package lazyregexp

import (
	"regexp"
	"sync"
)

// New gives a function that compiles a pattern when it is first called.
func New(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
