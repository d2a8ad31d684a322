package ingest

import (
	"cmp"
	"errors"

	"tourkit/geo"
	"tourkit/internal/units"
)

// crawlKeys are the parts of a city file that crawls read.
type crawlKeys struct {
	BBox    quotedOrNot     `toml:"bbox"`
	Places  *placesSection  `toml:"places"`
	Flickr  *flickrSection  `toml:"flickr"`
	Commons *commonsSection `toml:"commons"`
	Matrix  *matrixSection  `toml:"matrix"`
}

// crawlHeadings lists the sections of [crawlKeys], for messages.
const crawlHeadings = "[places], [flickr], [commons], [matrix]"

// box is nil for a file that gives none and needs none.
func (d crawlKeys) box() (*geo.Box, error) {
	if d.BBox == nil {
		if d.Places != nil || d.Flickr != nil || d.Commons != nil {
			return nil, errors.New("bbox is missing; above the first section, write bbox = [west, south, east, north]")
		}
		return nil, nil
	}
	box, err := geo.ParseBox(asText(d.BBox))
	return &box, err
}

// crawlSection is a section of a city file that names an online service.
type crawlSection interface {
	heading() string
	request(box *geo.Box) (Request, error)
}

// crawlSections lists those that the file has, in [loadOrder].
func (d crawlKeys) crawlSections() (sections []crawlSection) {
	if d.Places != nil {
		sections = append(sections, d.Places)
	}
	if d.Flickr != nil {
		sections = append(sections, d.Flickr)
	}
	if d.Commons != nil {
		sections = append(sections, d.Commons)
	}
	if d.Matrix != nil {
		sections = append(sections, d.Matrix)
	}
	return sections
}

type connectionKeys struct {
	BaseURL     string  `toml:"base_url"`
	Rate        float64 `toml:"rate"`
	MaxRequests int     `toml:"max_requests"`
	Timeout     string  `toml:"timeout"`
}

func (k connectionKeys) connection() (Connection, error) {
	timeout, err := units.ParseAge(k.Timeout)
	return Connection{BaseURL: k.BaseURL, Rate: k.Rate, MaxRequests: k.MaxRequests, Timeout: timeout}, inSection("timeout", err)
}

type placesSection struct {
	connectionKeys
	Source     string   `toml:"source"`
	Limit      *int     `toml:"limit"`
	Types      []string `toml:"types"`
	Categories []string `toml:"categories"`
	MaxAge     string   `toml:"max_age"`
}

func (s *placesSection) heading() string { return "[places]" }

func (s *placesSection) request(box *geo.Box) (Request, error) {
	connection, err := s.connection()
	maxAge, ageErr := units.ParseAge(s.MaxAge)
	limit := *cmp.Or(s.Limit, new(DefaultPlaces))
	return Places{Connection: connection, Box: *box, Source: s.Source, Limit: limit, Types: s.Types, Categories: s.Categories, MaxAge: maxAge},
		cmp.Or(err, inSection("max_age", ageErr), checkLimit(limit))
}

type flickrSection struct {
	connectionKeys
	Since quotedOrNot `toml:"since"`
	Until quotedOrNot `toml:"until"`
}

func (s *flickrSection) heading() string { return "[flickr]" }

func (s *flickrSection) request(box *geo.Box) (Request, error) {
	connection, err := s.connection()
	since, until, spanErr := units.ParseSpan(asText(s.Since), asText(s.Until))
	return Flickr{Connection: connection, Box: *box, Since: since, Until: until}, cmp.Or(err, spanErr)
}

type commonsSection struct {
	connectionKeys
}

func (s *commonsSection) heading() string { return "[commons]" }

func (s *commonsSection) request(box *geo.Box) (Request, error) {
	connection, err := s.connection()
	return Commons{Connection: connection, Box: *box}, err
}

type matrixSection struct {
	connectionKeys
	Source string `toml:"source"`
	Mode   string `toml:"mode"`
}

func (s *matrixSection) heading() string { return "[matrix]" }

func (s *matrixSection) request(*geo.Box) (Request, error) {
	connection, err := s.connection()
	return Matrix{Connection: connection, Source: s.Source, Mode: s.Mode}, err
}
