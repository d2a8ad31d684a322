package report

import "tourkit/geo/basemap"

// layer says how a kind of feature is drawn, by the script and in a sketch alike.
type layer struct {
	kind basemap.Kind
	// reach is how many metres from the nearest POI or route its features are kept, at most.
	reach float64

	Colour string `json:"colour"`
	// Casing is the colour of a road's edges.
	Casing string `json:"casing,omitempty"`
	// A line is Metres wide on the ground, and at least Pixels on the screen. An area has neither.
	Metres float64 `json:"metres,omitempty"`
	Pixels float64 `json:"pixels,omitempty"`
	// From and NamedFrom are the scales, in pixels a metre, from which it and its names are shown.
	From      float64 `json:"from"`
	NamedFrom float64 `json:"namedFrom"`
	// Ink is the colour of its names. Without one it has none.
	Ink string `json:"ink,omitempty"`
}

const (
	landColour  = "#eeece5"
	waterColour = "#c3dcec"
	waterInk    = "#44708f"
	streetInk   = "#6f6a60"
)

// layers is in the order of drawing.
var layers = []layer{
	{kind: basemap.Sea, reach: 2e7, Colour: waterColour},
	{kind: basemap.Park, reach: 60e3, Colour: "#d4e5c7", Ink: "#55784a", NamedFrom: 0.3},
	{kind: basemap.Water, reach: 200e3, Colour: waterColour, Ink: waterInk, NamedFrom: 0.15},
	{kind: basemap.Square, reach: 4e3, Colour: "#faf9f6", From: 0.12, Ink: streetInk, NamedFrom: 0.6},
	{kind: basemap.Waterway, reach: 20e3, Colour: waterColour, Metres: 5, Pixels: 1.2, From: 0.03, Ink: waterInk, NamedFrom: 0.3},
	{kind: basemap.Path, reach: 4e3, Colour: "#d3cdc0", Metres: 1.2, Pixels: 0.8, From: 0.33, Ink: streetInk, NamedFrom: 1.2},
	{kind: basemap.Street, reach: 12e3, Colour: "#fff", Metres: 8, Pixels: 1, From: 0.045, Ink: streetInk, NamedFrom: 0.45},
	{kind: basemap.Road, reach: 50e3, Colour: "#fff", Casing: "#d8d3c7", Metres: 12, Pixels: 2, From: 0.01, Ink: streetInk, NamedFrom: 0.25},
	{kind: basemap.MainRoad, reach: 500e3, Colour: "#fdf5da", Casing: "#e3d7b0", Metres: 14, Pixels: 2.4, Ink: streetInk, NamedFrom: 0.2},
}
