package timetable

import (
	"cmp"
	"fmt"
	"time"

	"tourkit/internal/words"
	"tourkit/solve"
)

// Heading names a day: "Day 2, Saturday 15 May 2027". It is empty for one with no date and no trip.
func Heading(plan solve.Plan) string {
	date, err := time.Parse(time.DateOnly, plan.Date)
	switch written := date.Format("Monday 2 January 2006"); {
	case plan.Day > 0 && err == nil:
		return fmt.Sprintf("Day %d, %s", plan.Day, written)
	case plan.Day > 0:
		return fmt.Sprintf("Day %d", plan.Day)
	case err == nil:
		return written
	default:
		return ""
	}
}

// Travel is the sum of a day's legs, with its rides counted apart.
type Travel struct {
	// Manner is such as "on foot".
	Manner string
	// Seconds adds up the legs as they are printed. Estimated is true if any of them is.
	Seconds   int
	Estimated bool
	// Meters adds up the distances that are known. Partial is true if some are not.
	Meters  int
	Partial bool
	// Aboard is the seconds of the Rides.
	Rides, Aboard int
}

var manners = map[string]string{"": "on foot", "walking": "on foot", "driving": "by car", "cycling": "by bicycle"}

// TravelOf adds up the legs among some rows. The mode is the city's.
func TravelOf(rows []Row, mode string) Travel {
	travel := Travel{Manner: cmp.Or(manners[mode], "on the way")}
	for _, row := range rows {
		if row.Kind == Ride {
			travel.Rides, travel.Aboard = travel.Rides+1, travel.Aboard+row.Seconds()
		}
		if row.Kind != Leg {
			continue
		}
		travel.Seconds, travel.Estimated = travel.Seconds+row.Seconds(), travel.Estimated || row.Estimated
		if row.Meters != nil {
			travel.Meters += *row.Meters
		} else if row.Seconds() > 0 {
			travel.Partial = true
		}
	}
	return travel
}

// Distance is such as "5.4 km" or "at least 900 m", and empty where none is known.
func (t Travel) Distance() string {
	switch {
	case t.Meters == 0:
		return ""
	case t.Partial:
		return "at least " + words.Distance(t.Meters)
	default:
		return words.Distance(t.Meters)
	}
}
