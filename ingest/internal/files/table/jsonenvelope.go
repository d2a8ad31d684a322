package table

import (
	"errors"
	"strings"
)

// barePosition is how many names are known in an object that is only a position,
// such as the centre of a map or a vertex of an outline.
const barePosition = 2

// readTop reads a value at the top of the file: a record, or an envelope.
func (j *jsonFile) readTop() error {
	n, err := j.try(j.readRecord)
	var syntax syntaxError
	switch broken := errors.As(err, &syntax); {
	case err == nil:
	case broken && j.isJSONLines():
		return j.rejectLine(syntax)
	case j.rest[0] == '{' && !j.lines && (broken || j.full()):
		return j.readEnvelope("")
	default:
		return err
	}
	if envelope, err := j.isEnvelope(); err != nil {
		return err
	} else if envelope {
		return j.readEnvelope("")
	}
	line := j.line
	j.skip(n)
	j.lines = true
	return j.emit(line, &j.record)
}

func (j *jsonFile) judge(r *record) verdict {
	found := j.verdicts.of(r.names)
	found.fits = found.fits || r.isFeature()
	return found
}

// noteClosest judges the record just read, and keeps it for the error if none fits.
func (j *jsonFile) noteClosest() verdict {
	found := j.judge(&j.record)
	if j.closest == nil || found.known > j.closest.known {
		j.closest = &NoHeaderError{Place: place(j.name, j.line), Names: cloneStrings(j.record.names), known: found.known}
	}
	return found
}

// isEnvelope tells whether the object just read at the top is around the records.
func (j *jsonFile) isEnvelope() (bool, error) {
	if page, err := j.isPage(); page || j.lines || err != nil {
		return page, err
	}
	own := j.judge(&j.record)
	inside, err := j.survey()
	switch {
	case j.record.isFeature():
		return false, err
	case own.fits:
		return inside.listed && (inside.known > barePosition || inside.known >= own.known), err
	default:
		return inside.listed || inside.keyed() || inside.wraps || (j.record.list && !j.isJSONLines()), err
	}
}

// isPage tells whether the object just read, which stands where a record might,
// is one page of a reply.
func (j *jsonFile) isPage() (bool, error) {
	if !j.record.list && !j.listed {
		return false, nil
	}
	recurs, objects := false, false
	for _, name := range j.record.names {
		path, _, found := strings.Cut(name, "[0].")
		recurs, objects = recurs || (j.lists[path] != nil && j.lists[path].wanted), objects || found
	}
	if !recurs && !j.record.list {
		return false, nil
	}
	switch own := j.judge(&j.record); {
	case own.fits || own.known > 1:
		return false, nil
	case recurs || (objects && own.known == 0):
		return true, nil
	}
	inside, err := j.survey()
	return inside.listed && inside.known > barePosition, err
}

// readEnvelope looks for the records among an object's values.
func (j *jsonFile) readEnvelope(prefix string) error {
	keyed := false
	if !j.listed {
		inside, err := j.survey()
		if err != nil {
			return err
		}
		j.listed, keyed = inside.listed, inside.keyed()
	}
	return j.items(func(key string) error {
		switch {
		case j.rest[0] == '[':
			return j.readList(prefix + key)
		case j.rest[0] != '{':
			return j.skipValue()
		case key == "crs" || key == "spatialReference":
			return j.readSystem()
		default:
			return j.readMember(prefix, key, keyed)
		}
	})
}

// readMember reads an object that is a value of an envelope.
func (j *jsonFile) readMember(prefix, key string, keyed bool) error {
	n, err := j.try(j.readRecord)
	if err != nil && (keyed || !j.full()) && !errors.Is(err, errTooWide) {
		return err
	}
	if err == nil && keyed {
		line := j.line
		j.skip(n)
		j.verdicts.addKey(&j.record, key)
		return j.emit(line, &j.record)
	}
	if err == nil && !j.record.list {
		if own := j.judge(&j.record); own.fits && own.known > barePosition {
			j.passOver(skipOtherJSON, 1)
			j.skip(n)
			return nil
		}
	}
	return j.readEnvelope(prefix + key + ".")
}
