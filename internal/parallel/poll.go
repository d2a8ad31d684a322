package parallel

// Poll says why some work is no longer wanted, if it is not. It is for deep loops that have no
// half-done answer to give. A nil Poll never stops anything.
type Poll func() error

// Check unwinds to the nearest [Recover], through any [Each], if the poll gives an error.
func (p Poll) Check() {
	if p == nil {
		return
	}
	if err := p(); err != nil {
		panic(abandoned{err})
	}
}

type abandoned struct{ error }
