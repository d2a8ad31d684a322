package tourkit

// Details is what a guide would tell of a POI. The text comes from strangers' tags, and is not checked.
type Details struct {
	// Names lists the POI's other names.
	Names []Name
	// Website and Wikipedia are addresses of pages.
	Website, Wikipedia string
	// Fee is "yes", "no", or the source's own words.
	Fee string
	// Wheelchair is "yes", "limited" or "no".
	Wheelchair string
}

// Name is one of a POI's names. Lang is a code such as "en", or empty for another local name.
type Name struct {
	Lang, Text string
}
