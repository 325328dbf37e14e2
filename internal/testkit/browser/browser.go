// Package browser opens report pages in headless Chromium, for tests and the benchmark.
package browser

import (
	"context"
	"errors"
	"net/url"
	"path/filepath"
	"strings"
	"time"

	"github.com/chromedp/chromedp"
)

// Names lists the names under which Chromium is installed.
func Names() []string { return []string{"chromium", "chromium-browser", "google-chrome"} }

// Start runs the browser at path until stop is called. The context drives its one tab.
// Chromedp turns the sandbox off only for root, for whom Chromium would not start otherwise.
func Start(parent context.Context, path string) (ctx context.Context, stop func(), err error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	allocator, release := chromedp.NewExecAllocator(parent, options...)
	ctx, cancel := chromedp.NewContext(allocator)
	stop = func() {
		cancel()
		release()
	}
	if err := chromedp.Do(ctx); err != nil {
		stop()
		return nil, nil, err
	}
	return ctx, stop, nil
}

// Address returns the URL of the file with an absolute path.
func Address(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// drawn is true once the graph or the grid shows.
const drawn = `document.querySelector("#view [data-drawn], #view [role=row]") !== null`

// Open loads a page, and returns how long it took until it was drawn and answered input.
func Open(ctx context.Context, path string) (time.Duration, error) {
	start := time.Now()
	if err := chromedp.Do(ctx, chromedp.Navigate(Address(path))); err != nil {
		return 0, err
	}
	_, err := chromedp.Run(ctx, chromedp.Poll[bool]("!document.scripts.length || "+drawn))
	return time.Since(start), err
}

// CheckInteractive returns an error if the open page is only a summary.
func CheckInteractive(ctx context.Context) error {
	interactive, err := chromedp.Run(ctx, chromedp.Evaluate[bool](drawn))
	if err == nil && !interactive {
		err = errors.New("the page is only a summary")
	}
	return err
}
