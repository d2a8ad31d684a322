package api

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"tourkit"
	"tourkit/internal/names"
	"tourkit/internal/units"
	"tourkit/internal/words"
)

// nothingFits is the problem of a 409.
type nothingFits struct {
	huma.ErrorModel
	Changes []change `json:"changes" nullable:"false" doc:"The nearest changes with which something fits. There may be none."`
	Full    *fullPOI `json:"full,omitempty" doc:"Where and when a booking finds no room."`
}

type change struct {
	Text    string          `json:"text" doc:"The change in words, as for a button."`
	Set     fields          `json:"set" doc:"The fields of tourist that have changed, each with its whole new value, or null where it is dropped."`
	Tourist tourkit.Tourist `json:"tourist" doc:"The body to send instead."`
}

func (s *Service) nothingFits(ctx context.Context, q *search, reason string) error {
	before, err := q.city.Prepared.Resolve(q.tourist, q.options)
	if err != nil {
		return err
	}
	others, err := q.city.Prepared.NearestChanges(ctx, q.tourist, q.options)
	if err != nil {
		return err
	}
	problem := &nothingFits{ErrorModel: *fault(http.StatusConflict, "", reason), Changes: []change{}}
	for _, after := range others {
		c := change{Set: difference(before, after), Tourist: after}
		if len(c.Set) == 0 || s.admit(after) != nil {
			continue
		}
		var clauses []string
		for _, name := range slices.Sorted(maps.Keys(c.Set)) {
			clauses = append(clauses, q.inWords(name, before, after))
		}
		text := strings.Join(slices.Compact(clauses), ", and ")
		c.Text = strings.ToUpper(text[:1]) + text[1:]
		problem.Changes = append(problem.Changes, c)
	}
	return problem
}

func difference(before, after tourkit.Tourist) fields {
	old, changed := fieldsOf(before), fieldsOf(after)
	for name, value := range old {
		if changed[name] == nil {
			changed[name] = json.RawMessage("null")
		} else if bytes.Equal(changed[name], value) {
			delete(changed, name)
		}
	}
	return changed
}

func fieldsOf(t tourkit.Tourist) (f fields) {
	text, _ := json.Marshal(t) // a resolved tourist has no NaN
	_ = json.Unmarshal(text, &f)
	return f
}

// inWords says what to do to one field.
func (q *search) inWords(field string, before, after tourkit.Tourist) string {
	switch field {
	case "budget_s", "trip_days":
		return daysInWords(before, after)
	case "start_s":
		return "start at " + words.Clock(*after.Start)
	case "latest_start_s":
		return "drop the latest start"
	case "date":
		return "go on " + after.Date
	case "days":
		return "take " + words.Plural(after.Days, "day")
	case "break":
		return breakInWords(after.Break)
	case "max_travel_s":
		return limitInWords(after.MaxTravel, units.SpellDuration, "travel")
	case "max_walk_m":
		return limitInWords(after.MaxWalk, words.Distance, "walking")
	case "step_free":
		return "allow steps"
	case "stops", "max_stops":
		return stopsInWords(after)
	case "max_per_category":
		return categoriesInWords(before, after)
	case "must_visit":
		return "do without " + q.dropped(before.MustVisit, after.MustVisit)
	case "avoid":
		return "allow " + q.dropped(before.Avoid, after.Avoid)
	case "first_poi", "origin":
		return "start anywhere"
	case "last_poi", "destination":
		return "end anywhere"
	case "assume_hours":
		return "take places with unknown hours as open"
	default:
		return "change " + strings.ReplaceAll(field, "_", " ")
	}
}

func daysInWords(before, after tourkit.Tourist) string {
	for i, day := range after.TripDays {
		if was := before.TripDays[i]; day.Budget != was.Budget {
			return "allow " + units.SpellDuration(day.Budget) + " each day"
		} else if was.Break != nil && (day.Break == nil || *day.Break != *was.Break) {
			return fmt.Sprintf("%s on day %d", breakInWords(day.Break), i+1)
		}
	}
	return "allow " + units.SpellDuration(after.Budget)
}

func breakInWords(b *tourkit.Break) string {
	if b == nil {
		return "take no break"
	}
	return "shorten the break to " + units.SpellDuration(b.Length)
}

func limitInWords(limit *int, spell func(int) string, noun string) string {
	if limit == nil {
		return "lift the limit on " + noun
	}
	return "allow " + spell(*limit) + " of " + noun
}

func stopsInWords(t tourkit.Tourist) string {
	switch {
	case t.Stops > 0:
		return "make " + words.Plural(t.Stops, "stop")
	case t.MaxStops > 0:
		return "allow " + words.Plural(t.MaxStops, "stop")
	default:
		return "allow any number of stops"
	}
}

func categoriesInWords(before, after tourkit.Tourist) string {
	var allowed []string
	for _, category := range slices.Sorted(maps.Keys(after.MaxPerCategory)) {
		most, name := after.MaxPerCategory[category], category
		if category == tourkit.EveryCategory {
			name = "each category"
		}
		if most == tourkit.MaxPOIs && most != before.MaxPerCategory[category] {
			allowed = append(allowed, "any number of "+name)
		} else if most != before.MaxPerCategory[category] {
			allowed = append(allowed, fmt.Sprintf("%d of %s", most, name))
		}
	}
	return "allow " + strings.Join(allowed, " and ")
}

// dropped names the POIs that a list has lost, or counts them if they are many.
func (q *search) dropped(before, after []string) string {
	const mostNamed = 3
	var labels []string
	for _, id := range before {
		if !slices.Contains(after, id) {
			name, _ := names.In(q.city.POI(id), q.tourist.Lang)
			labels = append(labels, name)
		}
	}
	if len(labels) > mostNamed {
		return fmt.Sprintf("%s and %d others", labels[0], len(labels)-1)
	}
	return strings.Join(labels, " and ")
}
