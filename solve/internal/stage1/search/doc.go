// Package search holds what the methods pass between them: the [Effort] that one may spend, the
// [Archive] or [Solution] that it improves, and the [Proof] of what it has established.
package search
