package cli

import "tourkit/internal/credit"

// warnOfTerms is for a file that is made to be passed on.
func (e *Env) warnOfTerms(credits credit.List) {
	if credits.Restricted() {
		e.warn("this holds data from Google, whose terms limit sharing it and showing it on other maps; read them before you pass it on")
	}
}
