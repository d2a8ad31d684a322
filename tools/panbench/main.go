// Panbench drags a report's map in headless Chromium, with no GPU, and prints how long its frames take.
//
//	go run ./tools/panbench oslo.html
package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/chromedp/chromedp"
)

//go:embed drag.js
var dragScript string

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "panbench:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("name one report, such as oslo.html")
	}
	path, err := filepath.Abs(args[0])
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()

	fmt.Println("Milliseconds from frame to frame; 16.7 is the display's 60 a second.\nwidth  zooms  median    p95  worst")
	for _, screen := range []struct{ width, pixelRatio int64 }{{1280, 1}, {390, 3}} {
		for _, zooms := range []int{0, 2} {
			err := chromedp.Do(ctx, chromedp.EmulateViewport(screen.width, 900, chromedp.EmulateScale(float64(screen.pixelRatio))),
				chromedp.Navigate((&url.URL{Scheme: "file", Path: path}).String()))
			if err != nil {
				return err
			}
			frames, err := chromedp.Run(ctx, chromedp.Evaluate[[]float64](fmt.Sprintf("%s; timeDrag(%d)", dragScript, zooms), chromedp.EvalAwaitPromise))
			if err != nil {
				return err
			}
			slices.Sort(frames)
			fmt.Printf("%5d %6d %7.1f %6.1f %6.1f\n", screen.width, zooms, frames[len(frames)/2], frames[len(frames)*95/100], frames[len(frames)-1])
		}
	}
	return nil
}
