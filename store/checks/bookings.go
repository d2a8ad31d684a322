package checks

import (
	"time"

	"tourkit/store"
)

// impossibleBookings looks at the days from yesterday on, since the city's time zone is not known.
func impossibleBookings(s *subject) ([]Finding, error) {
	if s.Bookings == nil {
		return nil, nil
	}
	return s.Bookings((*store.Snapshot)(s.tx), s.Now.UTC().Add(-day).Format(time.DateOnly))
}
