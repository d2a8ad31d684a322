package solve

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"tourkit"
	"tourkit/internal/parallel"
	"tourkit/internal/timeline"
	"tourkit/solve/internal/model"
	"tourkit/solve/internal/stage1"
)

// Draw says how to draw a cohort from a city's own visitors.
type Draw struct {
	Tourists int    `json:"tourists"`
	Seed     uint64 `json:"seed"`
	// Budget, if above zero, is everyone's, in seconds.
	Budget int `json:"budget_s"`
	// PinEnds gives each tourist the first and last stop of their held-out sequence.
	PinEnds bool `json:"pin_ends"`
	// Arrivals, if set, gives each tourist a start time, drawn evenly from its minutes.
	Arrivals *Arrivals `json:"arrivals,omitempty"`
	// Date, as YYYY-MM-DD, is everyone's. It may be empty.
	Date string `json:"date,omitempty"`
	// Apps are the applications to deal out.
	Apps []App `json:"-"`
}

// DrawCohort draws each tourist as a user with at least two valid sequences, one of
// which is held out and gives the budget. No sequence is used twice while others
// are left. A draw that no itinerary fits, opening hours aside, is redrawn, and counted.
//
// A budget of up to 30 minutes gets no application, or one that needs no cores; a
// longer one gets any set of applications. In a city that has no such user, the
// tourists have no history, and budgets of 1 to 8 hours.
func DrawCohort(ctx context.Context, city *tourkit.City, draw Draw, options Options) (tourists []tourkit.Tourist, redrawn int, err error) {
	p, err := prepareFor(ctx, city, options)
	if err != nil {
		return nil, 0, err
	}
	return p.DrawCohort(ctx, draw, options)
}

// DrawCohort is [DrawCohort] in a prepared city.
func (p *Prepared) DrawCohort(ctx context.Context, draw Draw, options Options) (tourists []tourkit.Tourist, redrawn int, err error) {
	defer parallel.Recover(&err)
	if draw.Tourists < 1 || draw.Tourists > tourkit.MaxTourists {
		return nil, 0, badSetting(fmt.Sprintf("ask for 1 to %d", tourkit.MaxTourists), "cannot draw %d tourists", draw.Tourists)
	}
	if err := draw.checkTimes(); err != nil {
		return nil, 0, err
	}
	if err := p.admit(options); err != nil {
		return nil, 0, err
	}
	d := &drawer{Draw: draw, city: p.model.Polling(ctx.Err), fitting: map[drawn]bool{}, random: rand.New(rand.NewPCG(draw.Seed, 0))}
	kinds := d.findRegulars(p.city)
	if kinds == 0 && draw.PinEnds {
		return nil, 0, &tourkit.InputError{Cause: "no user has two valid sequences, so there are no ends to pin", Remedy: "draw without pinned ends"}
	}
	// Once every sequence has failed twice over, none fits: the tourists stay, to be reported as unplanned.
	mostMisses := 2 * max(kinds, 100)
	for misses := 0; len(tourists) < draw.Tourists; {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		t := d.next()
		if misses <= mostMisses {
			if t.Budget > tourkit.MaxBudget || !d.fits(t, options.scoring()) {
				misses, redrawn = misses+1, redrawn+1
				continue
			}
			misses = 0
		}
		t.ID = fmt.Sprintf("t%0*d", max(3, len(strconv.Itoa(draw.Tourists))), len(tourists)+1)
		t.Budget = min(t.Budget, tourkit.MaxBudget)
		t.Apps = d.apps(t.Budget)
		tourists = append(tourists, t)
	}
	// The times have a stream of their own, so that a seed draws the same people with or without them.
	clock := rand.New(rand.NewPCG(draw.Seed, 1))
	for i := range tourists {
		if tourists[i].Date = draw.Date; draw.Arrivals != nil {
			tourists[i].Start = new(draw.Arrivals.draw(clock))
		}
	}
	return tourists, redrawn, nil
}

type drawer struct {
	Draw
	city   *model.City
	random *rand.Rand
	// regulars holds the sequences of each user who has two or more, and unused those not yet drawn.
	regulars, unused [][]*tourkit.Sequence
	fitting          map[drawn]bool
}

// drawn is all that tells one draw from another.
type drawn struct {
	holdOut string
	budget  int
}

// fits remembers its answers, since a crowd draws each sequence many times.
func (d *drawer) fits(t tourkit.Tourist, scoring model.Scoring) bool {
	key := drawn{t.HoldOut, t.Budget}
	if _, known := d.fitting[key]; !known {
		d.fitting[key] = stage1.Fits(d.city.Instance(t, scoring))
	}
	return d.fitting[key]
}

// findRegulars counts the sequences that can be drawn.
func (d *drawer) findRegulars(city *tourkit.City) (sequences int) {
	for _, s := range city.Sequences {
		if history := d.city.History(s.UserID); len(history) > 1 && history[0].ID == s.ID {
			d.regulars = append(d.regulars, history)
			sequences += len(history)
		}
	}
	return sequences
}

func (d *drawer) next() tourkit.Tourist {
	t := tourkit.Tourist{Budget: 1800 * (2 + d.random.IntN(15))}
	if len(d.regulars) > 0 {
		s := d.nextSequence()
		t = tourkit.Tourist{User: s.UserID, HoldOut: s.ID, Budget: s.Seconds()}
		if d.PinEnds {
			t.FirstPOI, t.LastPOI, t.Budget = s.Visits[0].POI, s.Visits[len(s.Visits)-1].POI, d.walked(s)
		}
	}
	if d.Budget > 0 {
		t.Budget = d.Budget
	}
	return t
}

func (d *drawer) nextSequence() *tourkit.Sequence {
	if len(d.unused) == 0 {
		for _, history := range d.regulars {
			d.unused = append(d.unused, slices.Clone(history))
		}
	}
	user := d.random.IntN(len(d.unused))
	i := d.random.IntN(len(d.unused[user]))
	s := d.unused[user][i]
	if d.unused[user] = slices.Delete(d.unused[user], i, i+1); len(d.unused[user]) == 0 {
		d.unused = slices.Delete(d.unused, user, user+1)
	}
	return s
}

// walked is a sequence's visits plus the legs between them.
func (d *drawer) walked(s *tourkit.Sequence) int {
	seconds := 0
	for i, visit := range s.Visits {
		if seconds += visit.Seconds(); i > 0 {
			seconds += d.city.Leg(s.Visits[i-1].POI, visit.POI)
		}
	}
	return seconds
}

const shortOuting = 30 * 60

func (d *drawer) apps(budget int) []string {
	var names []string
	if budget <= shortOuting {
		light := slices.DeleteFunc(slices.Clone(d.Apps), func(app App) bool { return app.MaxCores > 0 })
		if i := d.random.IntN(len(light) + 1); i < len(light) {
			names = append(names, light[i].Name)
		}
		return names
	}
	for len(names) == 0 && len(d.Apps) > 0 {
		for _, app := range d.Apps {
			if d.random.IntN(2) == 0 {
				names = append(names, app.Name)
			}
		}
	}
	return names
}

// Arrivals is a span of the day, in seconds after midnight.
type Arrivals struct {
	From int `json:"from_s"`
	To   int `json:"to_s"`
}

// draw picks From or a whole number of minutes after it, up to To.
func (a Arrivals) draw(random *rand.Rand) int { return a.From + 60*random.IntN(1+(a.To-a.From)/60) }

func (d Draw) checkTimes() error {
	if a := d.Arrivals; a != nil && (a.From < 0 || a.To < a.From || a.To >= timeline.Day) {
		return &tourkit.SettingError{
			Cause:  fmt.Sprintf("the arrivals run from %d s to %d s after midnight", a.From, a.To),
			Remedy: "give the earlier time first, and both within one day",
		}
	}
	if _, err := time.Parse(time.DateOnly, d.Date); d.Date != "" && err != nil {
		return &tourkit.SettingError{Cause: fmt.Sprintf("%q is not a date", d.Date), Remedy: "write it as YYYY-MM-DD"}
	}
	return nil
}
