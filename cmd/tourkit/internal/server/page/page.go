// Package page is the planner in the browser.
package page

import "net/http"

// Handler answers GET / and GET /assets/….
func Handler() http.Handler { return http.RedirectHandler("openapi.json", http.StatusFound) }
