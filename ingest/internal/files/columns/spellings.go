package columns

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/lazyregexp"
	"tourkit/internal/suggest"
)

// meaning is one thing that a header may stand for.
type meaning struct {
	field field.Field
	// rank orders the headers that could fill a field. The lowest wins.
	rank int
	// group orders those of one rank, by the exiftool group that they are in.
	group int
	// scale turns the column's numbers into seconds, metres or Mbps.
	scale float64
	// quantity is true where the unit matters and the header does not name it.
	quantity bool
}

// spellings gives the meanings of each header, by its [suggest.Key].
type spellings map[string][]meaning

func spellingsOf(l *Schema) spellings {
	s := spellings{}
	for _, c := range l.columns {
		add := func(key string, rank int, unit string) {
			if !slices.ContainsFunc(s[key], func(m meaning) bool { return m.field == c.field }) {
				s[key] = append(s[key], meaning{field: c.field, rank: rank, scale: c.units[unit], quantity: c.units != nil && unit == ""})
			}
		}
		plain := suggest.Key(c.name)
		if c.field == field.TripDays { // As a plain value, that name is the number of days.
			plain += table.WholeList
		}
		for i, other := range strings.Fields(c.others) {
			add(other, 2*i+2, "")
			for unit := range c.units {
				rank := 2*i + 1
				if other+unit == plain {
					rank = 0
				}
				add(other+unit, rank, unit)
				add(other+"in"+unit, rank+1, unit)
			}
		}
		add(plain, 0, "")
		if c.field == field.Duration {
			add("seconds", 100, "seconds")
			add("minutes", 101, "minutes")
			// r5r gives minutes, by percentile of the departure times.
			for i, percentile := range strings.Fields("50 050 75 25 80 85 90 95 99 10 5 1") {
				add("traveltimep"+percentile, 102+i, "minutes")
			}
		}
	}
	return s
}

var (
	remark = lazyregexp.New(`\s*[(\[][^()\[\]]*[)\]]\s*$`)
	// positionParent matches the JSON objects in which coordinates are kept.
	positionParent = lazyregexp.New(`(?i)^((geometry|geo|location|position|center|centre|coordinates|coords|gps|point|bounds)(\[0\])?\.)+`)
	// exifGroup matches what exiftool -G puts before a tag.
	exifGroup = lazyregexp.New(`^(?:` + strings.Join(exifGroups, "|") + `)(?:-\w+)?:(?:[\w-]+:)*`)
	// exifGroups has Composite first, since only its coordinates have their signs.
	exifGroups = strings.Fields("Composite EXIF ExifIFD GPS IFD0 XMP QuickTime Keys IPTC MakerNotes File System")
)

// lookUp gives what a header may stand for.
func (s spellings) lookUp(header string) []meaning {
	const tier = 1000
	if len(header) > 200 {
		return nil
	}
	header = table.AsUTF8(header)
	if parent := celltext.ValuesParent.FindString(header); parent != "" {
		return reranked(s.lookUp(header[len(parent):]), -tier, anyMeaning)
	}
	if group := exifGroup().FindString(header); group != "" {
		found := reranked(s.lookUp(header[len(group):]), 0, anyMeaning)
		for i := range found {
			found[i].group = 1 + slices.IndexFunc(exifGroups, func(name string) bool { return strings.HasPrefix(group, name) })
		}
		return found
	}
	if name, found := strings.CutSuffix(header, table.WholeList); found {
		hours := reranked(s[suggest.Key(name)], 0, func(m meaning) bool { return m.field == field.Hours })
		return append(hours, s[suggest.Key(name)+table.WholeList]...)
	}
	if name, found := strings.CutSuffix(header, table.Whole); found {
		return reranked(s.lookUp(name), -1, func(m meaning) bool {
			return m.field == field.Interests || m.field == field.MaxPerCategory || m.field == field.Break
		})
	}
	if parent := positionParent().FindString(header); parent != "" {
		// The first of a list may be only a corner of an outline.
		return reranked(s.lookUp(header[len(parent):]), tier*(1+strings.Count(parent, "[0]")), func(m meaning) bool {
			return m.field == field.Lat || m.field == field.Lon || m.field == field.Accuracy
		})
	}
	if found := s[suggest.Key(header)]; found != nil && strings.IndexAny(header, "_@") == 0 {
		return reranked(found, 1, anyMeaning) // A database's own _id gives way to id.
	} else if found != nil {
		return found
	}
	if variable, found := strings.CutSuffix(header, ".value"); found { // As in SPARQL's JSON.
		return reranked(s.lookUp(variable), tier/2, func(m meaning) bool { return !m.quantity })
	}
	// "Latitude (WGS 84)" is a latitude, but "Duration (weeks)" is not in seconds.
	return reranked(s[suggest.Key(remark().ReplaceAllString(header, ""))], tier/2, func(m meaning) bool { return !m.quantity })
}

func anyMeaning(meaning) bool { return true }

func reranked(meanings []meaning, by int, keep func(meaning) bool) []meaning {
	var kept []meaning
	for _, m := range meanings {
		if m.rank += by; keep(m) {
			kept = append(kept, m)
		}
	}
	return kept
}
