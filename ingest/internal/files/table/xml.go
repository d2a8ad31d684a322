package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

// xmlFile streams an XML document, and holds one record's elements at a time.
type xmlFile struct {
	keyedRows
	decoder *xml.Decoder
	// input is filled up again before each record.
	input    *io.LimitedReader
	depth    int
	verdicts verdicts
	// passed counts what the format has besides its records.
	passed int
	routes kmlRoutes
}

// readXML reads KML or GPX. Text that has been decoded is UTF-8, whatever it declares.
func (t *text) readXML(decoded bool) error {
	x := &xmlFile{keyedRows: keyedRows{reader: t.reader}, input: &io.LimitedReader{R: t.remainder()}, verdicts: verdicts{match: t.Match}}
	x.decoder = xml.NewDecoder(x.input)
	x.decoder.Strict, x.decoder.Entity = false, xml.HTMLEntity // People write & and &nbsp; in descriptions.
	x.decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		enc, err := htmlindex.Get(label)
		if decoded || strings.HasPrefix(strings.ToLower(label), "utf") {
			return input, nil
		} else if err != nil {
			return nil, err
		}
		return enc.NewDecoder().Reader(input), nil
	}
	roots := 0
	err := x.children(func(root *element) error {
		switch roots++; root.name {
		case "kml", "Document", "Folder":
			if err := x.readKML("", root.name == "Folder"); err != nil {
				return err
			}
			return x.addStops()
		case "gpx":
			return x.readGPX()
		case "osm":
			return x.refuseExtract()
		default:
			return x.refuseMarkup()
		}
	})
	switch {
	case err != nil:
		return err
	case roots == 0:
		return x.refuseMarkup()
	case x.rows == 0 && x.passed > 0 && !x.partial:
		return x.refuse(0, "it has no placemarks or waypoints, only tracks, overlays or links to other files", "export the places themselves")
	default:
		return nil
	}
}

func (r reader) refuseMarkup() error {
	return r.refuse(0, "it is HTML, or XML other than KML and GPX, which cannot be imported", giveAFormat)
}

func (x *xmlFile) line() int {
	line, _ := x.decoder.InputPos()
	return line
}

// token gives io.EOF only after the root has been closed.
func (x *xmlFile) token() (xml.Token, error) {
	token, err := x.decoder.Token()
	var syntax *xml.SyntaxError
	switch _, opens := token.(xml.StartElement); {
	case x.ctx.Err() != nil:
		return nil, x.ctx.Err()
	case opens && x.depth >= maxDepth:
		return nil, x.refuse(x.line(), fmt.Sprintf("the XML is nested deeper than the limit of %d", maxDepth), "check that this is the right file")
	case err != nil && x.input.N <= 0:
		return nil, x.refuseLong(x.line())
	case errors.As(err, &syntax):
		return nil, x.refuse(syntax.Line, "the XML is broken or cut short ("+syntax.Msg+")", "mend it there, or export the file again")
	case err != nil && !errors.Is(err, io.EOF):
		return nil, x.unreadable(err)
	}
	return token, err
}

// children calls visit at the start of each child of the open element. It must
// read that child to its end.
func (x *xmlFile) children(visit func(*element) error) error {
	for {
		x.input.N = maxRecord
		token, err := x.token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			x.depth++
			if err := visit(&element{name: t.Name.Local, attributes: t.Attr}); err != nil {
				return err
			}
			x.depth--
		}
	}
}

// fill reads the content of the open element.
func (x *xmlFile) fill(e *element) error {
	var text []byte
	for {
		token, err := x.token()
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			e.text = string(bytes.TrimSpace(text))
			return nil
		case xml.StartElement:
			child := &element{name: t.Name.Local, attributes: t.Attr}
			if child.name == "Placemark" || child.name == "wpt" {
				return x.refuse(x.line(), "the "+child.name+" before this one is not closed", "close it, or export the file again")
			}
			e.children = append(e.children, child)
			x.depth++
			if err := x.fill(child); err != nil {
				return err
			}
			x.depth--
		}
	}
}

var errNoRow = errors.New("the element gives no row here")

// readRecord reads the open element, and visits what flatten makes of it. An
// error of flatten is the row's fault, but for errNoRow.
func (x *xmlFile) readRecord(e *element, flatten func(*record) error) error {
	line := x.line()
	if err := x.fill(e); err != nil {
		return err
	}
	values := 0
	e.walk(func(c *element) {
		if c.name != "coord" && c.name != "when" { // A KML track has these for each vertex.
			values++
		}
	})
	if values > maxColumns {
		return x.refuse(line, errTooWide.Error(), "check that this is the right file")
	}
	var r record
	if err := flatten(&r); errors.Is(err, errNoRow) {
		return nil
	} else if err != nil {
		return x.reject(line, err.Error())
	}
	return x.emit(line, r.names, r.cells)
}
