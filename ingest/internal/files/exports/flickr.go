package exports

import (
	"regexp"
	"slices"

	"tourkit"
	"tourkit/ingest/internal/files/field"
)

// Flickr's export of an account has a JSON file for each photo.
func init() {
	register(Layout{
		Name: "Flickr account", Kind: tourkit.KindPhotos,
		Header: isFlickrAccount,
		Fields: map[field.Field]string{field.Taken: "date_taken", field.Page: "photopage"},
		Quirks: FixedColumns | OftenUnlocated | OneAccount | Millionths,
		Sample: `{"id": "7", "date_taken": "2013-07-16 21:51:25", "photopage": "https://www.flickr.com/photos/ann/7/",
			"geo": [{"latitude": "51500000", "longitude": "-100000"}]}`,
		Want: "7 ann 2013-07-16 21:51:25 51.5,-0.1",
	})
}

var flickrKey = regexp.MustCompile(`^(geo($|[.\[{])|date_imported$|photopage$)`)

func isFlickrAccount(h Header) bool {
	return !isYFCC(h) && !h.Has(field.User) && slices.Contains(h.Names(), "date_taken") && slices.ContainsFunc(h.Names(), flickrKey.MatchString)
}
