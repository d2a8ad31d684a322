// Package places searches a box for points of interest, tile by tile, and keeps
// the best of what it finds.
package places

import (
	"context"
	"errors"

	"tourkit/geo"
	"tourkit/internal/sources"
)

// Source is a service that lists places.
type Source interface {
	// Queries turns the types to look for into the searches made of each tile.
	// With no types, it gives the source's usual ones.
	Queries(types []string) ([]string, error)
	// Search returns the first page of a query's places in a box, or the page
	// that token names.
	Search(ctx context.Context, query string, box geo.Box, token string) (Page, error)
	// Cap is the most places that one search gives over all its pages, or 0.
	Cap() int
	// Categories maps the source's types to categories. The first that fits wins.
	Categories() []Rule
	// GivesHours reports whether a place with no opening hours is known to have none.
	GivesHours() bool
}

// Page is one reply to a search.
type Page struct {
	// Places holds all that was returned, usable or not.
	Places []sources.Candidate
	// Next is the token of the next page, if there is one.
	Next string
}

// Errors of a [Source] that a crawl works around.
var (
	ErrTooLarge = errors.New("the search is too large for the server")
	ErrBadToken = errors.New("the page token was refused")
)
