package photo

import (
	"cmp"
	"encoding/json"
	"errors"
	"path"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tourkit/geo"
	"tourkit/internal/lazyregexp"
)

// Sidecar is Google Takeout's description of a photo or a video.
type Sidecar struct {
	Photo
	// Title is the name of the file as it was uploaded.
	Title   string
	Trashed bool
}

// IsSidecar tells a sidecar's text from an album's metadata and any other JSON.
func IsSidecar(text string) bool { return strings.Contains(text, `"photoTakenTime"`) }

type position struct{ Latitude, Longitude float64 }

// ParseSidecar prefers the position that Google Photos shows, which the user may have set.
func ParseSidecar(text string) (Sidecar, error) {
	var stated struct {
		Title                string
		Trashed              bool
		PhotoTakenTime       *struct{ Timestamp json.Number }
		GeoData, GeoDataExif position
	}
	if err := json.Unmarshal([]byte(strings.TrimPrefix(text, "\ufeff")), &stated); err != nil || stated.PhotoTakenTime == nil {
		return Sidecar{}, cmp.Or(err, errors.New("it has no photoTakenTime"))
	}
	at := cmp.Or(stated.GeoData, stated.GeoDataExif)
	s := Sidecar{Photo{At: geo.Point{Lat: at.Latitude, Lon: at.Longitude}, Zoned: true}, stated.Title, stated.Trashed}
	if seconds, err := stated.PhotoTakenTime.Timestamp.Int64(); err == nil && seconds != 0 {
		s.Taken = time.Unix(seconds, 0).UTC()
	}
	return s, nil
}

var videoName = lazyregexp.New(`(?i)\.(mp4|mov|m4v|mp|avi|3gp|3g2|mkv|mts|m2ts|mpg|mpeg|wmv|webm)$`)

// IsVideo goes by a file's name, which is all that a sidecar has of it.
func IsVideo(name string) bool { return videoName().MatchString(name) }

// Key is the same for a file and for its sidecar.
type Key struct {
	folder, stem string
	// number tells apart the files of one title, as in IMG_1(2).jpg.
	number string
	video  bool
}

// InFolder is false at the top of a tree, where a name alone says too little to pair files of different trees.
func (k Key) InFolder() bool { return k.folder != "" && k.folder != "." }

// exportRoot matches what leads to an export's folders, wherever a part was unpacked.
var exportRoot = lazyregexp.New(`^(?:.*/)?Takeout(?: \d+| \(\d+\))?/`)

func folderOf(file string) string { return exportRoot().ReplaceAllString(path.Dir(file), "Takeout/") }

var numbered = lazyregexp.New(`\(\d+\)$`)

func stemOf(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// KeyOf gives the key of a photo or video, by its path. Takeout cuts long names
// short and replaces their punctuation, so neither counts.
func KeyOf(file string) Key {
	const kept = 46
	stem := stemOf(path.Base(file))
	number := numbered().FindString(stem)
	letters := []rune(strings.ToLower(norm.NFC.String(strings.TrimSuffix(stem, number))))
	letters = slices.DeleteFunc(letters[:min(len(letters), kept)], func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	return Key{folderOf(file), string(letters), number, IsVideo(file)}
}

// Key gives the key of the file that a sidecar describes. The sidecar's own path
// may end in any part of .supplemental-metadata, so it gives only the number.
func (s Sidecar) Key(file string) Key {
	key := KeyOf(strings.ReplaceAll(s.Title, "/", "_"))
	key.folder, key.number = folderOf(file), cmp.Or(numbered().FindString(stemOf(file)), key.number)
	return key
}

// edited matches the word, in the user's language, that marks an edited copy.
var edited = lazyregexp.New(`-[\pL\pM ]+((\(\d+\))?\.\w+)$`)

// OriginalOf gives the path of the photo that a file would be an edited copy of.
func OriginalOf(file string) string { return edited().ReplaceAllString(file, "$1") }
