package citydb

import (
	"database/sql"
	"database/sql/driver"
	"maps"
	"slices"

	"tourkit"
)

// SaveDetails replaces the details of some POIs, by id. The city must have them all.
func (tx *Tx) SaveDetails(details map[string]*tourkit.Details) error {
	ids := slices.Sorted(maps.Keys(details))
	for _, table := range []string{"poi_details", "poi_names"} {
		if err := tx.Exec(`DELETE FROM `+table+` WHERE poi_id IN (SELECT value FROM json_each(?))`, JSONList(ids)); err != nil {
			return err
		}
	}
	err := tx.InsertAll("poi_details", "poi_id,website,wikipedia,fee,wheelchair", func(add func(...driver.Value)) {
		for _, id := range ids {
			d := details[id]
			add(id, OrNull(d.Website), OrNull(d.Wikipedia), OrNull(d.Fee), OrNull(d.Wheelchair))
		}
	})
	if err != nil {
		return err
	}
	return tx.InsertAll("poi_names", "poi_id,position,lang,name", func(add func(...driver.Value)) {
		for _, id := range ids {
			for i, name := range details[id].Names {
				add(id, i+1, name.Lang, name.Text)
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
