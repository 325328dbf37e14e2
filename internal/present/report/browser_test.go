package report

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/testkit/browser"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// A tab drives one page after another, and records whatever they log or request.
type tab struct {
	*testing.T
	ctx context.Context

	mutex  sync.Mutex
	events []string
}

func (b *tab) record(event any) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if !strings.HasPrefix(e.Request.URL, "data:") {
			b.events = append(b.events, e.Request.URL)
		}
	case *runtime.EventExceptionThrown:
		b.events = append(b.events, fmt.Sprintf("%s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception))
	case *runtime.EventConsoleAPICalled:
		b.events = append(b.events, fmt.Sprint("console.", e.Type))
	case *log.EventEntryAdded:
		b.events = append(b.events, e.Entry.Text)
	}
}

// visit opens the source's page and drives it. The page must log nothing, and request only itself.
func (b *tab) visit(s *Source, drive func()) {
	b.Helper()
	var page bytes.Buffer
	if _, err := WritePage(b.ctx, &page, s); err != nil {
		b.Fatal(err)
	}
	path := filepath.Join(b.TempDir(), "page.html")
	if err := os.WriteFile(path, page.Bytes(), 0o600); err != nil {
		b.Fatal(err)
	}
	defer func() {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		if !slices.Equal(b.events, []string{browser.Address(path)}) {
			b.Errorf("the page logged or requested %q", b.events)
		}
		b.events = nil
	}()
	if _, err := browser.Open(b.ctx, path); err != nil {
		b.Fatal(err)
	}
	drive()
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

func evaluate[T any](b *tab, script string, args ...any) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](fmt.Sprintf(script, args...), chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatal(err)
	}
	return value
}

// click presses the mouse in the middle of an element, once the page is drawn.
func (b *tab) click(selector string) {
	b.Helper()
	at := evaluate[[]float64](b, `(async () => {
		document.querySelector(%q).scrollIntoView({block: "nearest"});
		await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
		const box = document.querySelector(%[1]q).getBoundingClientRect();
		return [box.x + box.width / 2, box.y + box.height / 2];
	})()`, selector)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
}

// press types keys into an element, over any text that it has.
func (b *tab) press(selector, keys string) {
	b.Helper()
	evaluate[bool](b, `{ const e = document.querySelector(%q); e.focus(); e.select?.(); true }`, selector)
	b.do(chromedp.KeyEvent(keys))
}

func (b *tab) shows(selector string, texts ...string) {
	b.Helper()
	got := evaluate[string](b, `document.querySelector(%q).innerText`, selector)
	for _, text := range texts {
		if !strings.Contains(got, text) {
			b.Errorf("%s shows %q, want %q", selector, got, text)
		}
	}
}

func TestPageInChromium(t *testing.T) {
	limited, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	ctx, stop, err := browser.Start(limited, testenv.Tool(t, browser.Names()[0], browser.Names()[1:]...))
	if err != nil {
		t.Fatal(err)
	}
	defer stop()
	b := &tab{ctx: ctx}
	if err := chromedp.Listen(ctx, b.record); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		name  string
		drive func(*tab)
	}{
		{"graph", driveGraph}, {"every ball", driveEveryBall}, {"table", driveTable},
		{"unknown cells", driveUnknownCells}, {"long table", driveLongTable}, {"hostile names on a phone", driveHostileNames},
	} {
		t.Run(test.name, func(t *testing.T) {
			b.T = t
			test.drive(b)
		})
	}
}

func driveGraph(b *tab) {
	// Vertex 12 is in the middle of a grid of 5 × 5, and so of the canvas.
	grid := testclass.Graph(25, func(u, v int) bool { return math.Hypot(float64(u%5-v%5), float64(u/5-v/5)) == 1 })
	b.visit(solved(b, concept.AllBalls(grid), nonclash.Options{}), func() {
		b.shows("header", "Proved optimal", "at most 4 examples")
		b.click("#view canvas")
		b.press("#explore-radius", kb.Home+kb.ArrowRight+kb.ArrowRight)
		b.shows("#explore-answer", "B(12, 2) is taught by", "holds 13 vertices")
		if !evaluate[bool](b, `{ const c = document.querySelector("#view canvas");
			c.getContext("2d").getImageData(c.width / 2, c.height / 2, 1, 1).data[3] === 255 }`) {
			b.Error("the centre is not drawn")
		}
		b.click("#try")
		b.shows("#learn-answer", "answers B(12, 2)")
		b.click("#clear")
		b.click("#view canvas")
		b.shows("#sample", "12")

		b.press("#tab-learn", kb.ArrowLeft)
		b.press("#compare-a-name", "12"+kb.Enter)
		b.press("#compare-a-radius", kb.End)
		b.click("#view canvas")
		b.press("#compare-b-radius", kb.Home)
		b.shows("#compare-answer", "do not clash", "B(12, 4) shows", "out B(12, 0)", "B lies inside A")

		b.click("#tab-explore")
		b.press("#view canvas", kb.ArrowLeft+kb.Enter)
		if center := evaluate[string](b, `document.querySelector("#explore-name").value`); !slices.Contains([]string{"7", "11", "13", "17"}, center) {
			b.Errorf("the arrow key moved from the middle to %q", center)
		}
		b.shows("#reason", "needs at least 4 examples", "✕")
		evaluate[bool](b, `document.querySelector("#obstacle-view [data-drawn]").isConnected`)
		b.shows("#sizes", "examples in all")
	})
}

// driveEveryBall compares the page's own search and learner with Go's, under every name of every ball.
func driveEveryBall(b *tab) {
	g := testclass.RandomGraph(rand.New(rand.NewPCG(3, 3)), 14, 0.16)
	listed := []concept.ID{{Index: 0, Radius: 1}, {Index: 0, Radius: 30}, {Index: 5, Radius: 2}, {Index: 6, Radius: 0}}
	for i, class := range []*concept.Class{
		concept.AllBalls(g), testclass.Must(concept.BallsOfRadii(g, 1, 2)), testclass.Must(concept.ListedBalls(g, listed)),
	} {
		s := solved(b, class, nonclash.Options{Signed: i == 1})
		b.visit(s, func() {
			seen := evaluate[[][]string](b, `JSON.parse(document.querySelector("#data").textContent).elements.flatMap((name) => {
				const [field, slider] = document.querySelectorAll("#explore input");
				field.value = name;
				field.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"}));
				return Array.from({length: +slider.max + 1}, (_, step) => {
					slider.value = step;
					slider.dispatchEvent(new Event("input"));
					return [field.value, ...[...document.querySelectorAll("#explore output, #explore .chip")].map((e) => e.textContent)];
				});
			})`)
			taught, reached := learner.New(class, s.Map), map[int32]bool{}
			for _, ball := range seen {
				name := concept.Name{Center: ball[0]}
				_, _ = fmt.Sscan(ball[1], &name.Radius)
				lesson, _ := taught.Find(testclass.Must(class.Lookup(name)))
				want := slices.Concat(ball[:2], explain.Examples(class, s.Unknowns, name, s.Map[lesson]))
				reached[lesson] = true
				if !slices.Equal(ball, want) {
					b.Errorf("the page shows %q, want %q", ball, want)
				}
			}
			if len(reached) != len(s.Map) {
				b.Errorf("the controls reach %d of %d balls", len(reached), len(s.Map))
			}
		})
	}
}

func driveTable(b *tab) {
	input := testclass.Must(format.ReadFile(b.ctx, filepath.Join(testenv.Root(b), "examples", "pizzas.csv"), format.Options{}))
	s := solved(b, input.Class, nonclash.Options{})
	b.visit(s, func() {
		b.press("#search", "REG")
		b.shows("#found", "1 of 12")
		b.click(`[role="rowheader"]`)
		b.shows("#explore-answer", "Regina is taught by", "ham", "mushroom", "Funghi", "Prosciutto")
		if marked := evaluate[int](b, `document.querySelectorAll('[role="gridcell"].positive').length`); marked != 2 {
			b.Errorf("%d of Regina's cells are marked as examples, want 2", marked)
		}
		b.press("#search", "olive")
		b.shows("#found", "4 of 12")
		b.press("#search", kb.Backspace)
		b.press("#grid", kb.End+kb.ArrowUp+kb.ArrowUp+kb.Enter)
		b.shows("#explore-answer", "Diavola is taught by")

		b.click("#tab-learn")
		b.click(`[role="columnheader"][title="ham"]`)
		b.click(`[role="columnheader"][title="mushroom"]`)
		b.shows("#learn-answer", "answers Regina")
		b.shows("#found", "2 of 12")
		b.press("#learn-name", "salami"+kb.Enter)
		b.shows("#learn-answer", "No concept fits")
		b.press("#learn-name", "pineapple"+kb.Enter)
		b.shows("#learn", "No such name")
	})
	b.visit(solved(b, input.Class, nonclash.Options{Signed: true}), func() {
		b.click("#tab-learn")
		b.click(`[role="columnheader"][title="mozzarella"]`)
		b.click(`[role="columnheader"][title="mozzarella"]`)
		b.shows("#sample", "not mozzarella")
		b.shows("#grid", "Marinara")
		b.shows("#found", "1 of 12")
	})
}

func driveUnknownCells(b *tab) {
	b.visit(moths(b), func() {
		b.shows("header", "1 doubt about the input")
		b.shows("#doubts", hostileNames[1])
		b.press("#explore-name", "Comet"+kb.Enter)
		b.shows("#explore .chip", "eyespots unknown")
		evaluate[bool](b, `document.querySelector('[aria-label="eyespots: unknown, an example"]').isConnected`)
		b.press("#explore-name", "Emperor"+kb.Enter)
		b.shows("#explore .chip", "not eyespots")

		b.click("#tab-compare")
		b.press("#compare-a-name", "Luna"+kb.Enter)
		b.press("#compare-b-name", "Comet"+kb.Enter)
		b.shows("#compare-answer", "Only an unknown cell parts them", "Nothing is known to be only in A")

		b.click("#tab-learn")
		b.click(`[role="columnheader"][title="eyespots"]`)
		b.shows("#learn-answer", "answers Luna", "may fit Comet")
	})
}

func driveLongTable(b *tab) {
	class := testclass.Sets(600, 600, func(set, element int) bool { return set == element })
	b.visit(solved(b, class, nonclash.Options{}), func() {
		b.press("#grid", kb.End+kb.Enter)
		b.shows("#explore-answer", class.Sets()[599].Name+" is taught by")
		if cells := evaluate[int](b, `document.querySelectorAll('[role="gridcell"]').length`); cells == 0 || cells > 2000 {
			b.Errorf("the grid holds %d cells", cells)
		}
	})
}

func driveHostileNames(b *tab) {
	b.do(chromedp.EmulateViewport(340, 700))
	for _, class := range []*concept.Class{hostileGraph(), hostileSets()} {
		b.visit(solved(b, class, nonclash.Options{}), func() {
			b.shows("header", hostileNames[0])
			b.click("#tab-learn")
			b.press("#learn-name", "onerror"+kb.Enter)
			b.press("#learn-name", "alert(1)</"+kb.Enter)
			b.shows("#sample", hostileNames[:2]...)
			if n := evaluate[int](b, `document.querySelectorAll("script, img").length`); n != 2 {
				b.Errorf("the page has %d scripts and images, want its own 2", n)
			}
			if extra := evaluate[int](b, `document.documentElement.scrollWidth - document.documentElement.clientWidth`); extra > 0 {
				b.Errorf("the page is %d pixels wider than the screen", extra)
			}
		})
	}
}
