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

// mostOpeningTime is the project's target for a page.
const mostOpeningTime = 3 * time.Second

// pageSection measures how long the report takes to open in a browser that is already running.
func pageSection(b *bench) error {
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
		if err := b.openPage(chromium, name, b.reference(file)); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

func (b *bench) openPage(chromium, name, input string) error {
	result, page := b.temp("page.json"), b.temp("page.html")
	// Any map will do, so a solve that stops at the limit is no failure.
	b.once(b.nonclash, "solve", input, "--time-limit", "10s", "-o", result)
	made := b.once(b.nonclash, "report", input, result, "-o", page)
	info, err := os.Stat(page)
	if err != nil || made.code != 0 {
		return fmt.Errorf("no page: %s", made.failure())
	}
	opening, err := medianOpeningTime(b.ctx, chromium, page)
	if err != nil {
		return err
	}
	note := fmt.Sprintf("%s, written in %s", memory.Format(info.Size()), seconds(made.wall))
	b.add(row{name: name, answer: "page opened", time: opening, note: note})
	b.conclude(opening <= mostOpeningTime, "the page of %s opens in %s; the target is %v",
		name, seconds(opening), mostOpeningTime)
	return nil
}

func medianOpeningTime(ctx context.Context, chromium, page string) (time.Duration, error) {
	const openings = 3
	var times []time.Duration
	for range openings {
		opening, err := firstOpeningTime(ctx, chromium, page)
		if err != nil {
			return 0, err
		}
		times = append(times, opening)
	}
	slices.Sort(times)
	return times[openings/2], nil
}

// firstOpeningTime opens the page in a new browser.
func firstOpeningTime(ctx context.Context, chromium, page string) (time.Duration, error) {
	tab, stop, err := browser.Start(ctx, chromium)
	if err != nil {
		return 0, err
	}
	defer stop()
	opening, err := browser.Open(tab, page)
	if err != nil {
		return 0, err
	}
	return opening, browser.CheckInteractive(tab)
}
