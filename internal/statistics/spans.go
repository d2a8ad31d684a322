package statistics

import "tourkit"

// Span is the time that one user's photos cover, and their number.
type Span struct {
	First, Last int64
	Photos      int
}

// Seconds is its length. A long one marks a resident or a repeat visitor.
func (s Span) Seconds() int64 { return s.Last - s.First }

// Spans holds each user's span.
type Spans map[string]Span

// Add counts a photo, or a row that is a whole visit.
func (s Spans) Add(photo *tourkit.Photo) {
	span, known := s[photo.UserID]
	if !known {
		span = Span{First: photo.TakenAt, Last: photo.TakenAt}
	}
	s[photo.UserID] = Span{min(span.First, photo.TakenAt), max(span.Last, photo.TakenAt+int64(photo.StaySeconds)), span.Photos + max(photo.Count, 1)}
}
