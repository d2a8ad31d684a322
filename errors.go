package tourkit

// InputError is a fault in the user's data, as opposed to a failure of the
// program or the machine.
type InputError struct {
	// Place is where the fault is, such as "pois.csv:41" or "tourist t007".
	Place string
	// Cause is what is wrong, and Remedy what to do about it.
	Cause, Remedy string
}

func (e *InputError) Error() string {
	text := e.Cause
	if e.Place != "" {
		text = e.Place + ": " + text
	}
	if e.Remedy != "" {
		text += "; " + e.Remedy
	}
	return text
}
