package files

import (
	"maps"
	"strings"
	"sync"

	"tourkit"
	"tourkit/internal/citydb"
	"tourkit/internal/units"
)

// column says what a field may be called.
type column struct {
	field field
	// name is the plain spelling.
	name string
	// others are the other spellings, best first, as [suggest.Key] gives them.
	others string
	// units, for a quantity, may follow a spelling. The empty unit is that of a
	// header which names none; where it is absent, each cell must name its own.
	units map[string]float64
}

// layout is the columns of one kind of file.
type layout struct {
	noun    string
	columns []column
	// needs lists what a header must have. Each need is met by all the fields of
	// any one of its ways.
	needs []need
	// fills gives, for the stored columns that a file may lack, the fields that fill them.
	fills map[citydb.Columns][]field

	index     sync.Once
	spellings spellings
}

type need [][]field

func one(f field) need { return need{{f}} }

var (
	timeUnits   = withUnits(units.Seconds, map[string]float64{"ms": 0.001})
	metreUnits  = map[string]float64{"": 1, "m": 1, "metres": 1, "meters": 1, "km": 1000, "mi": 1609.344, "miles": 1609.344, "ft": 0.3048}
	mbpsUnits   = map[string]float64{"": 1, "mbps": 1, "mbits": 1, "kbps": 0.001, "gbps": 1000}
	latSpelling = "latitude gpslatitude gpslat geolat decimallatitude geolatitude latitud latdd latwgs84 wgs84lat breitengrad"
	lonSpelling = "longitude lng long gpslongitude gpslon geolon decimallongitude geolong geolng geolongitude gpslong gpslng " +
		"longitud londd longdd lonwgs84 wgs84lon langengrad"
	pointColumn = column{field: fieldPoint, name: "lat_lon", others: "latlng latlong gpsposition wkt geometry geom location position " +
		"coord coords coordinates coordinate coordinatelocation thegeom geomwkt wktgeom geometrywkt wkbgeometry geopoint geopoint2d geolocation gps point shape " +
		"coordonnees coordonneesgeographiques coordonneesgps geolocalisation coordenadas koordinaten"}
)

func withUnits(base, more map[string]float64) map[string]float64 {
	maps.Insert(more, maps.All(base))
	return more
}

var layouts = map[tourkit.Kind]*layout{tourkit.KindPOIs: poiLayout, tourkit.KindPhotos: photoLayout, tourkit.KindTravel: travelLayout}

var poiLayout = &layout{
	noun: "POI",
	columns: []column{
		{field: fieldID, name: "id", others: "poiid placeid venueid locationid osmid poi identifier fid objectid fsqplaceid fsqid"},
		{field: fieldLat, name: "lat", others: latSpelling + " poilat poilatitude y"},
		{field: fieldLon, name: "lon", others: lonSpelling + " poilon poilong poilng poilongitude x"},
		pointColumn,
		{field: fieldName, name: "name", others: "poiname placename venuename displaynametext title label namesprimary nome nombre nom naam nameen"},
		{field: fieldCategory, name: "category", others: "poicategory poicat poitheme theme cat categoryname primarytype poitype " +
			"venuecategory venuecategoryname categoriesprimary basiccategory fclass categoria categorie kategorie type kind tipo tourism"},
		{field: fieldPopularity, name: "popularity", others: "poipopularity"},
		{field: fieldVisit, name: "visit_minutes", others: "visit visitduration visittime visitlength stay duration", units: timeUnits},
		{field: fieldHours, name: "opening_hours", others: "openingtimes openhours hours"},
		{field: fieldBandwidth, name: "bandwidth_mbps", others: "bandwidth", units: mbpsUnits},
		{field: fieldVisitors, name: "visitors", others: "maxvisitors visitorlimit"},
	},
	needs: []need{{{fieldLat, fieldLon}, {fieldPoint}}},
	fills: map[citydb.Columns][]field{
		citydb.POIName: {fieldName}, citydb.POIPopularity: {fieldPopularity}, citydb.POIVisit: {fieldVisit},
		citydb.POIBandwidth: {fieldBandwidth}, citydb.POIVisitors: {fieldVisitors},
	},
}

var photoLayout = &layout{
	noun: "photo",
	columns: []column{
		{field: fieldID, name: "id", others: "photoid flickrid imageid pictureid photo sourcefile filename checkinid visitid"},
		{field: fieldUser, name: "user_id", others: "owner ownerid ownernsid usernsid nsid uid user authorid author photographer ownername username usernickname artist"},
		{field: fieldTaken, name: "taken_at", others: "datetaken taken takenon takendate datestaken datetimeoriginal datetimetaken capturedat capturetime " +
			"photodate phototime timestamp datetime createdate date timetaken takentime time " +
			"takenunix subsecdatetimeoriginal utctimestamp timestamputc utctime datetimeutc checkintime localtime " +
			"starttime startedat startdatetime arrivaltime arrivedat arrival start visitstart checkin timeobservedat gpsdatetime createdat"},
		{field: fieldTimeOfDay, name: "time_of_day", others: "timetaken takentime time starttime arrivaltime start"},
		{field: fieldZone, name: "time_zone", others: "offsettimeoriginal utcoffset timezoneoffset tzoffset gmtoffset offsettime timezonename tzname tz offset zone"},
		{field: fieldEnd, name: "ended_at", others: "endtime enddatetime finishedat departuretime departedat departure leavingdatetime leavingtime checkouttime end visitend checkout"},
		{field: fieldPhotoCount, name: "photo_count", others: "numphotos nphotos photos photo"},
		{field: fieldLat, name: "lat", others: latSpelling + " photolat y"},
		{field: fieldLon, name: "lon", others: lonSpelling + " photolon x"},
		pointColumn,
		{field: fieldPOI, name: "poi_id", others: "poi"},
		{field: fieldAccuracy, name: "accuracy", others: "accuracycoordinates geoaccuracy locationaccuracy"},
		{field: fieldSequence, name: "sequence_id", others: "seqid trajid trajectoryid"},
		{field: fieldLatRef, name: "lat_ref", others: "gpslatituderef latituderef gpslatref"},
		{field: fieldLonRef, name: "lon_ref", others: "gpslongituderef longituderef gpslonref"},
		{field: fieldPage, name: "photo_page"},
		{field: fieldTakenUnknown, name: "datetakenunknown"},
		{field: fieldGranularity, name: "datetakengranularity"},
		{field: fieldMedia, name: yfccVideo},
	},
	needs: []need{one(fieldUser), one(fieldTaken), {{fieldLat, fieldLon}, {fieldPOI}, {fieldPoint}}},
	fills: map[citydb.Columns][]field{
		citydb.PhotoPosition: {fieldLat, fieldPoint}, citydb.PhotoAccuracy: {fieldAccuracy}, citydb.PhotoPOI: {fieldPOI},
		citydb.PhotoSequence: {fieldSequence}, citydb.PhotoStay: {fieldEnd}, citydb.PhotoCount: {fieldPhotoCount},
	},
}

var travelLayout = &layout{
	noun: "travel time",
	columns: []column{
		{field: fieldFrom, name: "from_poi", others: "frompoiid fromid from originpoi originid origin sourceid source src"},
		{field: fieldTo, name: "to_poi", others: "topoiid toid to destinationpoi destinationid destination dest targetid target dst"},
		{
			field: fieldDuration, name: "duration_s", others: "duration durationvalue traveltime walkingtime walktime time travel walk",
			units: withUnits(timeUnits, map[string]float64{"": 1}),
		},
		{field: fieldDistance, name: "distance_m", others: "distance distancevalue dist length", units: metreUnits},
		{field: fieldCost, name: "straight_line_m", others: "straightline cost", units: metreUnits},
		{field: fieldMode, name: "mode", others: "travelmode transportmode"},
	},
	needs: []need{one(fieldFrom), one(fieldTo), {{fieldDuration}, {fieldCost}}},
	fills: map[citydb.Columns][]field{citydb.TripDistance: {fieldDistance, fieldCost}},
}

var cohortLayout = &layout{
	noun: "tourist",
	columns: []column{
		{field: fieldID, name: "id", others: "touristid tourist name"},
		{field: fieldBudget, name: "budget", others: "budget timebudget", units: timeUnits},
		{field: fieldUser, name: "user", others: "userid owner"},
		{field: fieldHoldOut, name: "hold_out", others: "heldout holdoutsequence"},
		{field: fieldInterests, name: "interests", others: "interest"},
		{field: fieldApps, name: "apps", others: "app applications application"},
		{field: fieldParty, name: "party", others: "partysize groupsize people"},
		{field: fieldDate, name: "date", others: "day"},
		{field: fieldHolidays, name: "holiday", others: "holidays"},
		{field: fieldStart, name: "start", others: "starttime startat starts"},
		{field: fieldFirst, name: "first_poi", others: "firstpoiid startpoi first"},
		{field: fieldLast, name: "last_poi", others: "lastpoiid endpoi last"},
		{field: fieldMustVisit, name: "must_visit", others: "mustsee"},
		{field: fieldAvoid, name: "avoid", others: "exclude"},
		{field: fieldOrigin, name: "origin"},
		{field: fieldOriginLat, name: "origin_lat", others: "originlatitude"},
		{field: fieldOriginLon, name: "origin_lon", others: "originlongitude originlng"},
		{field: fieldDestination, name: "destination"},
		{field: fieldDestinationLat, name: "destination_lat", others: "destinationlatitude"},
		{field: fieldDestinationLon, name: "destination_lon", others: "destinationlongitude destinationlng"},
		{field: fieldDays, name: "days", others: "tripdays numdays ndays"},
		{field: fieldBreak, name: "break", others: "lunchbreak"},
		{field: fieldMaxTravel, name: "max_travel", others: "maxtravel maxtraveltime", units: timeUnits},
		{field: fieldMaxStops, name: "max_stops"},
		{field: fieldStops, name: "stops", others: "numstops nstops"},
	},
	needs: []need{one(fieldID), one(fieldBudget)},
}

func (l *layout) nameOf(f field) string {
	for _, c := range l.columns {
		if c.field == f {
			return c.name
		}
	}
	return ""
}

// describe words a need as: lat and lon, or poi_id.
func (l *layout) describe(n need) string {
	var ways []string
	for _, way := range n {
		var names []string
		for _, f := range way {
			names = append(names, l.nameOf(f))
		}
		if way[0] != fieldPoint && way[0] != fieldCost {
			ways = append(ways, strings.Join(names, " and "))
		}
	}
	return strings.Join(ways, ", or ")
}
