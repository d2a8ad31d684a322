package commons

import (
	"strings"

	"golang.org/x/net/html"
)

// markup is what a reader sees of a field's HTML.
type markup struct {
	text  string
	links []link
	// datetime is that of its first time element.
	datetime string
}

type link struct {
	href string
	// at is where in the text it begins.
	at int
}

func readMarkup(source string) (m markup) {
	root, err := html.Parse(strings.NewReader(source))
	if err == nil {
		m.add(root)
	}
	return m
}

func (m *markup) add(node *html.Node) {
	attributes := map[string]string{}
	for _, attribute := range node.Attr {
		attributes[attribute.Key] = attribute.Val
	}
	switch tag := node.Data; {
	case node.Type == html.TextNode:
		m.text += strings.ReplaceAll(node.Data, "\u00a0", " ")
	case tag == "style", tag == "script", strings.Contains(strings.ReplaceAll(attributes["style"], " ", ""), "display:none"):
		return
	case tag == "a":
		m.links = append(m.links, link{attributes["href"], len(m.text)})
	case tag == "time" && m.datetime == "":
		m.datetime = attributes["datetime"]
	case tag == "br", tag == "p", tag == "div", tag == "li", tag == "dd", tag == "td":
		m.text += " "
	}
	for child := range node.ChildNodes() {
		m.add(child)
	}
}

// squeeze leaves one space between words, and none around them.
func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }
