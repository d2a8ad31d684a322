package files

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"tourkit"
	"tourkit/geo"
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

// ReadCohort reads a file of tourists, and refuses it whole if any row is bad.
// It does not check their POIs, users, categories or applications against a city.
func ReadCohort(ctx context.Context, source Source, options Options) (Cohort, error) {
	cohort := Cohort{Places: map[string]string{}}
	options.Spell = advice.None // A cohort is read with no options.
	var first []string
	bad, size := 0, 0
	found, err := stream(ctx, kind[sizedTourist]{layout: cohortLayout, parse: parseTourist}, []Source{source}, options, func(row *outcome[sizedTourist]) error {
		place, fault := placeText(row.from), ""
		if row.reject != nil {
			fault = row.reject.Reason
		} else if earlier, taken := cohort.Places[row.value.ID]; taken {
			fault = fmt.Sprintf("id %q is already used at %s; give each tourist their own", row.value.ID, earlier)
		}
		if fault == "" {
			cohort.Tourists, cohort.Places[row.value.ID] = append(cohort.Tourists, row.value.Tourist), place
		} else if bad++; bad <= shownRejects {
			first = append(first, place+": "+fault)
		}
		if size += row.value.bytes; len(cohort.Tourists)+bad > tourkit.MaxTourists || size > maxCohortBytes {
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
		return Cohort{}, refusal(fmt.Sprintf("the cohort has %d bad rows", bad), first, bad)
	case len(cohort.Tourists) == 0:
		return Cohort{}, &tourkit.InputError{Place: source.Path, Cause: "it holds no tourists", Remedy: "add a row for each"}
	}
	found.warnings.tell(options.Warn)
	return cohort, nil
}

type sizedTourist struct {
	tourkit.Tourist
	bytes int
}

func parseTourist(c *cells) sizedTourist {
	t := tourkit.Tourist{
		ID: c.requiredID(fieldID), Budget: budget(c), User: c.id(fieldUser), HoldOut: c.id(fieldHoldOut),
		Date: date(c, fieldDate, c.value(fieldDate)), Start: start(c),
		FirstPOI: c.id(fieldFirst), LastPOI: c.id(fieldLast),
		MustVisit: poiList(c, fieldMustVisit), Avoid: poiList(c, fieldAvoid),
		Origin:      optionalPoint(c, fieldOriginLat, fieldOriginLon, fieldOrigin),
		Destination: optionalPoint(c, fieldDestinationLat, fieldDestinationLon, fieldDestination),
	}
	for _, text := range units.SplitList(c.value(fieldHolidays)) {
		t.Holidays = append(t.Holidays, date(c, fieldHolidays, text))
	}
	if party := c.people(fieldParty, 1, tourkit.MaxParty); party != nil {
		t.Party = *party
	}
	readDayRules(c, &t)
	var err error
	t.Interests, err = units.ParseInterests(strings.Clone(c.value(fieldInterests)))
	c.failIn(fieldInterests, err)
	t.Apps, err = units.ParseApps(strings.Clone(c.value(fieldApps)))
	c.failIn(fieldApps, err)
	return sizedTourist{t, rowBytes(c.row)}
}

func budget(c *cells) int {
	text := c.value(fieldBudget)
	if text == "" {
		c.fail("budget is empty; write one such as 90m or 4h")
		return 0
	}
	seconds := math.Round(c.seconds(fieldBudget, text))
	if seconds > tourkit.MaxBudget {
		c.fail("budget %q is over the limit of %dh; plan each day by itself", text, tourkit.MaxBudget/3600)
	}
	return int(seconds)
}

func date(c *cells, f field, text string) string {
	if text == "" {
		return ""
	}
	seconds := c.instant(f, text)
	if c.unsettled == nil && (seconds%day != 0 || seconds < day || seconds >= lastUnix) {
		c.fail("%s %q is not a date; write it like 2024-01-31, with any time of day under start", c.layout.nameOf(f), text)
	}
	return time.Unix(seconds, 0).UTC().Format(time.DateOnly)
}

func start(c *cells) *int {
	text := c.value(fieldStart)
	if text == "" {
		return nil
	}
	// start_s is how solve's JSON gives it.
	if seconds, err := strconv.Atoi(text); err == nil && seconds >= 0 && seconds < day && suggest.Key(c.names[c.index[fieldStart]]) == "starts" {
		return &seconds
	}
	seconds, err := clock(text)
	c.failIn(fieldStart, err)
	return &seconds
}

func poiList(c *cells, f field) []string {
	items := units.SplitList(strings.Clone(c.value(f)))
	for i, item := range items {
		items[i] = c.repairID(f, item)
	}
	return items
}

func optionalPoint(c *cells, lat, lon, both field) *geo.Point {
	sound := c.fault == nil
	point, present := c.point(lat, lon, both)
	if sound && c.fault != nil {
		c.fault = fmt.Errorf("%s: %w", c.layout.nameOf(both), c.fault)
	}
	if !present {
		return nil
	}
	return &point
}
