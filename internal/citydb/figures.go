package citydb

import (
	"database/sql"
	"database/sql/driver"
	"slices"
	"strings"

	"tourkit/internal/citydb/facts"
	"tourkit/internal/sources"
	"tourkit/internal/statistics"
)

// Item is a POI's id with the other keys that name it, parted by semicolons: its Wikidata items, and its sources' ids.
type Item struct{ POI, Keys string }

// Items lists every POI.
func (tx *Tx) Items() ([]Item, error) {
	return Collect(tx, `SELECT id, ifnull(wikidata, '') || ifnull(';' || others, '') FROM pois LEFT JOIN
		(SELECT poi_id, group_concat(source_id, ';') AS others FROM (`+aliases+`) GROUP BY poi_id) ON poi_id = id ORDER BY id`,
		func(i *Item) []any { return []any{&i.POI, &i.Keys} })
}

// PlainKey takes a Wikidata item's id out of its address.
func PlainKey(key string) string {
	if key = strings.TrimSpace(key); len(key) > 20 && strings.Contains(key, "wikidata.org/") {
		return key[strings.LastIndexByte(key, '/')+1:]
	}
	return key
}

// Figure is a row of a file of popularity.
type Figure struct {
	// Key is a [PlainKey]. POI is the one that it names, or empty while there is none.
	Key, POI string
	Value    float64
}

// figureLoad is the figures of one import, which share a scale.
type figureLoad struct {
	id, at  int64
	figures []Figure
}

// SetFigures sets aside all of an import's figures for storing.
func (l *Load) SetFigures(figures []Figure) { l.figures = figures }

func (g *Ledger) readFigures() error {
	return g.tx.Each(`SELECT load_id, started_at, key, figure FROM poi_figures JOIN loads ON id = load_id ORDER BY load_id, position`, func(rows *sql.Rows) error {
		var load figureLoad
		var figure Figure
		err := rows.Scan(&load.id, &load.at, &figure.Key, &figure.Value)
		if len(g.figures) == 0 || g.figures[len(g.figures)-1].id != load.id {
			g.figures = append(g.figures, load)
		}
		last := &g.figures[len(g.figures)-1]
		last.figures = append(last.figures, figure)
		return err
	})
}

// poisByKey gives the POIs of each id or Wikidata item.
func (o *Outcome) poisByKey() map[string][]string {
	named := map[string][]string{}
	for _, place := range o.places {
		keys := append(strings.Split(place.Text(facts.Wikidata), ";"), place.IDs()...)
		for _, r := range place.Records {
			if r.Role != facts.Figure {
				keys = append(keys, r.ID)
			}
		}
		for _, key := range keys {
			named[PlainKey(key)] = append(named[PlainKey(key)], place.ID)
		}
	}
	return named
}

// applyFigures gives the POIs the popularity that they would have if the figures were imported now.
func (o *Outcome) applyFigures() (changed bool) {
	if len(o.figures) == 0 {
		return false
	}
	type scaled struct {
		popularity float64
		load       figureLoad
	}
	named, wanted := o.poisByKey(), map[string]scaled{}
	for _, load := range o.figures {
		values, highest := map[string]float64{}, 0.0
		for _, figure := range load.figures {
			for _, poi := range named[figure.Key] {
				if _, given := values[poi]; !given {
					values[poi], highest = figure.Value, max(highest, figure.Value)
				}
			}
		}
		for poi, value := range values {
			wanted[poi] = scaled{statistics.ScaleFigure(value, highest), load}
		}
	}
	for key := range o.records {
		if _, stays := wanted[key.ID]; key.Role == facts.Figure && !stays {
			delete(o.records, key)
			changed = true
		}
	}
	for poi, figure := range wanted {
		if r := o.record(facts.Key{Source: sources.File, ID: poi, Role: facts.Figure}); r.Values[facts.Popularity] != figure.popularity {
			r.Set(facts.Popularity, figure.popularity, figure.load.id, figure.load.at)
			changed = true
		}
	}
	return changed
}

func (g *Ledger) dropWithdrawnFigures() error {
	return g.tx.Exec(`DELETE FROM poi_figures WHERE load_id IN (SELECT id FROM loads WHERE started_at < ?)`, g.figuresFrom)
}

// storeFigures forgets each earlier import whose keys have all been given again.
func (l *Load) storeFigures(figures []Figure) error {
	err := l.tx.InsertAll("poi_figures", "load_id,position,key,figure", func(add func(...driver.Value)) {
		for i, figure := range figures {
			add(l.ID, int64(i+1), figure.Key, figure.Value)
		}
	})
	if err != nil {
		return err
	}
	return l.tx.Exec(`DELETE FROM poi_figures WHERE load_id NOT IN (SELECT max(load_id) FROM poi_figures GROUP BY key)`)
}

func (l *Load) saveFigures() error {
	figures := l.figures
	if l.figures = nil; len(figures) == 0 {
		return nil
	}
	if err := l.storeFigures(figures); err != nil {
		return err
	}
	figures = slices.DeleteFunc(slices.Clone(figures), func(f Figure) bool { return f.POI == "" })
	statements, highest := make([]*statement, len(figures)), 0.0
	for _, figure := range figures {
		highest = max(highest, figure.Value)
	}
	for i, figure := range figures {
		s := &statement{id: figure.POI, role: facts.Figure}
		s.Values[facts.Popularity], s.has[facts.Popularity], statements[i] = statistics.ScaleFigure(figure.Value, highest), true, s
	}
	g, err := l.tx.OpenLedger()
	if err != nil {
		return err
	}
	loads, err := Collect(l.tx, `SELECT id FROM loads WHERE kind = ?`, func(id *int64) []any { return []any{id} }, l.info.Kind)
	if err != nil {
		return err
	}
	given := map[string]bool{}
	for _, s := range statements {
		given[s.id] = true
	}
	// A figure from an earlier format is in a listing.
	for _, r := range g.records {
		if given[r.POI] && slices.Contains(loads, r.Origins[facts.Popularity].Load) && r.Role != facts.Figure {
			r.Unset(facts.Popularity)
		}
	}
	return l.stateAndTally(g, statements)
}

// Figured gives the POIs whose popularity is an imported figure, each with the one that a source states beneath it, or nil.
func (tx *Tx) Figured() (statistics.Figured, error) {
	var some bool
	if err := tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM poi_claims WHERE role = ? AND in_use)`, facts.Figure).Scan(&some); err != nil || !some {
		return nil, err
	}
	g, err := tx.OpenLedger()
	if err != nil {
		return nil, err
	}
	figured := statistics.Figured{}
	for _, place := range g.Resolve().places {
		if _, used := facts.Choose(place.Records, facts.Popularity); used != nil && used.Role == facts.Figure {
			beneath, _ := facts.Choose(slices.DeleteFunc(place.Records, func(r *facts.Record) bool { return r.Role == facts.Figure }), facts.Popularity)
			if figured[place.ID] = nil; beneath != nil {
				stated, _ := beneath.(float64)
				figured[place.ID] = &stated
			}
		}
	}
	return figured, nil
}
