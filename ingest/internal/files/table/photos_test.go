package table

import (
	"encoding/binary"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// exifTag is a string, or else whole numbers written as fractions.
type exifTag struct {
	id      uint16
	text    string
	numbers []uint32
}

// exifDirectory lays out tags that will stand at an offset, with their values after them.
func exifDirectory(offset int, tags []exifTag) []byte {
	be := binary.BigEndian
	entries, values := be.AppendUint16(nil, uint16(len(tags))), []byte{}
	for _, tag := range tags {
		kind, count, value := uint16(2), len(tag.text)+1, []byte(tag.text+"\x00")
		if tag.numbers != nil {
			kind, count, value = 5, len(tag.numbers), nil
			for _, n := range tag.numbers {
				value = be.AppendUint32(be.AppendUint32(value, n), 1)
			}
		}
		entries = be.AppendUint32(be.AppendUint16(be.AppendUint16(entries, tag.id), kind), uint32(count))
		if len(value) <= 4 {
			entries = append(entries, append(value, 0, 0, 0)[:4]...)
		} else {
			entries, values = be.AppendUint32(entries, uint32(offset+6+12*len(tags)+len(values))), append(values, value...)
		}
	}
	return append(be.AppendUint32(entries, 0), values...)
}

// jpeg is taken at 1.5° S, 2° W. Its GPS time, if any, is on 2 May 2020. As in
// a camera's files, tags 1 and 2 stand outside the GPS directory too.
func jpeg(clock, offset string, gpsTime ...uint32) string {
	const exifAt = 8 + 6 + 2*12
	be := binary.BigEndian
	gps := []exifTag{{id: 1, text: "S"}, {id: 2, numbers: []uint32{1, 30, 0}}, {id: 3, text: "W"}, {id: 4, numbers: []uint32{2, 0, 0}}, {id: 9, text: "A"}}
	if gpsTime != nil {
		gps = append(gps, exifTag{id: 7, numbers: gpsTime}, exifTag{id: 0x1d, text: "2020:05:02"})
	}
	exif := exifDirectory(exifAt, []exifTag{{id: 1, text: "R98"}, {id: 2, text: "100"}, {id: 0x9003, text: clock}, {id: 0x9011, text: offset}})
	tiff := be.AppendUint32([]byte("MM\x00*\x00\x00\x00\x08\x00\x02\x87\x69\x00\x04\x00\x00\x00\x01"), exifAt)
	tiff = be.AppendUint32(append(tiff, "\x88\x25\x00\x04\x00\x00\x00\x01"...), uint32(exifAt+len(exif)))
	tiff = slices.Concat(be.AppendUint32(tiff, 0), exif, exifDirectory(exifAt+len(exif), gps))
	return string(be.AppendUint16([]byte("\xff\xd8\xff\xe1"), uint16(8+len(tiff)))) + "Exif\x00\x00" + string(tiff) + "\xff\xda\x00\x02\xff\xd9"
}

const plainJPEG = "\xff\xd8\xff\xda\x00\x02\xff\xd9"

func sidecar(title string, degrees int) string {
	return fmt.Sprintf(`{"title":%q,"photoTakenTime":{"timestamp":"1588413600"},"geoData":{"latitude":0.0,"longitude":0.0},
		"geoDataExif":{"latitude":%d,"longitude":%[2]d}}`, title, degrees)
}

func TestAPhotosTimeTakesTheZoneThatItShows(t *testing.T) {
	const noon = "2020:05:02 12:00:00"
	for content, want := range map[string]string{
		jpeg(noon, "+02:00", 3, 0, 0):             "1588413600|2020-05-02T12:00:00+02:00",
		jpeg(noon, "", 9, 57, 0):                  "1588413600|2020-05-02T12:00:00+02:00",
		jpeg(noon, "", 6, 15, 0):                  "1588400100|2020-05-02T12:00:00+05:45",
		jpeg(noon, ""):                            "1588420800|2020-05-02T12:00:00",
		jpeg("2020:05:01 12:00:00", "", 10, 0, 0): "1588334400|2020-05-01T12:00:00",
		jpeg("0000:00:00 00:00:00", "", 10, 0, 0): "1588413600|2020-05-02T10:00:00Z",
	} {
		wantAll(t, places, content, nil, "0:f@"+want+"|-1.5|-2")
	}
}

func TestXMPStandsInForEXIFAndAVoidFixIsNone(t *testing.T) {
	withXMP := func(image, properties string) string {
		packet := "http://ns.adobe.com/xap/1.0/\x00<x:xmpmeta><rdf:Description " + properties + "</rdf:Description></x:xmpmeta>"
		return string(binary.BigEndian.AppendUint16([]byte("\xff\xd8\xff\xe1"), uint16(2+len(packet)))) + packet + image[2:]
	}
	fixed := jpeg("2020:05:02 12:00:00", "")
	void := strings.Replace(fixed, "\x00\x09\x00\x02\x00\x00\x00\x02A", "\x00\x09\x00\x02\x00\x00\x00\x02V", 1)
	const elsewhere = `exif:GPSLatitude="10,30S" exif:GPSLongitude='20,15,36E'>`
	wantAll(t, places, zipped(
		"a.jpg", withXMP(plainJPEG, elsewhere+"<exif:DateTimeOriginal>2020-05-02T12:00+02:00</exif:DateTimeOriginal>"),
		"b.jpg", withXMP(fixed, elsewhere), "c.jpg", withXMP(void, elsewhere),
		"d.jpg", void, "e.jpg", withXMP(void, `exif:GPSLatitude="1,30S" exif:GPSLongitude="2,0W">`),
	), skips{SkipUnlocated: 2},
		"0:a.jpg@1588413600|2020-05-02T12:00:00+02:00|-10.5|20.26", "0:b.jpg@1588420800|2020-05-02T12:00:00|-1.5|-2", "0:c.jpg@1588420800|2020-05-02T12:00:00|-10.5|20.26")
}

func TestAFolderOfPhotos(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"a.jpg": jpeg("2020:05:02 10:00:00", "Z"), "b.jpg": plainJPEG, "c.jpg": "", "d.mov": "", "notes.txt": "",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	options, counted, rows := places, skips{}, []string{}
	options.Skip = func(reason string, records int) { counted[reason] += records }
	err := ReadPath(t.Context(), dir, options, func(row *Row) error {
		rows = append(rows, fmt.Sprint(filepath.Base(row.File), row.Cells, row.Fault != ""))
		return nil
	})
	if err != nil || !slices.Equal(rows, []string{"a.jpg[a.jpg@1588413600 2020-05-02T10:00:00Z -1.5 -2] false", "c.jpg[] true"}) ||
		!maps.Equal(counted, skips{SkipUnlocated: 1, SkipVideo: 1, skipOtherFile: 1}) {
		t.Errorf("got %q, %v, %v", rows, counted, err)
	}
}

func TestTakeoutCountsEachPhotoOnce(t *testing.T) {
	located, long := jpeg("2020:05:02 12:00:00", ""), strings.Repeat("x", 60)
	row := func(name, position string) string {
		return "0:" + name + "@1588413600|2020-05-02T10:00:00Z|" + position
	}
	wantAll(t, places, zipped(
		"2020/a.jpg", located, "2020/a.jpg.supplemental-metadata.json", sidecar("a.jpg", 1), "2020/a-modifié.jpg", located, "2020/a.mp4", "",
		"2020/b(1).jpg", located, "2020/b.jpg.supp(1).json", sidecar("b.jpg", 2),
		"2020/c.jpg", located, "2020/c.jpg.json", sidecar("c.jpg", 0), "2020/d.jpg", plainJPEG, "2020/d.jpg.json", sidecar("d.jpg", 0),
		"2020/e.mov", "", "2020/e.mov.json", sidecar("e.mov", 3), "2020/f.jpg.json", `{"title":"f.j`,
		"2020/g.jpg.json", `{"trashed":true,`+sidecar("g.jpg", 5)[1:],
		"2020/"+long[:47]+".jpg", located, "2020/"+long[:46]+".json", sidecar(long+".jpg", 4),
		"Trip/metadata.json", `{"title":"Trip"}`, "Trip/a.jpg", located, "Trip/a.jpg.json", sidecar("a.jpg", 1),
	), skips{skipCopy: 2, SkipVideo: 2, SkipUnlocated: 1, skipOtherFile: 1, skipTrashed: 1},
		row("a.jpg", "1|1"), row("b.jpg", "2|2"), row("c.jpg", "-1.5|-2"), "0:bad", row(long+".jpg", "4|4"))
	wantAll(t, places, sidecar("a.jpg", 1), nil, row("a.jpg", "1|1"))
}

func FuzzPhoto(f *testing.F) {
	f.Add(jpeg("2020:05:02 12:00:00", "+02:00", 3, 0, 0))
	f.Add(sidecar("a.jpg", 1))
	f.Fuzz(wantRowsOrRefusal)
}
