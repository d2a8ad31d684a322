package store

import (
	"tourkit/geo/transit"
	"tourkit/internal/citydb/feeds"
)

// Timetable reads the city's feeds of public transport. It is nil where none was imported.
func (s *Snapshot) Timetable() (*transit.Timetable, error) { return feeds.Timetable(s.tx()) }
