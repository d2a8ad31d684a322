package programtest

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// browser is a headless Chromium with one file or site open.
type browser struct {
	t   testing.TB
	ctx context.Context

	mu      sync.Mutex
	address string
	// faults lists every console message, exception, dialog and request that is not below address.
	faults []string
}

func openInChromium(t *testing.T, path string) *browser {
	t.Helper()
	b := startChromium(t)
	b.open(path)
	return b
}

func startChromium(t testing.TB) *browser {
	t.Helper()
	program, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("needs chromium on the PATH; on Debian, apt-get install chromium")
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(program), chromedp.DisableGPU, chromedp.WindowSize(1280, 900), chromedp.StartTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))...)
	t.Cleanup(cancel)

	b := &browser{t: t}
	b.ctx, cancel = chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		b.mu.Lock()
		defer b.mu.Unlock()
		if fault := browserFault(event, b.address); fault != "" {
			b.faults = append(b.faults, fault)
		}
	}))
	t.Cleanup(cancel)
	return b
}

func (b *browser) open(path string) {
	b.t.Helper()
	b.visit((&url.URL{Scheme: "file", Path: path}).String(), "")
}

func (b *browser) visit(address, fragment string) {
	b.t.Helper()
	b.mu.Lock()
	b.address = address
	b.mu.Unlock()
	b.do(chromedp.Navigate(address + fragment))
}

// devTools is a step that sends one command of the DevTools protocol.
func devTools[Params any](method cdp.Command[Params, cdp.Empty], params Params) chromedp.Action[chromedp.Void] {
	return chromedp.Func(func(ctx context.Context, target *chromedp.Target) error {
		_, err := cdp.Call(ctx, target, method, params)
		return err
	})
}

func browserFault(event any, address string) string {
	switch event := event.(type) {
	case *network.EventRequestWillBeSent:
		if requested := event.Request.URL; !strings.HasPrefix(requested, address) && !strings.HasPrefix(requested, "data:") {
			return "request for " + requested
		}
	case *runtime.EventConsoleAPICalled:
		return fmt.Sprintf("console.%s", event.Type)
	case *runtime.EventExceptionThrown:
		return fmt.Sprintf("exception %+v", event.ExceptionDetails.Exception)
	case *log.EventEntryAdded:
		return event.Entry.Text
	case *page.EventJavascriptDialogOpening:
		return "dialog " + event.Message
	}
	return ""
}

func (b *browser) seenFaults() []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Clone(b.faults)
}

func (b *browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatalf("%v; the page's faults: %q", err, b.seenFaults())
	}
}

// strings evaluates JavaScript that gives an array of strings, once the page has been painted.
func (b *browser) strings(expression string) []string {
	b.t.Helper()
	return b.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done))).then(() => " + expression + ")")
}

// evaluate does not wait for a frame, and so works where the page's scripts are switched off.
func (b *browser) evaluate(expression string) []string {
	b.t.Helper()
	values, err := chromedp.Run(b.ctx, chromedp.Evaluate[[]string](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatal(err)
	}
	return values
}

// texts gives the text of each element that a CSS selector finds.
func (b *browser) texts(selector string) []string {
	b.t.Helper()
	return b.strings(textsOf(selector))
}

func (b *browser) textsNow(selector string) []string {
	b.t.Helper()
	return b.evaluate(textsOf(selector))
}

func textsOf(selector string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].map((e) => e.textContent)", selector)
}
