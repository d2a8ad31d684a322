package credit

import (
	"fmt"
	"slices"
	"strings"

	"tourkit/geo/transit"
	"tourkit/internal/words"
)

// WithRides adds the agencies that run the rides among some parts of journeys.
func (l List) WithRides(parts ...transit.Part) List {
	var agencies []string
	for _, part := range parts {
		agencies = append(agencies, part.Agency)
	}
	return l.WithAgencies(agencies...)
}

// AndRides adds to a notice the credit for some rides.
func AndRides(notice string, rides []transit.Part) string {
	return List{{notice: notice}}.WithRides(rides...).Notice()
}

// WithAgencies adds the credit for some agencies' timetables. A name may be empty, or repeated.
func (l List) WithAgencies(agencies ...string) List {
	const named = 5
	var names []string
	for _, agency := range agencies {
		if agency != "" && !slices.Contains(names, agency) {
			names = append(names, agency)
		}
	}
	if len(names) == 0 {
		return l
	}
	who := strings.Join(names, ", ")
	if len(names) > named+1 {
		who = fmt.Sprintf("%s and %d other agencies", strings.Join(names[:named], ", "), len(names)-named)
	}
	return append(slices.Clone(l), Credit{Text: "Timetables from " + who + ", under their publishers’ terms.", notice: "timetables from " + words.Clean(who)})
}
