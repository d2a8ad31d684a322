package table

import (
	"errors"
)

// survey is what the start of an object shows of where its records are.
type survey struct {
	// listed is true where a list inside it holds a record, with so many known names.
	listed bool
	known  int
	// wraps is true where an object inside it is keyed.
	wraps bool
	// Of its own values: how many are not objects, are records, and are
	// records that have more than a position.
	others, records, described int
}

// keyed reports whether the object's values are records, and its keys their ids.
func (s survey) keyed() bool {
	return !s.listed && !s.wraps && s.records > 0 && (s.others == 0 || s.described > 1)
}

var errSeenEnough = errors.New("the survey has seen enough")

// survey looks into the object that comes next, and uses nothing up.
func (j *jsonFile) survey() (found survey, err error) {
	_, err = j.try(func(s *scanner) error {
		found = survey{}
		return j.surveyValues(s, &found)
	})
	if j.full() || errors.As(err, new(syntaxError)) {
		return found, j.ctx.Err() // Reading will come to any fault, and say where it is.
	}
	return found, err
}

func (j *jsonFile) surveyValues(s *scanner, found *survey) error {
	inList := s.peek() == '['
	var probe record
	return s.each(func(key string) error {
		if c := s.peek(); c != '{' && c != 'n' { // Firebase leaves null where a record was.
			found.others++
		}
		if !s.atContainer() {
			_, err := s.value()
			return err
		}
		after := *s
		if s.peek() != '{' || probe.read(&after) != nil {
			return j.surveyInside(s, found)
		}
		bare := j.judge(&probe)
		if inList && bare.fits {
			found.listed, found.known = true, bare.known
			return errSeenEnough
		}
		if j.verdicts.addKey(&probe, key); inList || !j.judge(&probe).fits || (probe.list && bare.known <= barePosition) {
			return j.surveyInside(s, found)
		}
		*s = after
		return found.addRecord(bare.known)
	})
}

func (s *survey) addRecord(known int) error {
	const enough = 100
	if known > barePosition {
		s.described++
	}
	if s.records++; s.records == enough {
		return errSeenEnough
	}
	return nil
}

func (j *jsonFile) surveyInside(s *scanner, found *survey) error {
	if err := j.ctx.Err(); err != nil {
		return err
	}
	var inner survey
	err := j.surveyValues(s, &inner)
	found.listed, found.known = inner.listed, inner.known
	found.wraps = found.wraps || inner.wraps || (inner.keyed() && inner.records > 1)
	return err
}
