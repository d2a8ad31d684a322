// Package pois imports points of interest.
package pois

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/city"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/loader"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/citydb"
	"tourkit/internal/citydb/facts"
	"tourkit/internal/hours"
)

type placedPOI struct {
	tourkit.POI
	from citydb.Place
	reader.Traits
}

func corrects(row reader.Traits) bool { return row.Absent&citydb.POIPosition != 0 }

// Import reads every POI before it stores one, since each is judged beside the rest.
func Import(ctx context.Context, j *loader.Job) (*report.Notes, error) {
	var read []placedPOI
	ids, repeats := map[string]bool{}, 0
	keeper, closed := newIDKeeper(j.City), &closures{skipped: map[reader.Skip]int{}}
	kind := Kind(j.Options.Box)
	kind.Adjust = func(bound *columns.Binding, sample *columns.Sample, _ *report.Warnings) {
		bound.AcceptCorrections(sample, func(id string) bool { return j.City.ByID[id] != nil })
	}
	found, err := loader.Rows(ctx, j, kind, func(row *reader.Outcome[tourkit.POI]) error {
		if row.Value.ID = keeper.idOf(row); closed.leavesOut(row, j.City) {
			return nil
		}
		if row.Repeatable && ids[row.Value.ID] {
			repeats++
			return nil
		}
		if read, ids[row.Value.ID] = append(read, placedPOI{row.Value, row.From, row.Traits}), true; len(ids) > tourkit.MaxPOIs || len(read) > 2*tourkit.MaxPOIs {
			return tooManyPOIs(j, report.PlaceText(row.From))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if repeats > 0 {
		found.Skipped[string(reader.SkipRepeat)] += repeats
	}
	keeper.report(&found.Warnings)
	closed.report(j, found)
	warnIfNameless(j, read, found)
	kept := slices.DeleteFunc(slices.Clone(j.City.POIs), func(poi tourkit.POI) bool { return ids[poi.ID] })
	mergeCategories(j.City.POIs, read)
	return found, addPOIs(j, kept, read, &found.Warnings)
}

func warnIfNameless(j *loader.Job, read []placedPOI, found *report.Notes) {
	named := func(poi placedPOI) bool {
		stored := j.City.ByID[poi.ID]
		return poi.Name != "" || corrects(poi.Traits) || (stored != nil && stored.Name != "")
	}
	if _, chosen := j.Options.Columns["name"]; len(read) == 0 || chosen || slices.ContainsFunc(read, named) {
		return
	}
	remedy := "add a column called name"
	if len(found.Ignored) > 0 {
		remedy = "if a column holds them, " + columns.ChooseColumn(j.Options.Spell, "name", "HEADER")
	}
	found.Warnings.Insist("%s: no POI has a name, so plans will show ids; %s", read[0].from.Name, remedy)
}

func tooManyPOIs(j *loader.Job, place string) error {
	return &tourkit.InputError{
		Place: place, Cause: fmt.Sprintf("the city would have more than the limit of %d POIs", tourkit.MaxPOIs),
		Remedy: "keep the ones that tourists visit" + j.Options.Spell.Either("bbox", ", or one area with "+j.Options.Spell.Name("bbox"), ""),
	}
}

func addPOIs(j *loader.Job, kept []tourkit.POI, read []placedPOI, warn *report.Warnings) error {
	all := kept
	for _, poi := range read {
		if !corrects(poi.Traits) {
			all = append(all, poi.POI)
		}
	}
	area := city.AreaOf(all)
	var added []tourkit.POI
	for _, poi := range read {
		at := poi.Location
		if corrects(poi.Traits) {
			at = area.Centre
		}
		if area.Swapped(at) {
			row := fmt.Sprintf("%s,%s,%v,%v", poi.ID, poi.Name, at.Lat, at.Lon)
			if err := j.Reject(citydb.Reject{Place: poi.from, Reason: fmt.Sprintf(city.SwappedReason, at.Lat, at.Lon), Row: row}); err != nil {
				return err
			}
			continue
		}
		if metres := geo.Distance(area.Centre, at); metres > area.Reach {
			warn.Add("%s: %s is far from the rest, %.0f km away at %v,%v; check its position", report.PlaceText(poi.from), describePOI(poi.POI), metres/1000, at.Lat, at.Lon)
		}
		if twin := twinOf(j, poi, kept); twin != nil {
			warn.Add("%s: %s has no id and is added, though %s is close by; if they are one place, give the row that id", report.PlaceText(poi.from), poi.Name, describePOI(*twin))
		}
		added = append(added, poi.POI)
		j.MarkUnread(poi.Digest)
		if err := j.AddPOILacking(poi.Absent, poi.POI, poi.from); err != nil {
			return err
		}
	}
	if line := hours.Summary(added); line != "" {
		warn.Insist("%s", line)
	}
	return nil
}

// twinOf finds the stored POI that a new one with no id may be a moved copy of. That of another source is joined to it.
func twinOf(j *loader.Job, poi placedPOI, kept []tourkit.POI) *tourkit.POI {
	if !poi.MadeID || poi.Name == "" || j.City.ByID[poi.ID] != nil {
		return nil
	}
	for i, other := range kept {
		if other.Source == j.Provider && strings.EqualFold(other.Name, poi.Name) && geo.Distance(other.Location, poi.Location) < facts.SameSpot {
			return &kept[i]
		}
	}
	return nil
}

func describePOI(poi tourkit.POI) string {
	if poi.Name == "" {
		return "POI " + poi.ID
	}
	return fmt.Sprintf("POI %s (%s)", poi.ID, poi.Name)
}
