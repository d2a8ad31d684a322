package store

import (
	"tourkit"
	"tourkit/geo/basemap"
	"tourkit/geo/streets"
	"tourkit/internal/citydb/streetmap"
)

// Streets reads the walking network of the city's extract. It is nil where none was imported.
func (s *Snapshot) Streets() (*streets.Network, error) { return streetmap.Network(s.tx()) }

// Basemap reads the water, parks and streets of the city's extract. It is nil where none was imported.
func (s *Snapshot) Basemap() (*basemap.Map, error) { return streetmap.Basemap(s.tx()) }

// Eateries lists the places to eat of the city's extract. It is empty where none was imported.
func (s *Snapshot) Eateries() ([]tourkit.Eatery, error) { return streetmap.Eateries(s.tx()) }
