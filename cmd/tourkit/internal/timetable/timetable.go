// Package timetable lays a planned day out as rows, for the terminal and the day page alike.
package timetable

import (
	"cmp"

	"tourkit"
	"tourkit/geo/transit"
	"tourkit/internal/guide"
	"tourkit/solve"
)

// Kind is what a tourist does in a row. Its text is the row's class on the day page.
type Kind string

// The kinds.
const (
	Leg   Kind = "leg"
	Ride  Kind = "ride"
	Wait  Kind = "wait"
	Visit Kind = "visit"
	Break Kind = "break"
	End   Kind = "end"
)

// Row is a stretch of the day, in seconds on its clock.
type Row struct {
	Kind     Kind
	From, To int
	// Text is the POI's name, or words such as "walk".
	Text string
	// Estimated is true of a leg whose time comes from the straight-line distance.
	Estimated bool
	// Meters is the distance of a leg, or nil where that is not known.
	Meters *int
	// Stop is that of a visit.
	Stop solve.Stop
	// Part is set for a walk or a ride of a leg that rides.
	Part *transit.Part
}

// Seconds is the row's length as the printed times give it, so that a timetable adds up.
func (r Row) Seconds() int {
	if r.To-r.From < 60 {
		return r.To - r.From
	}
	return (r.To/60 - r.From/60) * 60
}

var verbs = map[string]string{"": "walk", "walking": "walk", "driving": "drive", "cycling": "cycle"}

// Rows lists a day from its start to its end. The mode is the city's.
func Rows(plan solve.Plan, t tourkit.Tourist, mode string) []Row {
	var rows []Row
	verb := cmp.Or(verbs[mode], "travel")
	for i, stop := range plan.Stops {
		reached := stop.Arrive - stop.Wait
		if parts := stop.Parts(); parts != nil {
			rows = append(rows, rowsOfParts(parts, reached-stop.Leg, verb)...)
		} else if i > 0 || t.Origin != nil {
			rows = append(rows, Row{Kind: Leg, From: reached - stop.Leg, To: reached, Text: verb, Estimated: stop.LegEstimated, Meters: stop.LegMeters})
		}
		if stop.Wait > 0 {
			text := "wait for opening"
			if stop.WaitsForRoom {
				text = "wait for room"
			} else if stop.HoursAssumed {
				text = "wait for assumed opening"
			}
			rows = append(rows, Row{Kind: Wait, From: reached, To: stop.Arrive, Text: text})
		}
		rows = append(rows, Row{Kind: Visit, From: stop.Arrive, To: stop.Depart, Text: stop.Label(), Stop: stop})
		if pause := plan.Break; pause != nil && pause.AfterStop == i+1 {
			if pause.Start > stop.Depart {
				rows = append(rows, Row{Kind: Wait, From: stop.Depart, To: pause.Start, Text: "wait for the break"})
			}
			rows = append(rows, Row{Kind: Break, From: pause.Start, To: pause.End, Text: "Break"})
		}
	}
	end := plan.Start + plan.Duration
	if plan.FinalLegParts != nil {
		rows = append(rows, rowsOfParts(plan.FinalLegParts, end-plan.FinalLeg, verb+" to the destination")...)
	} else if t.Destination != nil {
		rows = append(rows, Row{
			Kind: Leg, From: end - plan.FinalLeg, To: end, Text: verb + " to the destination", Estimated: plan.FinalLegEstimated, Meters: plan.FinalLegMeters,
		})
	}
	return append(rows, Row{Kind: End, From: end, To: end, Text: "End"})
}

// rowsOfParts lists a leg that rides, from when it is left. last is the text of the walk that ends it.
func rowsOfParts(parts []transit.Part, now int, last string) (rows []Row) {
	for i, part := range parts {
		if part.Depart > now {
			rows = append(rows, Row{Kind: Wait, From: now, To: part.Depart, Text: "wait"})
			if i == 0 {
				rows[0].Text += " at " + part.FromStop
			}
		}
		row := Row{Kind: Ride, From: part.Depart, To: part.Arrive, Text: guide.RideText(part), Estimated: part.Estimated, Part: &parts[i]}
		if part.Mode == transit.Walk {
			if row.Kind, row.Meters, row.Text = Leg, &parts[i].Meters, last; part.ToStop != "" {
				row.Text = "walk to " + part.ToStop
			}
			if part.ToStop != "" && part.ToStop == part.FromStop {
				row.Text = "change at " + part.ToStop
			}
		}
		rows, now = append(rows, row), part.Arrive
	}
	return rows
}
