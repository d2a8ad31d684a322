package files

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tourkit"
	"tourkit/geo"
	"tourkit/internal/citydb"
	"tourkit/internal/hours"
)

type placedPOI struct {
	tourkit.POI
	from citydb.Place
	traits
}

// importPOIs reads every POI before it stores one, since each is judged beside the rest.
func (j *job) importPOIs(ctx context.Context) (*notes, error) {
	var read []placedPOI
	ids, repeats := map[string]bool{}, 0
	found, err := load(ctx, j, poiKind(j.options.Box), func(row *outcome[tourkit.POI]) error {
		if stored := j.city.byID[row.bareID]; stored != nil && geo.Distance(stored.Location, row.value.Location) <= citydb.MovedMeters {
			row.value.ID = row.bareID
		}
		if row.repeatable && ids[row.value.ID] {
			repeats++
			return nil
		}
		if read, ids[row.value.ID] = append(read, placedPOI{row.value, row.from, row.traits}), true; len(ids) > tourkit.MaxPOIs || len(read) > 2*tourkit.MaxPOIs {
			return j.tooManyPOIs(placeText(row.from))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if repeats > 0 {
		found.skipped[string(skipRepeat)] += repeats
	}
	kept := slices.DeleteFunc(slices.Clone(j.city.pois), func(poi tourkit.POI) bool { return ids[poi.ID] })
	if len(kept)+len(ids) > tourkit.MaxPOIs {
		return nil, j.tooManyPOIs(read[0].from.Name)
	}
	mergeCategories(j.city.pois, read)
	return found, j.addPOIs(kept, read, &found.warnings)
}

func (j *job) tooManyPOIs(place string) error {
	return &tourkit.InputError{
		Place: place, Cause: fmt.Sprintf("the city would have more than the limit of %d POIs", tourkit.MaxPOIs),
		Remedy: "keep the ones that tourists visit" + j.options.Spell.Either("bbox", ", or one area with "+j.options.Spell.Name("bbox"), ""),
	}
}

func (j *job) addPOIs(kept []tourkit.POI, read []placedPOI, warn *warnings) error {
	all := kept
	for _, poi := range read {
		all = append(all, poi.POI)
	}
	area := areaOf(all)
	var added []tourkit.POI
	for _, poi := range read {
		at := poi.Location
		if area.swapped(at) {
			row := fmt.Sprintf("%s,%s,%v,%v", poi.ID, poi.Name, at.Lat, at.Lon)
			if err := j.Reject(citydb.Reject{Place: poi.from, Reason: fmt.Sprintf(swappedReason, at.Lat, at.Lon), Row: row}); err != nil {
				return err
			}
			continue
		}
		if metres := geo.Distance(area.centre, at); metres > area.reach {
			warn.add("%s: %s is far from the rest, %.0f km away at %v,%v; check its position", placeText(poi.from), describePOI(poi.POI), metres/1000, at.Lat, at.Lon)
		}
		if twin := j.twinOf(poi, kept); twin != nil {
			warn.add("%s: %s has no id and is added, though %s is close by; if they are one place, give the row that id", placeText(poi.from), poi.Name, describePOI(*twin))
		}
		added = append(added, poi.POI)
		if err := j.AddPOILacking(poi.absent, poi.POI, poi.from); err != nil {
			return err
		}
	}
	if line := hours.Summary(added); line != "" {
		warn.insist("%s", line)
	}
	return nil
}

// twinOf finds the stored POI that a new one with no id may be a moved copy of.
func (j *job) twinOf(poi placedPOI, kept []tourkit.POI) *tourkit.POI {
	const sameSpot = 200 // metres
	if !poi.madeID || poi.Name == "" || j.city.byID[poi.ID] != nil {
		return nil
	}
	for i, other := range kept {
		if strings.EqualFold(other.Name, poi.Name) && geo.Distance(other.Location, poi.Location) < sameSpot {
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
