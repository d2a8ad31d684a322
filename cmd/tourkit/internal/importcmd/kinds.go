package importcmd

import (
	"github.com/spf13/cobra"

	"tourkit"
	"tourkit/cmd/tourkit/internal/verb"
)

const importHelp = `

Files may be CSV, TSV, JSON, JSON Lines, xlsx, Parquet, GeoPackage, KML or GPX,
plain or packed with gzip, bzip2 or zip; - is stdin. Columns go by their usual
names, in any case and order. Bad rows are listed in the table rejects and do not
stop the rest, unless most rows are bad. See docs/files.md.`

func newImportPOIsCommand(env *verb.Env) *cobra.Command {
	return newImportCommand(env, tourkit.KindPOIs, &cobra.Command{
		Short: "Load points of interest",
		Long: `Load points of interest from a table, a map file, or an export of OpenStreetMap
or Wikidata. Each needs lat and lon, and may have id, name, category, popularity,
visit_minutes, opening_hours, bandwidth_mbps and visitors.` + importHelp,
		Example: `  tourkit import pois pois.csv --db porto.db
  tourkit import pois sights.geojson --db porto.db --column category=Sorte
  tourkit import pois heritage.gpkg --db porto.db --layer castles`,
	})
}

func newImportPhotosCommand(env *verb.Env) *cobra.Command {
	return newImportCommand(env, tourkit.KindPhotos, &cobra.Command{
		Short: "Load geotagged photos",
		Long: `Load geotagged photos or check-ins from a table, a folder of JPEG or HEIC files,
the YFCC100M dump, or an export of Flickr or Google Takeout. Each needs user_id
and taken_at, with lat and lon or poi_id, and may have id, time_zone, accuracy and
sequence_id. A row that also has ended_at is a whole visit.` + importHelp,
		Example: `  tourkit import photos photos.csv --db porto.db
  tourkit import photos trips.xlsx --db porto.db --column taken_at=When --date-order dmy
  tourkit import photos Pictures/Porto --db porto.db --user ana --time-zone Europe/Lisbon
  tourkit import photos yfcc100m_dataset.bz2 --db london.db --bbox -0.2,51.47,0,51.55`,
	})
}

func newImportTravelCommand(env *verb.Env) *cobra.Command {
	return newImportCommand(env, tourkit.KindTravel, &cobra.Command{
		Short: "Load travel times between POIs",
		Long: `Load travel times between POIs that are already in the database: rows of
from_poi, to_poi and duration_s with an optional distance_m, a square matrix
with origins down the side, or the matrix of OSRM, Valhalla or r5r. Times are
directed, and an empty one, NA or Inf means no route. A pair that is left out is
estimated from its distance.` + importHelp,
		Example: `  tourkit import travel walks.csv --db porto.db
  tourkit import travel walks.csv --db porto.db --column duration_min=Walk`,
	})
}
