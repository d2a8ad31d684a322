package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"tourkit/internal/guide"
	"tourkit/internal/words"
	"tourkit/solve"
)

func writeCSV(w io.Writer, run *solve.Run, routes []route, _ Options) error {
	rows := [][]string{{
		"run", "tourist", "date", "position", "poi", "name", "category", "lat", "lon", "arrive", "depart",
		"arrive_s", "depart_s", "leg_s", "wait_s", "mbps", "host", "cores", "degraded", "attribution",
		"trip", "day", "leg_m", "break_start", "break_end", "break_start_s", "break_end_s",
		"local_name", "hours_assumed", "outside_assumed_hours", "rides", "final_rides", "fare",
	}}
	credit := textCell(run.Credit())
	for _, r := range routes {
		for _, s := range r.stops {
			host := ""
			if s.Host != nil {
				host = *s.Host
			}
			rows = append(rows, slices.Concat([]string{
				strconv.FormatInt(run.ID, 10), textCell(r.plan.ID), textCell(r.plan.Date), strconv.Itoa(s.position),
				textCell(s.POI), textCell(s.name()), textCell(s.place.Category),
				numberCell(s.place.Location.Lat), numberCell(s.place.Location.Lon), words.Clock(s.Arrive), words.Clock(s.Depart),
				strconv.Itoa(s.Arrive), strconv.Itoa(s.Depart), strconv.Itoa(s.Leg), strconv.Itoa(s.Wait),
				numberCell(s.Mbps), textCell(host), numberCell(s.Cores), strconv.FormatBool(s.Degraded), credit,
			}, tripCells(r.plan, s), []string{textCell(s.LocalName), strconv.FormatBool(s.HoursAssumed), strconv.FormatBool(s.OutsideAssumedHours)}, rideCells(r.plan, s)))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// tripCells leaves empty what does not apply. A break is on the row of the stop that it follows.
func tripCells(plan *solve.Plan, s stop) []string {
	day, meters, pause := "", "", make([]string, 4)
	if plan.Day > 0 {
		day = strconv.Itoa(plan.Day)
	}
	if s.LegMeters != nil {
		meters = strconv.Itoa(*s.LegMeters)
	}
	if p := s.pause; p != nil {
		pause = []string{words.Clock(p.Start), words.Clock(p.End), strconv.Itoa(p.Start), strconv.Itoa(p.End)}
	}
	return append([]string{textCell(plan.Trip), day, meters}, pause...)
}

// rideCells has the rides to a stop. The last stop's row also has those to the destination, and the day's fare.
func rideCells(plan *solve.Plan, s stop) []string {
	cells := []string{textCell(strings.Join(guide.Rides(s.Parts()), "; ")), "", ""}
	if s.position == len(plan.Stops) {
		if cells[1] = textCell(strings.Join(guide.Rides(plan.FinalLegParts), "; ")); plan.Fare != nil {
			cells[2] = textCell(plan.Fare.String())
		}
	}
	return cells
}

// textCell keeps users' text from running as a formula in a spreadsheet, by
// putting an apostrophe before what could start one.
func textCell(text string) string {
	text = words.Clean(text)
	if strings.IndexAny(strings.TrimSpace(text), "=+-@＝＋－＠") == 0 {
		return "'" + text
	}
	return text
}

func numberCell(number float64) string {
	return strconv.FormatFloat(number, 'f', -1, 64)
}
