// Package cohort reads a file of tourists.
package cohort

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/ingest/internal/files/table"
	"tourkit/internal/advice"
	"tourkit/internal/suggest"
	"tourkit/internal/units"
)

// maxCohortBytes bounds the text that a cohort keeps.
const maxCohortBytes = 64 << 20

// Cohort is the tourists of one file, in its order.
type Cohort struct {
	Tourists []tourkit.Tourist
	// Places gives each tourist's file:line, by id.
	Places map[string]string
}

// Read reads a file of tourists, and refuses it whole if any row is bad.
// It does not check their POIs, users, categories or applications against a city.
func Read(ctx context.Context, source reader.Source, options reader.Options) (Cohort, error) {
	cohort := Cohort{Places: map[string]string{}}
	options.Spell = advice.None // A cohort is read with no options.
	var first []string
	bad, size := 0, 0
	parse := func(c *reader.Cells) sizedTourist { return parseTourist(ctx, c) }
	found, err := reader.Stream(ctx, reader.Kind[sizedTourist]{Schema: columns.Cohort, Parse: parse}, []reader.Source{source}, options, func(row *reader.Outcome[sizedTourist]) error {
		place, fault := report.PlaceText(row.From), ""
		if row.Reject != nil {
			fault = row.Reject.Reason
		} else if earlier, taken := cohort.Places[row.Value.ID]; taken {
			fault = fmt.Sprintf("id %q is already used at %s; give each tourist their own", row.Value.ID, earlier)
		}
		if fault == "" {
			cohort.Tourists, cohort.Places[row.Value.ID] = append(cohort.Tourists, row.Value.Tourist), place
		} else if bad++; bad <= report.ShownRejects {
			first = append(first, place+": "+fault)
		}
		if size += row.Value.bytes; len(cohort.Tourists)+bad > tourkit.MaxTourists || size > maxCohortBytes {
			return &tourkit.InputError{
				Place: place, Remedy: "split it, by date for example",
				Cause: fmt.Sprintf("the cohort is over the limit of %d tourists or %d MiB", tourkit.MaxTourists, maxCohortBytes>>20),
			}
		}
		return nil
	})
	switch {
	case err != nil:
		return Cohort{}, err
	case bad == 1:
		return Cohort{}, &tourkit.InputError{Cause: first[0]}
	case bad > 1:
		return Cohort{}, report.Refusal(fmt.Sprintf("the cohort has %d bad rows", bad), first, bad)
	case len(cohort.Tourists) == 0:
		return Cohort{}, &tourkit.InputError{Place: source.Path, Cause: "it holds no tourists", Remedy: "add a row for each"}
	}
	found.Warnings.Tell(options.Warn)
	return cohort, nil
}

type sizedTourist struct {
	tourkit.Tourist
	bytes int
}

func parseTourist(ctx context.Context, c *reader.Cells) sizedTourist {
	t := tourkit.Tourist{
		ID: c.RequiredID(field.ID), User: c.ID(field.User), HoldOut: c.ID(field.HoldOut),
		Date: date(c, field.Date, c.Value(field.Date)), Start: start(c, field.Start), LatestStart: start(c, field.LatestStart),
		FirstPOI: c.ID(field.First), LastPOI: c.ID(field.Last),
		MustVisit: poiList(c, field.MustVisit), Avoid: poiList(c, field.Avoid),
		Origin:      optionalPoint(c, field.OriginLat, field.OriginLon, field.Origin),
		Destination: optionalPoint(c, field.DestinationLat, field.DestinationLon, field.Destination),
	}
	if t.TripDays = tripDays(ctx, c); t.TripDays == nil || c.Value(field.Budget) != "" {
		t.Budget = budget(c)
	}
	t.Lang = strings.Clone(c.Value(field.Lang))
	if c.Value(field.AssumeHours) != "" {
		t.AssumeHours = new(truth(c, field.AssumeHours))
	}
	for _, text := range units.SplitList(c.Value(field.Holidays)) {
		t.Holidays = append(t.Holidays, date(c, field.Holidays, text))
	}
	if party := c.People(field.Party, 1, tourkit.MaxParty); party != nil {
		t.Party = *party
	}
	readDayRules(c, &t)
	readGettingAbout(c, &t)
	var err error
	t.Interests, err = units.ParseInterests(strings.Clone(c.Value(field.Interests)))
	c.FailIn(field.Interests, err)
	t.Apps, err = units.ParseApps(strings.Clone(c.Value(field.Apps)))
	c.FailIn(field.Apps, err)
	return sizedTourist{t, celltext.RowBytes(c.Row)}
}

func budget(c *reader.Cells) int {
	text := c.Value(field.Budget)
	if text == "" {
		c.Fail("budget is empty; write one such as 90m or 4h")
		return 0
	}
	seconds := math.Round(c.Seconds(field.Budget, text))
	if seconds > tourkit.MaxBudget {
		c.Fail("budget %q is over the limit of %dh; plan each day by itself", text, tourkit.MaxBudget/3600)
	}
	return int(seconds)
}

func date(c *reader.Cells, f field.Field, text string) string {
	if text == "" {
		return ""
	}
	seconds := c.Instant(f, text)
	if c.Unsettled == nil && (seconds%celltext.Day != 0 || seconds < celltext.Day || seconds >= celltext.LastUnix) {
		c.Fail("%s %q is not a date; write it like 2024-01-31, with any time of day under start", c.Schema.NameOf(f), text)
	}
	return time.Unix(seconds, 0).UTC().Format(time.DateOnly)
}

func start(c *reader.Cells, f field.Field) *int {
	text := c.Value(f)
	if text == "" {
		return nil
	}
	// start_s and latest_start_s are how JSON gives them.
	if seconds, err := strconv.Atoi(text); err == nil && seconds >= 0 && seconds < celltext.Day && strings.HasSuffix(suggest.Key(c.Names[c.Index[f]]), "starts") {
		return &seconds
	}
	seconds, err := celltext.Clock(text)
	c.FailIn(f, err)
	return &seconds
}

func poiList(c *reader.Cells, f field.Field) []string {
	items := units.SplitList(strings.Clone(c.Value(f)))
	for i, item := range items {
		items[i] = c.RepairID(f, item)
	}
	return items
}

func optionalPoint(c *reader.Cells, lat, lon, both field.Field) *geo.Point {
	sound := c.Fault == nil
	point, present := c.Point(lat, lon, both)
	if sound && c.Fault != nil {
		c.Fault = fmt.Errorf("%s: %w", c.Schema.NameOf(both), c.Fault)
	}
	if !present {
		return nil
	}
	return &point
}

// readDayRules reads a tourist's days, break, and limits on travel and stops.
func readDayRules(c *reader.Cells, t *tourkit.Tourist) {
	t.Days = parsedCell(c, field.Days, units.ParseDays)
	t.MaxStops, t.Stops = parsedCell(c, field.MaxStops, units.ParseStops), parsedCell(c, field.Stops, units.ParseStops)
	t.Break = pause(c)
	t.MaxPerCategory = parsedCell(c, field.MaxPerCategory, func(text string) (map[string]int, error) { return units.ParseMaxPerCategory(strings.Clone(text)) })
	if text := c.Value(field.MaxTravel); text != "" && !strings.EqualFold(text, "none") {
		t.MaxTravel = new(int(math.Round(min(c.Seconds(field.MaxTravel, text), math.MaxInt32))))
	}
}

// readGettingAbout reads whether a tourist rides, and their limits on foot.
func readGettingAbout(c *reader.Cells, t *tourkit.Tourist) {
	t.Transit, t.StepFree = truth(c, field.Transit), truth(c, field.StepFree)
	if text := c.Value(field.Slack); text != "" {
		t.Slack = new(int(math.Round(min(c.Seconds(field.Slack, text), math.MaxInt32))))
	}
	t.MaxWalk = parsedCell(c, field.MaxWalk, func(text string) (*int, error) {
		meters, err := units.ParseDistanceIn(text, c.Scale[field.MaxWalk])
		return &meters, err
	})
}

// truth is false for an empty cell.
func truth(c *reader.Cells, f field.Field) bool {
	text := c.Value(f)
	value, known := celltext.Truth(text)
	if !known && text != "" {
		c.Fail("%s %q is neither true nor false; write one of those, or leave the cell empty", c.Schema.NameOf(f), text)
	}
	return value
}

// pause reads a break, as text or as the object that [tourkit.Break] writes.
func pause(c *reader.Cells) *tourkit.Break {
	var b tourkit.Break
	if c.Has(field.Break) && strings.HasSuffix(c.Names[c.Index[field.Break]], table.Whole) {
		parts, err := units.ParseInterests(c.Value(field.Break))
		_, opens := parts["from_s"]
		b = tourkit.Break{Length: int(parts["length_s"]), From: int(parts["from_s"]), To: int(parts["to_s"])}
		if err != nil || len(parts) != 3 || !opens || b.Length == 0 || b.To == 0 {
			c.Fail(`break needs length_s, from_s and to_s, in seconds; give those, or write it like "45m@12:00-14:00"`)
		}
	} else if b = parsedCell(c, field.Break, units.ParseBreak); b.Length == 0 {
		return nil
	}
	return &b
}

// parsedCell gives the zero value for a cell that is empty, or says "none".
func parsedCell[Value any](c *reader.Cells, f field.Field, parse func(string) (Value, error)) (value Value) {
	if text := c.Value(f); text != "" && !strings.EqualFold(text, "none") {
		var err error
		value, err = parse(text)
		c.FailIn(f, err)
	}
	return value
}
