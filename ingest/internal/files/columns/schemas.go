package columns

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"tourkit"
	"tourkit/ingest/internal/files/exports"
	"tourkit/ingest/internal/files/field"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

// column says what a field may be called.
type column struct {
	field field.Field
	// name is the plain spelling.
	name string
	// others are the other spellings, best first, as [suggest.Key] gives them.
	others string
	// units, for a quantity, may follow a spelling. The empty unit is that of a
	// header which names none; where it is absent, each cell must name its own.
	units map[string]float64
}

// Schema is the columns of one kind of file.
type Schema struct {
	Noun string
	// kind is empty for a cohort, which no known export holds.
	kind    tourkit.Kind
	columns []column
	// needs lists what a header must have. Each need is met by all the fields of
	// any one of its ways.
	needs []need
	// fills gives, for the stored columns that a file may lack, the fields that fill them.
	fills map[citydb.Columns][]field.Field

	index     sync.Once
	spellings spellings
}

type need [][]field.Field

func one(f field.Field) need { return need{{f}} }

var (
	// TimeUnits gives each unit of time in seconds.
	TimeUnits = withUnits(units.Seconds, map[string]float64{"ms": 0.001})
	// MetreUnits gives each unit of length in metres.
	MetreUnits = map[string]float64{"": 1, "m": 1, "metres": 1, "meters": 1, "km": 1000, "mi": 1609.344, "miles": 1609.344, "ft": 0.3048}
	// MbpsUnits gives each unit of bandwidth in Mbps.
	MbpsUnits   = map[string]float64{"": 1, "mbps": 1, "mbits": 1, "kbps": 0.001, "gbps": 1000}
	latSpelling = "latitude gpslatitude gpslat geolat decimallatitude geolatitude latitud latdd latwgs84 wgs84lat breitengrad"
	lonSpelling = "longitude lng long gpslongitude gpslon geolon decimallongitude geolong geolng geolongitude gpslong gpslng " +
		"longitud londd longdd lonwgs84 wgs84lon langengrad"
	pointColumn = column{field: field.Point, name: "lat_lon", others: "latlng latlong gpsposition wkt geometry geom location position " +
		"coord coords coordinates coordinate coordinatelocation thegeom geomwkt wktgeom geometrywkt wkbgeometry geopoint geopoint2d geolocation gps point shape " +
		"coordonnees coordonneesgeographiques coordonneesgps geolocalisation coordenadas koordinaten"}
)

const (
	// Google writes coordinates as whole ten-millionths of a degree.
	latInE7, lonInE7 = " latitudee7 late7", " longitudee7 lnge7 lone7"
	// laterTimes are the spellings of taken_at that release 89b7722 did not know.
	laterTimes = "observedat observedon dateobserved observationdate eventdate capturedate datecaptured capturedon takendatetime shotat " +
		"recordedat trackedat visitedat timestampms ts"
)

func withUnits(base, more map[string]float64) map[string]float64 {
	maps.Insert(more, maps.All(base))
	return more
}

// SchemaOf gives the schema of a kind of file that can be imported.
func SchemaOf(kind tourkit.Kind) *Schema {
	return map[tourkit.Kind]*Schema{tourkit.KindPOIs: POIs, tourkit.KindPhotos: Photos, tourkit.KindTravel: Travel}[kind]
}

// POIs is the schema of a file of POIs.
var POIs = &Schema{
	Noun: "POI", kind: tourkit.KindPOIs,
	columns: []column{
		{field: field.ID, name: "id", others: "poiid placeid venueid locationid osmid poi identifier fid objectid fsqplaceid fsqid"},
		{field: field.Lat, name: "lat", others: latSpelling + " poilat poilatitude y" + latInE7},
		{field: field.Lon, name: "lon", others: lonSpelling + " poilon poilong poilng poilongitude x" + lonInE7},
		pointColumn,
		{field: field.Name, name: "name", others: "poiname placename venuename displaynametext title label namesprimary nome nombre nom naam nameen"},
		{field: field.Category, name: "category", others: "poicategory poicat poitheme theme cat categoryname primarytype poitype " +
			"venuecategory venuecategoryname categoriesprimary basiccategory fclass categoria categorie kategorie type kind tipo tourism folder"},
		{field: field.Popularity, name: "popularity", others: "poipopularity"},
		{field: field.Visit, name: "visit_minutes", others: "visit visitduration visittime visitlength stay duration", units: TimeUnits},
		{field: field.Hours, name: "opening_hours", others: "openingtimes openhours hours regularopeninghoursperiods openinghoursperiods " +
			"regularopeninghours hoursregular businesshours"},
		{field: field.Bandwidth, name: "bandwidth_mbps", others: "bandwidth", units: MbpsUnits},
		{field: field.Visitors, name: "visitors", others: "maxvisitors visitorlimit"},
		{field: field.Closed, name: "closed", others: "businessstatus operatingstatus permanentlyclosed closedpermanently isclosed dateclosed closeddate isopen"},
		{field: field.Link, name: "map_link", others: "googlemapsurl googlemapsuri googlemapslink googlemaps mapsurl mapslink mapurl"},
	},
	needs: []need{{{field.Lat, field.Lon}, {field.Point}, {field.Link}}},
	fills: map[citydb.Columns][]field.Field{
		citydb.POIName: {field.Name}, citydb.POIPopularity: {field.Popularity}, citydb.POIVisit: {field.Visit},
		citydb.POIBandwidth: {field.Bandwidth}, citydb.POIVisitors: {field.Visitors},
	},
}

// Photos is the schema of a file of photos or visits.
var Photos = &Schema{
	Noun: "photo", kind: tourkit.KindPhotos,
	columns: []column{
		{field: field.ID, name: "id", others: "photoid flickrid imageid pictureid photo sourcefile filename checkinid visitid"},
		{field: field.User, name: "user_id", others: "owner ownerid ownernsid usernsid nsid uid user authorid author photographer ownername username usernickname artist"},
		{field: field.Taken, name: "taken_at", others: "datetaken taken takenon takendate datestaken datetimeoriginal datetimetaken capturedat capturetime " +
			"photodate phototime timestamp datetime createdate date timetaken takentime time " +
			"takenunix subsecdatetimeoriginal utctimestamp timestamputc utctime datetimeutc checkintime localtime " +
			"starttime startedat startdatetime arrivaltime arrivedat arrival start visitstart checkin timeobservedat gpsdatetime " + laterTimes + " createdat"},
		{field: field.TimeOfDay, name: "time_of_day", others: "timetaken takentime time starttime arrivaltime start"},
		{field: field.Zone, name: "time_zone", others: "offsettimeoriginal utcoffset timezoneoffset tzoffset gmtoffset offsettime timezonename tzname tz offset zone"},
		{field: field.End, name: "ended_at", others: "endtime enddatetime finishedat departuretime departedat departure leavingdatetime leavingtime checkouttime end visitend checkout"},
		{field: field.PhotoCount, name: "photo_count", others: "numphotos nphotos photos photo"},
		{field: field.Lat, name: "lat", others: latSpelling + " photolat y" + latInE7},
		{field: field.Lon, name: "lon", others: lonSpelling + " photolon x" + lonInE7},
		pointColumn,
		{field: field.POI, name: "poi_id", others: "poi"},
		{field: field.Accuracy, name: "accuracy", others: "accuracycoordinates geoaccuracy locationaccuracy"},
		{field: field.Sequence, name: "sequence_id", others: "seqid trajid trajectoryid"},
		{field: field.LatRef, name: "lat_ref", others: "gpslatituderef latituderef gpslatref"},
		{field: field.LonRef, name: "lon_ref", others: "gpslongituderef longituderef gpslonref"},
		{field: field.Obscured, name: "obscured", others: "coordinatesobscured geoprivacy"},
		{field: field.Page, name: "photo_page"},
		{field: field.TakenUnknown, name: "datetakenunknown"},
		{field: field.Granularity, name: "datetakengranularity"},
		{field: field.Media, name: exports.YFCCVideo},
	},
	needs: []need{one(field.User), one(field.Taken), {{field.Lat, field.Lon}, {field.POI}, {field.Point}}},
	fills: map[citydb.Columns][]field.Field{
		citydb.PhotoPosition: {field.Lat, field.Point}, citydb.PhotoAccuracy: {field.Accuracy}, citydb.PhotoPOI: {field.POI},
		citydb.PhotoSequence: {field.Sequence}, citydb.PhotoStay: {field.End}, citydb.PhotoCount: {field.PhotoCount},
	},
}

// Travel is the schema of a file of travel times.
var Travel = &Schema{
	Noun: "travel time", kind: tourkit.KindTravel,
	columns: []column{
		{field: field.From, name: "from_poi", others: "frompoiid fromid from originpoi originid origin sourceid source src"},
		{field: field.To, name: "to_poi", others: "topoiid toid to destinationpoi destinationid destination dest targetid target dst"},
		{
			field: field.Duration, name: "duration_s", others: "duration durationvalue traveltime walkingtime walktime time travel walk",
			units: withUnits(TimeUnits, map[string]float64{"": 1}),
		},
		{field: field.Distance, name: "distance_m", others: "distance distancevalue dist length", units: MetreUnits},
		{field: field.Cost, name: "straight_line_m", others: "straightline cost", units: MetreUnits},
		{field: field.Mode, name: "mode", others: "travelmode transportmode"},
	},
	needs: []need{one(field.From), one(field.To), {{field.Duration}, {field.Cost}}},
	fills: map[citydb.Columns][]field.Field{citydb.TripDistance: {field.Distance, field.Cost}},
}

// Cohort is the schema of a file of tourists.
var Cohort = &Schema{
	Noun: "tourist",
	columns: []column{
		{field: field.ID, name: "id", others: "touristid tourist name"},
		{field: field.Budget, name: "budget", others: "budget timebudget", units: TimeUnits},
		{field: field.User, name: "user", others: "userid owner"},
		{field: field.HoldOut, name: "hold_out", others: "heldout holdoutsequence"},
		{field: field.Interests, name: "interests", others: "interest"},
		{field: field.Apps, name: "apps", others: "app applications application"},
		{field: field.Party, name: "party", others: "partysize groupsize people"},
		{field: field.Date, name: "date", others: "day"},
		{field: field.Holidays, name: "holiday", others: "holidays"},
		{field: field.Start, name: "start", others: "starttime startat starts"},
		{field: field.LatestStart, name: "latest_start", others: "lateststarts lateststarttime"},
		{field: field.First, name: "first_poi", others: "firstpoiid startpoi first"},
		{field: field.Last, name: "last_poi", others: "lastpoiid endpoi last"},
		{field: field.MustVisit, name: "must_visit", others: "mustsee"},
		{field: field.Avoid, name: "avoid", others: "exclude"},
		{field: field.Origin, name: "origin"},
		{field: field.OriginLat, name: "origin_lat", others: "originlatitude"},
		{field: field.OriginLon, name: "origin_lon", others: "originlongitude originlng"},
		{field: field.Destination, name: "destination"},
		{field: field.DestinationLat, name: "destination_lat", others: "destinationlatitude"},
		{field: field.DestinationLon, name: "destination_lon", others: "destinationlongitude destinationlng"},
		{field: field.Days, name: "days", others: "tripdays numdays ndays"},
		{field: field.Break, name: "break", others: "lunchbreak"},
		{field: field.MaxTravel, name: "max_travel", others: "maxtravel maxtraveltime", units: TimeUnits},
		{field: field.MaxStops, name: "max_stops"},
		{field: field.Stops, name: "stops", others: "numstops nstops"},
		{field: field.MaxPerCategory, name: "max_per_category"},
		{field: field.Transit, name: "transit"},
		{field: field.Slack, name: "slack", others: "slack", units: TimeUnits},
		{field: field.MaxWalk, name: "max_walk", others: "maxwalk", units: map[string]float64{"": 0, "m": 1, "km": 1000}},
		{field: field.StepFree, name: "step_free"},
		{field: field.AssumeHours, name: "assume_hours"},
		{field: field.Lang, name: "lang"},
		{field: field.TripDays, name: "trip_days"},
	},
	needs: []need{one(field.ID), {{field.Budget}, {field.TripDays}}},
}

// Trip is the schema of a file of the days of one trip.
var Trip = &Schema{
	Noun: "day",
	columns: append(
		Cohort.columnsOf(field.Start, field.Budget, field.Origin, field.OriginLat, field.OriginLon, field.Destination, field.DestinationLat, field.DestinationLon, field.Break),
		column{field: field.Date, name: "date"}, column{field: field.Days, name: "day", others: "daynumber"},
	),
	needs: []need{{{field.Date}, {field.Start}, {field.Budget}, {field.Origin}, {field.Destination}, {field.Break}, {field.Days}, {field.OriginLat}, {field.DestinationLat}}},
}

func (l *Schema) columnsOf(fields ...field.Field) []column {
	return slices.DeleteFunc(slices.Clone(l.columns), func(c column) bool { return !slices.Contains(fields, c.field) })
}

// NameOf gives a field's plain spelling.
func (l *Schema) NameOf(f field.Field) string {
	for _, c := range l.columns {
		if c.field == f {
			return c.name
		}
	}
	return ""
}

// describe words a need as: lat and lon, or poi_id.
func (l *Schema) describe(n need) string {
	var ways []string
	for _, way := range n {
		var names []string
		for _, f := range way {
			names = append(names, l.NameOf(f))
		}
		if !slices.Contains([]field.Field{field.Point, field.Link, field.Cost, field.TripDays, field.OriginLat, field.DestinationLat}, way[0]) {
			ways = append(ways, strings.Join(names, " and "))
		}
	}
	return strings.Join(ways, ", or ")
}
