package reader_test

import (
	"strings"
	"testing"

	"tourkit/ingest/internal/files/filestest"
	"tourkit/ingest/internal/files/reader"
	"tourkit/internal/units"
)

func TestTimesInEverySpelling(t *testing.T) {
	for _, cell := range []string{
		"2013-07-16T23:51:25+02:00", "2013:07:16 21:51:25", "16 Jul 2013 21:51:25", "16.07.2013 21:51:25", "7/16/2013 9:51:25 PM", "20130716215125",
		"1374011485", "1374011485.9", "1,374,011,485", "1.374011485E+09", "1374011485999", "1374011485000000", "1374011485000000000",
		"41471.9107060185", "41471,910706",
	} {
		filestest.Expect(t, filestest.Times(t, reader.Options{}, cell), "2013-07-16 21:51:25")
	}
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "41471", "41472"), "2013-07-16 00:00:00", "2013-07-17 00:00:00")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "201307162151", "20130716T2151Z"), "2013-07-16 21:51:00", "2013-07-16 21:51:00")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "1374011485000", "201307162151"), "2013-07-16 21:51:25", "1976-05-18 22:39:22")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "20130716"), "2013-07-16 00:00:00")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "1.37401E+09", "0000-00-00 00:00:00", "soon", "", "1e30"),
		"bad f:2: …rounded…", "bad f:3: …not a real date…", "bad f:4: …not a date…", "bad f:5: taken_at is missing…", "bad f:6: …1826 and 2100…")
	filestest.Expect(t, filestest.Photos(t, "id,user,date,time,lat,lon\n7,ann,16/07/2013,9:51:25 pm,51.5,-0.1\n7,ann,2013-07-16,23:51:25+02:00,51.5,-0.1\n7,ann,2013-07-16,1374011485,51.5,-0.1", reader.Options{}),
		filestest.PlainPhoto, filestest.PlainPhoto, filestest.PlainPhoto)
}

func TestSmallNumbersTakeTheUnitOfTheirFile(t *testing.T) {
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "45000", "-2714400", "1374011485"), "1970-01-01 12:30:00", "1969-11-30 14:00:00", "2013-07-16 21:51:25")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "-2714400000", "1374011485000"), "1969-11-30 14:00:00", "2013-07-16 21:51:25")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "367", "41471.5"), "1901-01-01 00:00:00", "2013-07-16 12:00:00")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "36000", "100"), "1970-01-01 10:00:00", "1970-01-01 00:01:40")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "1374011485000", "1374011485"), "2013-07-16 21:51:25", "bad f:3: …looks like Unix seconds, but line 2 is in Unix milliseconds…")
}

func TestTheFileSettlesTheDateOrder(t *testing.T) {
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "01/02/2024", "2024-05-06", "oops", "13/02/2024", "03/02/2024"),
		"2024-02-01 …", "2024-05-06 …", "bad f:4: …", "2024-02-13 …", "2024-02-03 …")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "01/02/2024", "02/13/2024"), "2024-01-02 …", "2024-02-13 …")
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "05/05/2024", "01/02/2024"), `refused f:3: taken_at "01/02/2024" can be read in two ways…date_order…`)
	filestest.Expect(t, filestest.Times(t, reader.Options{}, "13/02/2024", "02/13/2024"), "refused f:3: …in mdy order, but line 2 is in dmy order…")
	filestest.Expect(t, filestest.Times(t, reader.Options{DateOrder: units.MonthFirst}, "01/02/2024", "13/02/2024"), "2024-01-02 …", "bad f:3: …not a date in mdy order…")
}

func TestRowsWaitForTheDateOrderInBoundedMemory(t *testing.T) {
	row := "7,ann,1,01/02/2024," + strings.Repeat("x", 1<<20) + "\n"
	content := "id,user,poi,date,notes\n" + strings.Repeat(row, reader.MaxHeld>>20) + "7,ann,1,13/02/2024,"
	filestest.Expect(t, filestest.Photos(t, content, reader.Options{}), "refused f:2: …date_order…")
}

func TestPositions(t *testing.T) {
	for position, want := range map[string]string{
		"51,5;-0,1;": filestest.PlainPhoto, "51°30′N;0°6′W;": filestest.PlainPhoto, "5.15E+01;\u22120.1;": filestest.PlainPhoto, ";;Tower_Bridge": "7 ann … poi=3 …",
		"151.2;-33.8;": "bad f:2: latitude 151.2 is outside -90..90; are lat and lon swapped?", "-0.1;51.5;": "bad f:2: …swapped…",
		"0;0;": "bad f:2: …0,0…", "NaN;1;": `bad f:2: latitude "NaN" is not a number…`, "51.5;;": "bad f:2: the longitude is missing…",
		";;": "bad f:2: the photo has no position…", ";;9": `bad f:2: poi_id "9" is not a POI…`,
	} {
		filestest.Expect(t, filestest.Photos(t, "id;user;date;lat;lon;poi\n7;ann;2013-07-16 21:51:25;"+position, reader.Options{}), want)
	}
	filestest.Expect(t, filestest.Photos(t, "id;user;date;location\n7;ann;2013-07-16 21:51:25;51.5, -0.1\n7;ann;2013-07-16 21:51:25;POINT (-0.1 51.5)", reader.Options{}), filestest.PlainPhoto, filestest.PlainPhoto)
}

func TestAGeometryInBracketsHasTheLongitudeFirst(t *testing.T) {
	const start = "\n7;ann;2013-07-16 21:51:25;"
	filestest.Expect(t, filestest.Photos(t, "id;user;date;geometry"+start+"[-0.1, 51.5]"+start+"[-0.1,51.5,12]", reader.Options{}), filestest.PlainPhoto, filestest.PlainPhoto)
	filestest.Expect(t, filestest.Photos(t, "id;user;date;lat_lon"+start+"[51.5, -0.1]", reader.Options{}), filestest.PlainPhoto)
}
