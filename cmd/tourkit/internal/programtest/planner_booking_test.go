package programtest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
)

func TestBookingInChromium(t *testing.T) {
	t.Parallel()
	b := startChromium(t)
	server := serveCities(t, "--db", villageDB(t), "--bookings")
	for _, width := range pageWidths {
		t.Run(fmt.Sprint(width), func(t *testing.T) {
			b.t = t
			v := newVisitor(b, server, width)
			defer checkPlanner(v, width)
			bookAndCancel(v, server)
		})
	}
}

func bookAndCancel(v *visitor, server *url.URL) {
	date := time.Now().AddDate(0, 0, 7).Format(time.DateOnly)
	wish := "date=" + date + "&start=10:00&length=30&must=chapel"
	busy := func(want string) {
		v.t.Helper()
		v.tap("#timetable button", "Chapel")
		v.sees("#busy", want)
		v.keys(kb.Escape)
	}
	v.load(wish)
	busy("nobody is booked")

	// The server books, and its reply is lost. A second booking would find no room.
	v.trouble.Store(new(func(_ http.ResponseWriter, r *http.Request) bool {
		httputil.NewSingleHostReverseProxy(server).ServeHTTP(httptest.NewRecorder(), r)
		panic(http.ErrAbortHandler)
	}))
	v.choose("party", "4")
	v.tap("#book", "")
	v.sees("#book-note", "not known whether you are booked")
	v.trouble.Store(nil)
	v.load(wish)
	v.choose("party", "4")
	v.tap("#book", "")
	v.sees("#booked-title", "Your booking for 4 people")
	v.ready()
	if notice := v.text("#problem"); notice != "" {
		v.t.Errorf("the plan that was shown is booked, with the notice %q", notice)
	}
	busy("full at 10:00–10:20, with 4 of 4 booked")
	if calendar := v.download("Calendar", "village-"+date+".ics"); !strings.Contains(calendar, "SUMMARY:Chapel") {
		v.t.Errorf("the booking's calendar is\n%s", calendar)
	}
	address, token := v.value("location.hash.slice(1)"), v.value("JSON.parse(Object.values(localStorage)[0]).bookings[0].token")
	if strings.Contains(address, token) {
		v.t.Errorf("the address %s holds the token", address)
	}

	v.load(wish)
	v.tap("#book", "")
	v.sees("#book-note", "Nothing is booked")
	v.tap("#book-note button", "Start at")
	v.until("a later start", func() bool { return v.settings().Get("start") > "10:00" })
	v.ready()
	v.tap("#bookings button", "10:00")
	v.sees("#status", "10:00–10:20")

	// Another browser has only the address, and then the private link.
	v.value("localStorage.clear()")
	v.visit("about:blank", "")
	v.visit(v.site, "#"+address)
	v.sees("#problem", "only in the browser that made it")
	v.load(address + "&token=" + url.QueryEscape(token))
	if v.settings().Has("token") {
		v.t.Error("the token stays in the address")
	}
	v.tap("#cancel", "")
	v.tap("#confirm-no", "")
	busy("full at")
	v.tap("#cancel", "")
	v.tap("#confirm-yes", "")
	v.sees("#problem", "Your booking is cancelled")
	busy("nobody is booked")
	v.excuse("404", "409", "net::ERR_")
}
