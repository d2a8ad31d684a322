package citydb

import (
	"cmp"

	"tourkit/internal/citydb/facts"
	"tourkit/internal/sources"
)

// statement is what one row of a load says of a place.
type statement struct {
	id   string
	role facts.Role
	facts.Values
	// has is the fields that it speaks of. A nil value takes back what its record had.
	has       [facts.Fields]bool
	from      Place
	fetchedAt int64

	// record is the one that it went into, and before what that had.
	record *facts.Record
	before facts.Values
}

// POIChanges adds to [Changes] what only a load of POIs can do.
type POIChanges struct {
	// Waiting lists the ids of the corrections that no POI has, and Joined those of the rows that are another source's place too.
	Waiting, Joined []string
	// Overruled has the rows with a value that is not used.
	Overruled map[Overruler]*Change
	// Renamed and BuildCleared are as in [Outcome].
	Renamed      map[string]string
	BuildCleared bool
}

// Overruler is what comes before a load's values in one column.
type Overruler struct {
	Column, Source string
	Role           facts.Role
}

// POIChanges covers the rows that have been flushed.
func (l *Load) POIChanges() POIChanges { return l.pois }

// state puts the statements in the ledger, and saves it.
func (l *Load) state(g *Ledger, statements []*statement) (*Outcome, error) {
	for _, s := range statements {
		r, at := g.record(facts.Key{Source: l.info.Source, ID: s.id, Role: s.role}), cmp.Or(s.fetchedAt, g.now)
		s.record, s.before = r, r.Values
		for f := range facts.Fields {
			if s.has[f] && s.Values[f] == nil {
				r.Unset(f)
			} else if s.has[f] {
				if r.Set(f, s.Values[f], l.ID, at); l.info.Crawled {
					r.Origins[f].FetchedAt = at
				}
			}
		}
	}
	o := g.Resolve()
	if err := o.requireRoom(l.info.Origin); err != nil {
		return nil, err
	}
	if err := cmp.Or(o.setTripsAside(l.ID), o.Save()); err != nil {
		return nil, err
	}
	l.changes.Moved, l.changes.TripsRemoved = append(l.changes.Moved, o.Moved...), l.changes.TripsRemoved+o.TripsRemoved
	l.pois.Renamed, l.pois.BuildCleared = o.Renamed, o.BuildCleared
	return o, nil
}

// tally counts a statement by what became of its POI.
func (l *Load) tally(o *Outcome, s *statement) {
	place, row := o.byID[s.record.POI], o.rowFor[s.record.POI]
	changed := s.record.Values != s.before
	if place == nil {
		l.pois.Waiting = append(l.pois.Waiting, s.id)
	}
	if place != nil && s.role == facts.Listing && changed && place.Twinned() {
		l.pois.Joined = append(l.pois.Joined, s.id)
	}
	updated := place == nil && changed
	for f := range facts.Website {
		if place == nil || !s.has[f] {
			continue
		}
		if s.Values[f] != nil && s.Values[f] != place.Values[f] {
			_, used := facts.Choose(place.Records, f)
			// A file that is loaded every night is told once of its own corrections.
			if s.Values[f] != s.before[f] || used.Source == sources.Edit {
				countChange(&l.pois.Overruled, Overruler{facts.FieldNames[f], used.Source, used.Role}, Change{Place: s.from, ID: place.ID})
			}
		}
		if row != nil && f < facts.Wikidata && row.Values[f] != place.Values[f] {
			updated = true
			change := Change{Place: s.from, ID: place.ID, Before: row.Values[f], After: place.Values[f]}
			if countChange(&l.changes.Replaced, facts.FieldNames[f], change); change.After == nil {
				countChange(&l.changes.Emptied, facts.FieldNames[f], change)
			}
		}
	}
	switch {
	case place == nil && changed && s.before == facts.Values{}, place != nil && (row == nil || (s.role == facts.Figure && updated && row.Values[facts.Popularity] == nil)):
		l.counts.Added++
	case updated || (row != nil && row.id != place.ID):
		l.counts.Updated++
	default:
		l.counts.Unchanged++
	}
}

func (l *Load) stateAndTally(g *Ledger, statements []*statement) error {
	o, err := l.state(g, statements)
	if err != nil {
		return err
	}
	for _, s := range statements {
		l.tally(o, s)
	}
	return nil
}
