// Package tourkit holds the nouns that the rest of the toolkit shares: a
// city's points of interest (POIs), the photos taken at them, the visits and
// sequences derived from those, and the tourists whose days are planned.
//
// It does no I/O. Package cityfile reads a [City] from a database, and package
// solve plans days in it. Every length of time is in whole seconds.
package tourkit
