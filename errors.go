package tourkit

import "io/fs"

// InputError is a fault in the user's data, as opposed to a failure of the
// program or the machine.
type InputError struct {
	// Place is where the fault is, such as "pois.csv:41" or "tourist t007".
	Place string
	// Cause is what is wrong, and Remedy what to do about it.
	Cause, Remedy string
	// Tourist is the id of the tourist whom the fault is about, if any.
	Tourist string
	// Missing is what an earlier step could supply to mend the fault, if anything.
	Missing Missing
}

func (e *InputError) Error() string { return sentence(e.Place, e.Cause, e.Remedy) }

// SettingError is a setting that makes no sense, or that is needed and was not given.
type SettingError struct {
	// Cause is what is wrong, and Remedy what to do about it.
	Cause, Remedy string
}

func (e *SettingError) Error() string { return sentence("", e.Cause, e.Remedy) }

func sentence(place, cause, remedy string) string {
	if place != "" {
		cause = place + ": " + cause
	}
	if remedy != "" {
		cause += "; " + remedy
	}
	return cause
}

// Missing is something that an earlier step of the pipeline makes.
type Missing string

// What a step can find missing.
const (
	MissingDatabase Missing = "database"
	MissingPOIs     Missing = "POIs"
	MissingBuild    Missing = "build"
	// MissingVisitLengths calls for photos, or for a build with a default visit.
	MissingVisitLengths Missing = "visit lengths"
	MissingRun          Missing = "stored run"
	MissingEvaluation   Missing = "stored evaluation"
)

// MissingError means that an earlier step has yet to be taken.
type MissingError struct {
	// Path names the database.
	Path string
	What Missing
}

func (e *MissingError) Error() string {
	switch e.What {
	case MissingDatabase:
		return "there is no database at " + e.Path
	case MissingBuild:
		return e.Path + " has not been built"
	case MissingVisitLengths:
		return e.Path + " has not been built, and has no photos to tell how long a visit takes"
	default:
		return e.Path + " has no " + string(e.What)
	}
}

// Is makes a missing database match [io/fs.ErrNotExist].
func (e *MissingError) Is(target error) bool {
	return e.What == MissingDatabase && target == fs.ErrNotExist
}
