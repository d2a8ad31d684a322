package cohort

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"tourkit"
	"tourkit/ingest/internal/files/celltext"
	"tourkit/ingest/internal/files/columns"
	"tourkit/ingest/internal/files/field"
	"tourkit/ingest/internal/files/reader"
	"tourkit/ingest/internal/files/report"
	"tourkit/internal/advice"
	"tourkit/internal/units"
)

// numberedDay has the number 0 where its row gives none.
type numberedDay struct {
	tourkit.TripDay
	number int
}

// ReadTrip reads a file with a row for each day. Days that its numbers pass over have nothing of their own.
func ReadTrip(ctx context.Context, source reader.Source, options reader.Options) ([]tourkit.TripDay, error) {
	var days []tourkit.TripDay
	options.Spell = advice.None
	found, err := reader.Stream(ctx, reader.Kind[numberedDay]{Schema: columns.Trip, Parse: parseDay}, []reader.Source{source}, options, func(row *reader.Outcome[numberedDay]) error {
		place, number := report.PlaceText(row.From), row.Value.number
		switch {
		case row.Reject != nil:
			return &tourkit.InputError{Place: place, Cause: row.Reject.Reason}
		case number != 0 && number <= len(days):
			return &tourkit.InputError{Place: place, Cause: fmt.Sprintf("day %d comes after day %d", number, len(days)), Remedy: "give each day one row, in order"}
		case len(days) == tourkit.MaxDays:
			return &tourkit.InputError{Place: place, Cause: fmt.Sprintf("the trip is over the limit of %d days", tourkit.MaxDays), Remedy: "split it"}
		}
		for len(days) < number-1 {
			days = append(days, tourkit.TripDay{})
		}
		days = append(days, row.Value.TripDay)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(days) == 0 {
		return nil, &tourkit.InputError{Place: source.Path, Cause: "it holds no days", Remedy: "add a row for each"}
	}
	found.Warnings.Tell(options.Warn)
	return days, nil
}

func parseDay(c *reader.Cells) numberedDay {
	day := numberedDay{TripDay: tourkit.TripDay{
		Date: date(c, field.Date, c.Value(field.Date)), Start: start(c, field.Start), Break: pause(c),
		Origin:      optionalPoint(c, field.OriginLat, field.OriginLon, field.Origin),
		Destination: optionalPoint(c, field.DestinationLat, field.DestinationLon, field.Destination),
	}}
	if text := c.Value(field.Budget); text != "" {
		if day.Budget = budget(c); day.Budget == 0 && c.Unsettled == nil {
			c.Fail("budget %q leaves the day no time; write one such as 4h, or leave the cell empty", text)
		}
	}
	// A column called day may hold either numbers or dates.
	switch text := c.Value(field.Days); {
	case len(text) <= len("60.00"):
		day.number = parsedCell(c, field.Days, units.ParseDays)
	case !c.Has(field.Date):
		day.Date = date(c, field.Days, text)
	}
	return day
}

// tripDays reads a tourist's list of days, each as [tourkit.TripDay] writes it or as a trip's file would.
func tripDays(ctx context.Context, c *reader.Cells) []tourkit.TripDay {
	if !c.Has(field.TripDays) {
		return nil
	}
	var objects []json.RawMessage
	if err := json.Unmarshal([]byte(celltext.At(c.Row.Cells, c.Index[field.TripDays])), &objects); err != nil || len(objects) > tourkit.MaxDays {
		c.Fail("trip_days is not a plain JSON list of up to %d days; correct it", tourkit.MaxDays)
		return nil
	}
	days := make([]tourkit.TripDay, len(objects))
	for i, object := range objects {
		decoder := json.NewDecoder(bytes.NewReader(object))
		if decoder.DisallowUnknownFields(); decoder.Decode(&days[i]) == nil && days[i].Origin == nil && days[i].Destination == nil {
			continue
		}
		name := fmt.Sprintf("day %d of trip_days", i+1)
		warn := func(message string) { c.Warnings.Add("%s: %s", c.Row.Place(), message) }
		read, err := ReadTrip(ctx, reader.Source{Path: name, Content: strings.NewReader("[" + string(object) + "]")}, reader.Options{Warn: warn})
		if err != nil {
			c.Fail("%w", err)
			return nil
		}
		days[i] = read[len(read)-1]
	}
	return days
}
