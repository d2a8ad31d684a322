package table

import (
	"errors"
	"io"
	"strings"
	"testing"

	"tourkit"
)

const sampleKML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Trip</name><Folder><name>Sights</name>
<Placemark id="p1"><name>Caf` + "\xe9" + ` & bar</name><ExtendedData><Data name="kind"><value>cafe</value></Data></ExtendedData><Point><coordinates> 1.5, 2.5,0 </coordinates></Point></Placemark>
<Folder><name>Parks</name><Placemark id="ID_00000"><ExtendedData><SchemaData><SimpleData name="NAME">Park</SimpleData></SchemaData></ExtendedData>
<MultiGeometry><Point><coordinates>9,9</coordinates></Point><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4 0,4 0,0</coordinates></LinearRing></outerBoundaryIs>
<innerBoundaryIs><LinearRing><coordinates>0,0 2,0 2,4 0,4 0,0</coordinates></LinearRing></innerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder>
<Placemark><LookAt><longitude>7</longitude></LookAt><LineString><coordinates>0,0 0,2</coordinates></LineString></Placemark></Folder>
<Placemark><Point><coordinates>north</coordinates></Point></Placemark><GroundOverlay><name>Map</name></GroundOverlay>
<Placemark><name>Nowhere</name></Placemark></Document></kml>`

const sampleGPX = `<gpx><wpt lat="1" lon="2"><name>A</name><type>Museum</type><extensions><x:name>no</x:name><x:hours>24/7</x:hours></extensions></wpt>
<trk><trkseg><trkpt lat="1" lon="1"/><trkpt lat="1" lon="2"/></trkseg></trk><wpt lat="3" lon="4"/></gpx>`

func TestKMLAndKMZ(t *testing.T) {
	want := []string{
		"3:name=Café & bar|description=|folder=Sights|kind=cafe|geometry.lat=2.5|geometry.lon=1.5|id=p1",
		"4:name=Park|description=|folder=Parks|geometry.lat=2.0000000|geometry.lon=3.0000000",
		"7:name=|description=|folder=Sights|geometry.lat=1.0000000|geometry.lon=0.0000000",
		"8:bad", "9:name=Nowhere|description=|folder=|geometry.lat=|geometry.lon=",
	}
	wantAll(t, places, gzipped(sampleKML), skips{skipOverlay: 1}, want...)
	wantAll(t, places, zipped("doc.kml", sampleKML, "images/icon.png", "\x89PNG\r\n"), skips{skipOverlay: 1, skipOtherFile: 1}, want...)
}

func TestDirectionsAreNoPlaces(t *testing.T) {
	mark := func(name, style, shape, at string) string {
		return "<Placemark><name>" + name + "</name><styleUrl>" + style + "</styleUrl><" + shape + "><coordinates>" + at + "</coordinates></" + shape + "></Placemark>"
	}
	wantAll(t, places, "<kml><Folder><name>Itinéraire</name>"+mark("Itinéraire", "#line-FF0000-3000", "LineString", "1,1 2,2")+
		mark("Rue 1", "", "Point", "1,1")+mark("Inn", "", "Point", "2,2")+"</Folder><Folder><name>Views</name>"+
		mark("Tower", "", "Point", "1,1")+mark("Wall", "#line-000000-1200", "LineString", "0,0 0,2")+"</Folder></kml>", skips{skipRoute: 2},
		"1:name=Tower|description=|folder=Views|geometry.lat=1|geometry.lon=1",
		"1:name=Wall|description=|folder=Views|geometry.lat=1.0000000|geometry.lon=0.0000000",
		"1:name=Inn|description=|folder=|geometry.lat=2|geometry.lon=2")
}

func TestGPXWaypoints(t *testing.T) {
	wantAll(t, places, sampleGPX, skips{skipTrack: 2},
		"1:name=A|category=Museum|hours=24/7|geometry.lat=1|geometry.lon=2", "2:name=|geometry.lat=3|geometry.lon=4")
}

func TestXMLThatCannotBeRead(t *testing.T) {
	for content, part := range map[string]string{
		sampleKML[:len(sampleKML)-6]: "cut short", sampleGPX[:40]: "cut short", `<?xml version="1.0"?><gml/>`: "other than KML",
		`<?xml version="1.0"?><osm/>`: "OpenStreetMap extract", "\x00\x00\x00\x0d\x0a\x09OSMHeader\x18": "OpenStreetMap extract",
		"<kml><Placemark><Placemark/></kml>": "not closed", "<gpx><trk><trkpt/></trk></gpx>": "only tracks",
		"<kml>" + strings.Repeat("<Folder>", 99): "nested deeper", "<gpx><wpt>" + strings.Repeat("<a>", 99): "nested deeper",
	} {
		wantRefusal(t, strings.NewReader(content), part)
	}
	wantRefusal(t, io.MultiReader(strings.NewReader("<kml><Placemark><name>"), &endless{fill: 'x'}), "record is longer")
}

func TestShapefilesAreRefusedWithTheCommand(t *testing.T) {
	wantRefusal(t, strings.NewReader("\x00\x00\x27\x0a\x00\x00"), "shapefile, which cannot be imported; convert it with: ogr2ogr -t_srs EPSG:4326 converted.geojson f")
	wantRefusal(t, strings.NewReader(zipped("my pois.shp", "", "my pois.dbf", "")), "converted.geojson '/vsizip/f/my pois.shp'")
}

func FuzzXML(f *testing.F) {
	f.Add(sampleKML)
	f.Add(sampleGPX)
	f.Fuzz(wantRowsOrRefusal)
}

func wantRowsOrRefusal(t *testing.T, content string) {
	_, err := rowsOf(strings.NewReader(content), places)
	if err != nil && !errors.As(err, new(*tourkit.InputError)) && !errors.As(err, new(*NoHeaderError)) && !errors.As(err, new(*LayerError)) {
		t.Errorf("%v is not an input error", err)
	}
}
