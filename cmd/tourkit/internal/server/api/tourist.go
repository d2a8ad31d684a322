package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"tourkit"
	"tourkit/ingest"
	"tourkit/internal/lazyregexp"
	"tourkit/internal/suggest"
)

// fields is a tourist's JSON object.
type fields map[string]json.RawMessage

// Schema allows any values, null among them.
func (fields) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{Type: huma.TypeObject, AdditionalProperties: true}
}

// maxFields is more than a tourist has. It bounds the work of finding the one at fault.
const maxFields = 64

func parseFields(body []byte) (fields, error) {
	var f fields
	err := json.Unmarshal(body, &f)
	if syntax, bad := errors.AsType[*json.SyntaxError](err); bad {
		return nil, fault(http.StatusBadRequest, "body", fmt.Sprintf("the body is not JSON: %v, at byte %d", err, syntax.Offset))
	}
	if err != nil || f == nil || len(f) > maxFields {
		return nil, fault(http.StatusBadRequest, "body", `the body is not one tourist; send an object such as {"budget": "4h"}`)
	}
	maps.DeleteFunc(f, func(_ string, value json.RawMessage) bool { return string(value) == "null" })
	return f, nil
}

// bodyName is what the cohort's reader calls the body.
const bodyName = "body"

// unreadMark is in the reader's warning of a column that it does not know.
const unreadMark = " is not read"

var placeInBody = lazyregexp.New(`^(` + bodyName + `(:\d+)?: )+`)

// read takes the fields through the reader of cohort files. One that a file would be warned of as unread
// is refused, since a client may never see that a rule was misspelt.
func (f fields) read(ctx context.Context) (t tourkit.Tourist, warnings []string, err error) {
	row := maps.Clone(f)
	if id := string(f["id"]); id == `""` || id == "" && !f.hasAny("id", "touristid", "tourist", "name") {
		row["id"] = json.RawMessage(`"t001"`)
	}
	file, _ := json.Marshal([]fields{row}) // each value has been parsed
	warn := func(warning string) { warnings = append(warnings, placeInBody().ReplaceAllString(warning, "")) }
	cohort, err := ingest.ReadCohort(ctx, ingest.File{Path: bodyName, Content: bytes.NewReader(file)}, ingest.Observer{Warn: warn})
	switch unread := slices.IndexFunc(warnings, func(warning string) bool { return strings.Contains(warning, unreadMark) }); {
	case ctx.Err() != nil:
		return t, nil, ctx.Err()
	case err != nil:
		return t, nil, &tourkit.InputError{Cause: placeInBody().ReplaceAllString(err.Error(), "")}
	case unread >= 0:
		return t, nil, &tourkit.InputError{Cause: strings.Replace(warnings[unread], "column", "the field", 1)}
	case len(cohort.Tourists) != 1:
		return t, nil, &tourkit.InputError{Cause: "the body holds several tourists", Remedy: "send one"}
	}
	return cohort.Tourists[0], warnings, nil
}

func (f fields) hasAny(keys ...string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(f)), func(name string) bool { return slices.Contains(keys, suggest.Key(name)) })
}

// locate names the fields that a fault rests on: those without which check no longer gives it. The
// readers' errors are sentences, and this stays right whichever way a field is spelt.
func (f fields) locate(failure error, check func(fields) error) error {
	problem := fault(http.StatusUnprocessableEntity, "", failure.Error())
	if known, ok := errors.AsType[*huma.ErrorModel](failure); ok {
		problem.Status, problem.Title = known.Status, known.Title
	} else if !isUsers(failure) {
		return failure
	}
	blame := func(name string) {
		problem.Errors = append(problem.Errors, &huma.ErrorDetail{Location: "body." + name, Message: problem.Detail})
	}
	mendedBy := func(name, value string) bool {
		other := maps.Clone(f)
		if delete(other, name); value != "" {
			other[name] = json.RawMessage(value)
		}
		err := check(other)
		return err == nil || err.Error() != failure.Error() && !errors.Is(err, context.DeadlineExceeded)
	}
	names := slices.Sorted(maps.Keys(f))
	budget := slices.IndexFunc(names, func(name string) bool { return strings.Contains(suggest.Key(name), "budget") })
	if budget < 0 && !f.hasAny("tripdays") {
		return invalid("body.budget", `there is no budget; give one, such as "budget": "4h"`)
	}
	for _, lacking := range [][2]string{{"date", `"2027-05-14"`}, {"start", `"09:00"`}} {
		if name := lacking[0]; f[name] == nil && strings.Contains(problem.Detail, name) && !strings.Contains(problem.Detail, unreadMark) && !f.hasAny(name+"s") && mendedBy(name, lacking[1]) {
			blame(name)
		}
	}
	for i, name := range names {
		// No tourist is without a budget, so a sound one stands in.
		if i == budget && mendedBy(name, `"4h"`) || i != budget && mendedBy(name, "") {
			blame(name)
		}
	}
	if problem.Errors == nil {
		problem.Errors = []*huma.ErrorDetail{{Location: "body", Message: problem.Detail}}
	}
	return problem
}

// admit holds a tourist to what the operator allows.
func (s *Service) admit(t tourkit.Tourist) error {
	if cmp.Or(t.User, t.HoldOut) != "" && !s.AllowHistory {
		return fault(http.StatusForbidden, "", "this server does not read a photographer's history; state the interests instead")
	}
	if len(t.MustVisit) > maxMustVisits {
		return invalid("", "%d POIs must be visited, and this server takes at most %d", len(t.MustVisit), maxMustVisits)
	}
	if days := max(t.Days, len(t.TripDays)); days > s.MaxDays {
		return invalid("", "the trip has %d days, and this server plans at most %d", days, s.MaxDays)
	}
	return nil
}

// touristSchema describes a body. It is never checked by it: the cohort's reader takes more spellings.
func touristSchema(registry huma.Registry) *huma.Schema {
	const name = "TouristRequest"
	if registry.Map()[name] == nil {
		text := func(description string) *huma.Schema {
			return &huma.Schema{Type: huma.TypeString, Description: description}
		}
		schema := &huma.Schema{
			Type:        huma.TypeObject,
			Description: "One tourist, as a JSON cohort file writes them. Only the budget is needed. A field that is not known is refused.",
			Properties: map[string]*huma.Schema{
				"budget": text("Such as 4h, in place of budget_s."), "start": text("Such as 09:30, in place of start_s."),
				"max_travel": text("Such as 90m, in place of max_travel_s."), "max_walk": text("Such as 6km, in place of max_walk_m."),
				"slack": text("Such as 2m, in place of slack_s."),
			},
			Examples: []any{json.RawMessage(`{"budget": "6h", "date": "2027-05-14", "start": "09:30", "break": "45m@12:00-14:00"}`)},
		}
		for name, property := range registry.Schema(reflect.TypeFor[tourkit.Tourist](), false, "").Properties {
			if property.Type != huma.TypeString {
				property = &huma.Schema{AnyOf: []*huma.Schema{property, text("As a cohort's cell has it.")}}
			}
			schema.Properties[name] = property
		}
		delete(schema.Properties, "trip")
		delete(schema.Properties, "day")
		registry.Map()[name] = schema
	}
	return &huma.Schema{Ref: "#/components/schemas/" + name}
}
