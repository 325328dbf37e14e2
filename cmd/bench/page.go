package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/testkit/browser"
)

func init() {
	sections = append(sections, section{name: "page", order: 80, peers: []string{"chromium"}, run: pages})
}

// pages measures how long the report takes to open in a browser that is already running.
func pages(b *bench) error {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		b.conclude(false, "not measured, as chromium is not installed")
		return nil
	}
	for _, file := range []string{"graphs/power-grid.edges", "classes/mushroom.sets"} {
		name := filepath.Base(file)
		if !b.wants(name) {
			continue
		}
		input, result, page := filepath.Join(b.shared, "bench", file), b.temp("page.json"), b.temp("page.html")
		// Any map will do, so an open question, with exit code 3, is no failure.
		b.once(time.Minute, b.nonclash, "solve", input, "--time-limit", "10s", "-o", result)
		made := b.once(time.Minute, b.nonclash, "report", input, result, "-o", page)
		info, err := os.Stat(page)
		if err != nil || made.code != 0 {
			return fmt.Errorf("%s: no page: %s", name, made.failure())
		}
		opening, err := openingTime(b.ctx, chromium, page)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		b.add(row{name: name, answer: "page opened", time: opening, note: fmt.Sprintf("%s, written in %s", memory.Format(info.Size()), seconds(made.wall))})
		b.conclude(opening <= 3*time.Second, "the page of %s opens in %s; the target is 3 s", name, seconds(opening))
	}
	return nil
}

// openingTime returns the median of three first openings, each in a new browser.
func openingTime(ctx context.Context, chromium, page string) (time.Duration, error) {
	times := make([]time.Duration, 3)
	for i := range times {
		tab, stop, err := browser.Start(ctx, chromium)
		if err != nil {
			return 0, err
		}
		times[i], err = browser.Open(tab, page)
		if err == nil {
			err = browser.CheckInteractive(tab)
		}
		if stop(); err != nil {
			return 0, err
		}
	}
	slices.Sort(times)
	return times[1], nil
}
