package columns

import (
	"slices"
	"strings"

	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/lazyregexp"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

const (
	nameWords = `(?:names?|nom|nome|nombre|naam|navn|namn|nimi|nazwa|nazev|titre|titolo|titulo|denominazione|denominacion|denomination|designacao|bezeichnung|libelle)`
	// placeWords begin the words for a sight, in the languages of nameWords.
	placeWords = `(?:site|sitio|sight|attraction|place|poi|location|venue|business|facility|building|landmark|monument|muse|park|parc|parque|` +
		`lieu|lugar|local|luogo|etablissement|equipement|objekt|object|feature|primary|display|official|officiel|common|english)`
)

// likelyName matches the key of a header such as site_name or "Nom du site touristique", and not city_name.
var likelyName = lazyregexp.New(`^(?:(?:the)?` + placeWords + `[a-z]{0,3}` + nameWords + `|` + nameWords + `(?:(?:of|ofthe|d[eoaui]?|del|dela|della|des|der)?` + placeWords + `.*)?)$`)

// findName gives POIs that have no names the column that most likely holds them.
func (h exportHeader) findName() {
	if h.sample == nil || (h.Has(field.Name) && h.bound.grades[field.Name] == fitting) {
		return
	}
	for i, key := range h.keys {
		if !likelyName().MatchString(key) || h.bound.uses(i) || (h.bound.IsReplaced(field.Name) && i == h.bound.replaced[field.Name]) {
			continue
		}
		values := h.Values(h.bound.Names[i])
		distinct := len(slices.Compact(slices.Sorted(slices.Values(values))))
		if 2*distinct > len(values) && celltext.Share(values, celltext.IsNumber) < 0.5 {
			h.bound.replace(field.Name, i)
			return
		}
	}
}

// findEarlierTime looks, where photos are dated by created_at, for a column of times that come before those.
func (b *Binding) findEarlierTime(s *Sample) {
	if !b.Has(field.Taken) || b.Named[field.Taken] || suggest.Key(b.Shown(field.Taken)) != "createdat" {
		return
	}
	earliest := func(header string) (first int64) {
		first = celltext.LastUnix
		for _, cell := range s.values(header) {
			if seconds, _, err := units.ParseTime(cell, units.DayFirst); err == nil {
				first = min(first, seconds)
			} else if number, isNumber := celltext.TimeNumber(cell); isNumber && number > celltext.FirstUnix && !strings.HasSuffix(suggest.Key(header), "id") {
				first = min(first, int64(number))
			}
		}
		return first
	}
	uploaded := earliest(b.Names[b.Index[field.Taken]])
	for _, i := range b.Unread {
		// A nested time is that of something else, such as the user's account.
		if name := celltext.OwnName(b.Names[i]); !strings.Contains(name, ".") && s.grade(field.Taken, b.Names[i]) == fitting && earliest(b.Names[i]) < uploaded {
			b.earlierTime = table.AsUTF8(name)
			return
		}
	}
}
