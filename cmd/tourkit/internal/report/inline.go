package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"strings"
)

//go:embed templates styles scripts
var assets embed.FS

// mapScripts are those that a page needs to show a map.
var mapScripts = []string{"scripts/apart.js", "scripts/basemap*.js", "scripts/dom.js", "scripts/gestures.js", "scripts/labels.js", "scripts/lines.js", "scripts/map.js", "scripts/rides.js"}

// inline is what a page carries in place of other files.
type inline struct {
	Style  template.CSS
	Script template.JS
	// Policy has the browser refuse every request, and every script but ours.
	Policy string
}

// newInline takes patterns of the assets' names.
func newInline(styles, scripts []string) (inline, error) {
	style, err := joined(styles)
	if err != nil {
		return inline{}, err
	}
	script, err := joined(scripts)
	hash := sha256.Sum256([]byte(script))
	return inline{
		Style: template.CSS(style), Script: template.JS(script),
		Policy: "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; " +
			"script-src 'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'",
	}, err
}

// joined puts the matching assets end to end, with the line ends that a browser
// hashes whatever the checkout's.
func joined(patterns []string) (string, error) {
	var all strings.Builder
	for _, pattern := range patterns {
		names, err := fs.Glob(assets, pattern)
		if err != nil {
			return "", err
		}
		for _, name := range names {
			text, err := assets.ReadFile(name)
			if err != nil {
				return "", err
			}
			all.Write(text)
		}
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n"), nil
}

func execute[Page page | dayPage](w io.Writer, name string, content Page) error {
	templates, err := template.New(name).Funcs(templateFunctions).ParseFS(assets, "templates/*.html")
	if err != nil {
		return err
	}
	return templates.Execute(w, content)
}
