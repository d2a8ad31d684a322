// Package page is the planner in the browser. It talks to the server only through the API.
package page

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"time"

	"tourkit/cmd/tourkit/internal/report"
)

//go:embed index.html icon.svg main.js scripts/*.js styles
var sources embed.FS

// policy allows only the server's own files and routes. Trusted types stop any text from becoming markup.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

// Handler answers GET / and GET /assets/….
func Handler() http.Handler {
	script, style, err := report.Shared()
	if err != nil {
		panic(err) // every file is embedded
	}
	mux := http.NewServeMux()
	mux.Handle("/{$}", file("text/html", joined("", "index.html")))
	mux.Handle("/assets/icon.svg", file("image/svg+xml", joined("", "icon.svg")))
	mux.Handle("/assets/planner.css", file("text/css", joined(style, "styles/*.css")))
	mux.Handle("/assets/planner.js", file("text/javascript", joined(script, "scripts/*.js", "main.js")))
	return mux
}

// joined puts the matching sources after first. The scripts so share one scope, as the report's do.
func joined(first string, patterns ...string) []byte {
	all := []byte(first)
	for _, pattern := range patterns {
		names, _ := fs.Glob(sources, pattern) // the patterns are constants, and the files embedded
		for _, name := range names {
			text, _ := sources.ReadFile(name)
			all = append(all, text...)
		}
	}
	return all
}

// file has the browser ask each time whether its copy is current, so that an upgrade never mixes versions.
func file(mediaType string, content []byte) http.HandlerFunc {
	tag := fmt.Sprintf(`W/"%.8x"`, sha256.Sum256(content))
	return func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Type", mediaType+"; charset=utf-8")
		header.Set("Content-Security-Policy", policy)
		header.Set("Cache-Control", "no-cache")
		header.Set("ETag", tag)
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	}
}
