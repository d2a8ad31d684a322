package table

import (
	"fmt"
	"io"

	"golang.org/x/text/encoding"

	"tourkit/geo"
)

// Options says what table to look for.
type Options struct {
	// Match judges a would-be header: how many of its names are known, and
	// whether they include all that are needed.
	Match func(names []string) (known int, enough bool)
	// Headless, if set, names the columns of a first row that is data in a
	// well-known layout, and returns nil for any other row.
	Headless func(cells []string) []string
	// Document, if set, is shown the start of a JSON text. If it gives a function,
	// that reads the whole text, and no row is visited.
	Document func(start string) func(name string, text io.Reader) error
	// Encoding, if set, is that of text with no byte-order mark.
	Encoding encoding.Encoding
	// Clocks gives a workbook's cells that are shown like 1:30 as 1:30:00, not
	// as fractions of a day.
	Clocks bool
	// Layer names the layer of a GeoPackage, or the sheet of a workbook, to read.
	Layer string
	// Box, if set, lets a file with an index pass over what lies outside it.
	// Rows outside the box may still be visited.
	Box *geo.Box
	// Parts, if set, names all the files and folders that are read together.
	Parts *Parts
	// Skip, if set, is told of the records that are not visited, and why. The
	// reason reads on from a number: 12 "outside the box".
	Skip func(reason string, records int)
	// Warn tells of something in the file that was passed over.
	Warn func(message string)
}

// Reasons for [Options.Skip] that a caller may also have.
const (
	SkipOutside   = "outside the box"
	SkipUnlocated = "with no position"
	SkipVideo     = "videos"
)

const (
	skipTitle      = "above the header"
	skipComment    = "comment lines"
	skipHeader     = "repeats of the header"
	skipOtherJSON  = "elsewhere in the JSON"
	skipUnheld     = "that lack a column, ahead of the first whole record"
	skipOtherSheet = "on other sheets"
	skipOtherLayer = "in other layers"
	skipOtherFile  = "other files"
	skipTrack      = "points of tracks and routes"
	skipCopy       = "copies of other photos"
	skipTrashed    = "in the bin"
	skipElsewhere  = "sidecars of photos in other parts"
	skipRoute      = "routes, and their stops that repeat a place"
	skipOverlay    = "overlays and network links"
)

// LayerError means that a file has several layers and [Options.Layer] names none of them.
type LayerError struct {
	Place string
	// Asked is the name that was given, if any.
	Asked  string
	Layers []string
}

func (e *LayerError) Error() string {
	return fmt.Sprintf("%s: choose one of the layers %q", e.Place, e.Layers)
}

// NoHeaderError means that no row names all the columns that are needed.
type NoHeaderError struct {
	// Place and Names are those of the row that came closest.
	Place string
	Names []string
	known int
}

func (e *NoHeaderError) Error() string { return e.Place + ": no header" }
