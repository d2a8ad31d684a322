package osmfile

import (
	"bufio"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"tourkit/geo"
)

// The decoder holds a token whole, and the names of all open elements.
const longestToken, deepestNesting = 1 << 20, 16

var errLongToken = errors.New("a tag or a text is over a megabyte long")

// rationed fails once more than longestToken bytes are read for one token.
type rationed struct {
	*bufio.Reader
	used int
}

func (r *rationed) ReadByte() (byte, error) {
	if r.used++; r.used > longestToken {
		return 0, errLongToken
	}
	return r.Reader.ReadByte()
}

// xmlReader is a file of XML under way.
type xmlReader struct {
	*File
	visit   func(*Element) error
	element Element
	// open is set within an element that is to be visited.
	open, begun bool
	depth       int
}

func (f *File) readXML(ctx context.Context, text io.Reader, visit func(*Element) error) error {
	f.isXML = true
	source := &rationed{Reader: bufio.NewReader(text)}
	decoder, r := xml.NewDecoder(source), &xmlReader{File: f, visit: visit}
	decoder.CharsetReader = func(name string, _ io.Reader) (io.Reader, error) {
		return nil, fmt.Errorf("it is in %s, not UTF-8", name)
	}
	for ctx.Err() == nil {
		source.used = 0
		token, err := decoder.Token()
		syntax, _ := errors.AsType[*xml.SyntaxError](err)
		switch {
		case err == nil:
			err = r.take(token)
		case errors.Is(err, io.EOF) && r.begun:
			return nil
		case syntax != nil && syntax.Msg == "unexpected EOF", errors.Is(err, io.ErrUnexpectedEOF):
			err = errCutOff
		case !r.begun && (syntax != nil || errors.Is(err, io.EOF) || errors.Is(err, errLongToken)):
			return errForeign
		default:
			err = damaged(err)
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return at(":"+strconv.Itoa(line), err)
		}
	}
	return ctx.Err()
}

func (r *xmlReader) take(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		switch r.depth++; {
		case r.depth == 1 && token.Name.Local != "osm":
			return errForeign
		case r.depth == 1:
			r.begun = true
		case r.depth == 2:
			return r.beginElement(token)
		case r.depth == 3 && r.open:
			return r.addPart(token)
		case r.depth > deepestNesting:
			return damaged(errors.New("its elements nest too deeply"))
		}
	case xml.EndElement:
		if r.depth--; r.depth == 1 && r.open {
			r.open = false
			return r.visit(&r.element)
		}
	}
	return nil
}

func (r *xmlReader) beginElement(start xml.StartElement) error {
	switch start.Name.Local {
	case "bounds":
		r.addBounds(boxOf(start))
	case "remark":
		return &fault{cause: "the file has a remark, which Overpass adds where it stopped short", remedy: "ask for a smaller area"}
	}
	of := slices.Index(typeNames, start.Name.Local)
	if of < 0 || attribute(start, "action") == "delete" || attribute(start, "visible") == "false" {
		return nil
	}
	id, err := number(start, "id")
	r.element.reset(Type(of), id)
	if r.open = true; err != nil || Type(of) != Node {
		return err
	}
	return r.element.place(pointOf(start))
}

func (r *xmlReader) addPart(start xml.StartElement) (err error) {
	e := &r.element
	var id int64
	switch of := slices.Index(typeNames, attribute(start, "type")); {
	case start.Name.Local == "tag":
		e.Tags = append(e.Tags, Tag{attribute(start, "k"), attribute(start, "v")})
	case start.Name.Local == "nd":
		at := pointOf(start)
		if id, err = number(start, "ref"); attribute(start, "ref") == "" && at.Valid() {
			id, err = idAt(at), nil
		}
		e.Nodes = append(e.Nodes, id)
		e.locate(id, at)
	case start.Name.Local == "center":
		e.setCentre(pointOf(start))
	case start.Name.Local == "bounds":
		box := boxOf(start)
		e.setCentre(geo.Point{Lat: (box.South + box.North) / 2, Lon: (box.West + box.East) / 2})
	case start.Name.Local == "member" && of >= 0:
		id, err = number(start, "ref")
		e.Members = append(e.Members, Member{Type(of), id})
	}
	if e.oversized() {
		return e.sizeFault()
	}
	return err
}

func attribute(start xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func number(start xml.StartElement, name string) (int64, error) {
	n, err := strconv.ParseInt(attribute(start, name), 10, 64)
	if err != nil {
		return 0, damaged(fmt.Errorf("<%s> has the %s %.30q", start.Name.Local, name, attribute(start, name)))
	}
	return n, nil
}

func pointOf(start xml.StartElement) geo.Point {
	return geo.Point{Lat: degrees(start, "lat"), Lon: degrees(start, "lon")}
}

func boxOf(start xml.StartElement) geo.Box {
	return geo.Box{West: degrees(start, "minlon"), South: degrees(start, "minlat"), East: degrees(start, "maxlon"), North: degrees(start, "maxlat")}
}

// degrees is NaN, which is on no globe, where the attribute is not a number.
func degrees(start xml.StartElement, name string) float64 {
	if text := attribute(start, name); text != "" {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return value
		}
	}
	return math.NaN()
}
