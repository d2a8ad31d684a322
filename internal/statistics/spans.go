package statistics

import "tourkit"

// Span is the time that one user's photos cover, and their number.
type Span struct {
	First, Last int64
	Photos      int
}

// Seconds is its length. A long one marks a resident or a repeat visitor.
func (s Span) Seconds() int64 { return s.Last - s.First }

// With counts in a photo, or a row that is a whole visit.
func (s Span) With(photo *tourkit.Photo) Span {
	if s.Photos == 0 {
		s = Span{First: photo.TakenAt, Last: photo.TakenAt}
	}
	return Span{min(s.First, photo.TakenAt), max(s.Last, photo.TakenAt+int64(photo.StaySeconds)), s.Photos + max(photo.Count, 1)}
}

// Spans holds each user's span.
type Spans map[string]Span

// Add counts a photo for its user.
func (s Spans) Add(photo *tourkit.Photo) { s[photo.UserID] = s[photo.UserID].With(photo) }
