package programtest

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"tourkit/cmd/tourkit/internal/cli"
)

// visitor is a browser on the planner. It reaches "tourkit serve" through a proxy that adds a prefix, and can make trouble.
type visitor struct {
	*browser
	site  string
	touch bool
	// requests counts those that have reached the proxy, and pending those that it has yet to answer.
	requests, pending atomic.Int64
	// trouble, if set, sees each search first. It reports whether it has dealt with it.
	trouble atomic.Pointer[func(http.ResponseWriter, *http.Request) bool]
}

// serveCities gives the server's address.
func serveCities(tb testing.TB, args ...string) *url.URL {
	tb.Helper()
	ctx, stop := context.WithCancel(context.Background())
	screen, stdout := io.Pipe()
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		cli.Run(ctx, &cli.Env{Stdout: stdout, Stderr: io.Discard}, append([]string{"serve", "--listen", "127.0.0.1:0"}, args...))
		_ = stdout.Close()
	}()
	tb.Cleanup(func() { stop(); <-ended })
	line, err := bufio.NewReader(screen).ReadString('\n')
	if err != nil {
		tb.Fatal("the server did not start")
	}
	address, err := url.Parse(strings.TrimSpace(line[strings.LastIndex(line, " "):]))
	if err != nil {
		tb.Fatal(err)
	}
	return address
}

func newVisitor(b *browser, server *url.URL, width int64) *visitor {
	v, proxy := &visitor{browser: b, touch: width < 720}, httputil.NewSingleHostReverseProxy(server)
	proxy.ErrorHandler = func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) }
	front := httptest.NewServer(http.StripPrefix("/visit", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		v.requests.Add(1)
		v.pending.Add(1)
		defer v.pending.Add(-1)
		if trouble := v.trouble.Load(); trouble == nil || r.Method != http.MethodPost || !(*trouble)(w, r) {
			proxy.ServeHTTP(w, r)
		}
	})))
	b.t.Cleanup(func() { front.CloseClientConnections(); front.Close() })
	v.site = front.URL + "/visit/"
	if v.touch {
		b.do(chromedp.EmulateViewport(width, 800, chromedp.EmulateMobile, chromedp.EmulateTouch))
	} else {
		b.do(chromedp.EmulateViewport(width, 800))
	}
	return v
}

// load opens the page afresh, and waits for its plan.
func (v *visitor) load(settings string) {
	v.t.Helper()
	v.visit("about:blank", "")
	v.visit(v.site, "#"+settings)
	v.ready()
}

func (v *visitor) value(expression string) string {
	v.t.Helper()
	return v.evaluate("Promise.resolve(" + expression + ").then((value) => [String(value)])")[0]
}

func (v *visitor) until(what string, holds func() bool) {
	v.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			v.t.Fatalf("gave up waiting for %s; the page says %q at %s, with the faults %q", what, v.text("#status, #problem, #card[open], #here-note"), v.value("location.hash"), v.seenFaults())
		}
	}
}

func (v *visitor) ready() {
	v.t.Helper()
	v.until("a plan", func() bool { return v.value("document.body.dataset.state") == "ready" })
}

func (v *visitor) text(selector string) string {
	v.t.Helper()
	return strings.ReplaceAll(strings.Join(v.textsNow(selector), "|"), "\u00a0", " ")
}

// sees waits for some text.
func (v *visitor) sees(selector, text string) {
	v.t.Helper()
	v.until(fmt.Sprintf("%q in %s", text, selector), func() bool { return strings.Contains(v.text(selector), text) })
}

// settings are those of the address.
func (v *visitor) settings() url.Values {
	v.t.Helper()
	settings, err := url.ParseQuery(v.value("location.hash.slice(1)"))
	if err != nil {
		v.t.Fatal(err)
	}
	return settings
}

// planned waits for the address to have a setting, and then for its plan.
func (v *visitor) planned(name, value string) {
	v.t.Helper()
	v.until(name+"="+value, func() bool { return slices.Contains(v.settings()[name], value) })
	v.ready()
}

func (v *visitor) stops() []string { return v.textsNow("#timetable .visit button") }

// spotOn scrolls to the first element that has the text, and gives a point across its middle. Nothing may cover that.
func (v *visitor) spotOn(selector, text string, across float64) (x, y float64) {
	v.t.Helper()
	spot := v.evaluate(fmt.Sprintf(`(() => {
		const e = [...document.querySelectorAll(%q)].find((e) => e.textContent.includes(%q));
		if (!e) return [];
		e.scrollIntoView({ block: "center" });
		const box = e.getBoundingClientRect(), x = box.left + %g * box.width, y = box.top + box.height / 2;
		return (e.closest("svg") ?? e).contains(document.elementFromPoint(x, y)) ? [x, y].map(String) : [];
	})()`, selector, text, across))
	if len(spot) == 0 {
		v.t.Fatalf("%s with %q is absent, hidden or covered; the page says %q", selector, text, v.text("#status, #problem, #card[open]"))
	}
	x, _ = strconv.ParseFloat(spot[0], 64)
	y, _ = strconv.ParseFloat(spot[1], 64)
	return x, y
}

// press puts a finger or the mouse down at a point, moves it through the others, and lifts it.
func (v *visitor) press(y float64, xs ...float64) {
	v.t.Helper()
	for i, x := range append(xs, xs[len(xs)-1]) {
		touch, mouse := input.DispatchTouchEventTypeTouchMove, input.DispatchMouseEventTypeMouseMoved
		points := []*input.TouchPoint{{X: x, Y: y}}
		switch i {
		case 0:
			touch, mouse = input.DispatchTouchEventTypeTouchStart, input.DispatchMouseEventTypeMousePressed
		case len(xs):
			touch, mouse, points = input.DispatchTouchEventTypeTouchEnd, input.DispatchMouseEventTypeMouseReleased, points[:0]
		}
		if v.touch {
			v.do(devTools(input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: touch, TouchPoints: points}))
		} else {
			v.do(chromedp.MouseEvent(mouse, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
		}
	}
	v.strings("[]")
}

func (v *visitor) tap(selector, text string) {
	v.t.Helper()
	x, y := v.spotOn(selector, text, 0.5)
	v.press(y, x)
}

// choose sets a menu, a date or a time, whose pickers are the browser's own.
func (v *visitor) choose(id, value string) {
	v.t.Helper()
	v.spotOn("#"+id, "", 0.5)
	v.value(fmt.Sprintf(`Object.assign(document.getElementById(%q), { value: %q }).dispatchEvent(new Event("change", { bubbles: true }))`, id, value))
}

func (v *visitor) unfold(id string) {
	v.t.Helper()
	if len(v.textsNow("#"+id+"[open]")) == 0 {
		v.tap("#"+id+" summary", "")
	}
}

func (v *visitor) keys(keys string) {
	v.t.Helper()
	v.do(chromedp.KeyEvent(keys))
}

// rest waits until the page has fetched the whole of the slider.
func (v *visitor) rest() {
	v.t.Helper()
	v.until("the requests to end", func() bool {
		before := v.requests.Load()
		time.Sleep(200 * time.Millisecond)
		return v.value("true") == "true" && v.pending.Load() == 0 && v.requests.Load() == before
	})
}

// excuse takes from the faults the browser's own reports of refusals that a test has brought about.
func (v *visitor) excuse(reports ...string) {
	v.strings("[]")
	v.mu.Lock()
	defer v.mu.Unlock()
	v.faults = slices.DeleteFunc(v.faults, func(fault string) bool {
		return strings.HasPrefix(fault, "Failed to load resource") && slices.ContainsFunc(reports, func(report string) bool { return strings.Contains(fault, report) })
	})
}
