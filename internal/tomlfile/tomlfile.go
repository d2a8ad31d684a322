// Package tomlfile reads settings files strictly, with errors that name the line.
package tomlfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"tourkit"
	"tourkit/internal/suggest"
)

const maxBytes = 1 << 20

// Read fills a struct from a file in UTF-8, or in UTF-16 with a byte-order mark.
// A key that the struct lacks is an error. Errors are of type [*tourkit.InputError].
func Read[Document any](path string, document *Document) error {
	text, err := readText(path)
	if err != nil {
		return &tourkit.InputError{Place: path, Cause: err.Error(), Remedy: "give a TOML file of up to 1 MB"}
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return &tourkit.InputError{Place: path, Cause: "the file is empty", Remedy: "see the examples folder for one to start from"}
	}
	err = toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(document)
	var unknown *toml.StrictMissingError
	var malformed *toml.DecodeError
	switch {
	case err == nil:
		return nil
	case errors.As(err, &unknown):
		key := unknown.Errors[0].Key()
		known := keysUnder(reflect.TypeFor[Document](), key[:len(key)-1])
		return &tourkit.InputError{
			Place: place(path, &unknown.Errors[0]), Cause: fmt.Sprintf("the key %q is unknown", strings.Join(key, ".")),
			Remedy: suggest.Remedy(key[len(key)-1], known, "the keys here are "+strings.Join(known, ", ")),
		}
	case errors.As(err, &malformed):
		path = place(path, malformed)
	}
	if !utf8.Valid(text) {
		return &tourkit.InputError{Place: path, Cause: "the text is not UTF-8", Remedy: "save the file as UTF-8"}
	}
	cause, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), "toml: "), " into struct field")
	return &tourkit.InputError{
		Place: path, Cause: strings.Replace(cause, "cannot decode TOML", "this key does not take a value of type", 1),
		Remedy: `write key = "text" or key = 1.5`,
	}
}

func readText(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer func() { _ = file.Close() }()
	text, err := io.ReadAll(transform.NewReader(io.LimitReader(file, maxBytes+1), unicode.BOMOverride(transform.Nop)))
	if read, _ := file.Seek(0, io.SeekCurrent); err == nil && max(read, int64(len(text))) > maxBytes {
		err = errors.New("the file is too large")
	}
	return text, err
}

func place(path string, err *toml.DecodeError) string {
	line, _ := err.Position()
	return fmt.Sprintf("%s:%d", path, line)
}

// keysUnder lists the keys of the table at some path in a document.
func keysUnder(table reflect.Type, path []string) []string {
	for table.Kind() == reflect.Pointer || table.Kind() == reflect.Slice {
		table = table.Elem()
	}
	if table.Kind() != reflect.Struct {
		return nil
	}
	var keys []string
	for _, field := range reflect.VisibleFields(table) {
		key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
		if len(path) > 0 && key == path[0] {
			return keysUnder(field.Type, path[1:])
		}
		if key != "" && key != "-" {
			keys = append(keys, key)
		}
	}
	return keys
}
