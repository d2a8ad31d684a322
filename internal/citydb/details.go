package citydb

import (
	"cmp"
	"database/sql"
	"database/sql/driver"
	"slices"
	"strings"

	"tourkit"
	"tourkit/internal/citydb/facts"
)

// saveDetails rewrites the details that have changed.
func (o *Outcome) saveDetails() error {
	var ids []string
	var detailed []*facts.Place
	for _, place := range o.places {
		details := place.Values[facts.Website:]
		if row := cmp.Or(o.rowFor[place.ID], &poiRow{}); slices.Equal(details, row.Values[facts.Website:]) {
			continue
		}
		if ids = append(ids, place.ID); slices.ContainsFunc(details, func(v driver.Value) bool { return v != nil }) {
			detailed = append(detailed, place)
		}
	}
	for _, table := range []string{"poi_details", "poi_names"} {
		if err := o.tx.Exec(`DELETE FROM `+table+` WHERE poi_id IN (SELECT value FROM json_each(?))`, JSONList(ids)); err != nil {
			return err
		}
	}
	err := o.tx.InsertAll("poi_details", "poi_id,"+strings.Join(facts.FieldNames[facts.Website:facts.Names], ","), func(add func(...driver.Value)) {
		for _, place := range detailed {
			add(append([]driver.Value{place.ID}, place.Values[facts.Website:facts.Names]...)...)
		}
	})
	if err != nil {
		return err
	}
	return o.tx.InsertAll("poi_names", "poi_id,position,lang,name", func(add func(...driver.Value)) {
		for _, place := range detailed {
			for i, name := range place.OtherNames() {
				add(place.ID, i+1, name.Lang, name.Text)
			}
		}
	})
}

// ReadDetails gives their details to those of the POIs that have any.
func (tx *Tx) ReadDetails(pois []tourkit.POI) error {
	details := map[string]*tourkit.Details{}
	var id string
	err := tx.Each(`SELECT poi_id, ifnull(website, ''), ifnull(wikipedia, ''), ifnull(fee, ''), ifnull(wheelchair, '') FROM poi_details`, func(rows *sql.Rows) error {
		d := new(tourkit.Details)
		err := rows.Scan(&id, &d.Website, &d.Wikipedia, &d.Fee, &d.Wheelchair)
		details[id] = d
		return err
	})
	if err != nil {
		return err
	}
	err = tx.Each(`SELECT poi_id, lang, name FROM poi_names ORDER BY poi_id, position`, func(rows *sql.Rows) error {
		var name tourkit.Name
		err := rows.Scan(&id, &name.Lang, &name.Text)
		if details[id] == nil {
			details[id] = new(tourkit.Details)
		}
		details[id].Names = append(details[id].Names, name)
		return err
	})
	for i := range pois {
		pois[i].Details = details[pois[i].ID]
	}
	return err
}
