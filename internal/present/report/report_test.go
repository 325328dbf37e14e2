package report

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/internal/words"
)

func figureText(t *testing.T, s *Source, lessons concept.Map, extension string) string {
	t.Helper()
	var out bytes.Buffer
	figure, err := NewFigure(t.Context(), s, lessons)
	if err == nil {
		err = figure.Write(&out, extension)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// svgTexts parses an SVG file and returns what its text elements show.
func svgTexts(t *testing.T, svg string) map[string]bool {
	t.Helper()
	texts := map[string]bool{}
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			var text string
			err = decoder.DecodeElement(&text, &start)
			texts[strings.ReplaceAll(text, "\u00a0", " ")] = true
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestNamesStayTextInFigures(t *testing.T) {
	graphviz := func(t *testing.T, dot string) string {
		cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "dot"), "-Tsvg")
		cmd.Stdin = strings.NewReader(dot)
		return string(testclass.Must(cmd.Output()))
	}
	for _, class := range []*concept.Class{hostileGraph(), hostileSets()} {
		s := solved(t, class, nonclash.Options{})
		for _, extension := range []string{".svg", ".dot"} {
			t.Run(words.Noun(class)+extension, func(t *testing.T) {
				text := figureText(t, s, concept.Map{s.Featured()}, extension)
				if extension == ".dot" {
					text = graphviz(t, text)
				}
				shown := svgTexts(t, text)
				for _, name := range hostileNames {
					if !shown[words.Visible(name)] {
						t.Errorf("%q is not among %v", name, shown)
					}
				}
			})
		}
		if tex := figureText(t, s, s.Map, ".tex"); strings.Contains(tex, `\input`) || !strings.Contains(tex, `\textbackslash{}input\{x\}`) {
			t.Errorf("a name is not text in\n%s", tex)
		}
	}
}

func TestFiguresShowWhatIsUnknown(t *testing.T) {
	s := moths(t)
	for _, extension := range []string{".svg", ".tex", ".dot"} {
		text := figureText(t, s, s.Map[1:2], extension)
		marked := strings.Contains(text, ">?<") || strings.Contains(text, "{?}")
		if !marked || !strings.Contains(text, "Comet is taught by eyespots unknown") {
			t.Errorf("%s:\n%s", extension, text)
		}
	}
}

func TestTeXText(t *testing.T) {
	for name, want := range map[string]string{
		`50% of $a_b & #1`: `50\% of \$a\_b \& \#1`,
		`^^5c{~}`:          `\textasciicircum{}\textasciicircum{}5c\{\textasciitilde{}\}`,
		"a--b\n":           `a-\kern0pt{}-b\textbackslash{}n`,
		`<é|">`:            `\textless{}é\textbar{}\textquotedbl{}\textgreater{}`,
	} {
		if got := texText(name); got != want {
			t.Errorf("texText(%q) = %q, want %q", name, got, want)
		}
	}
}

// Every sort of class, down to those with one concept or none, must give a page and figures.
func TestEveryClassIsDrawn(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for i := range 80 {
		s := solved(t, testclass.Random(rng, 6), nonclash.Options{Signed: i%2 == 0})
		if summary, err := WritePage(t.Context(), io.Discard, s); err != nil || (summary != "") != (len(s.Map) == 0) {
			t.Fatalf("class %d: summary %q, error %v", i, summary, err)
		}
		if len(s.Map) == 0 {
			continue
		}
		examples := 0
		for _, lesson := range withEqualRows(s.Class, s.Map) {
			examples += len(lesson.Positive)
		}
		svg := figureText(t, s, s.Map, ".svg")
		svgTexts(t, svg)
		if got := strings.Count(svg, string(amber.css())); got != examples+1 {
			t.Errorf("class %d: %d diamonds for %d positive examples and the legend", i, got, examples)
		}
		if all := svg + figureText(t, s, s.Map, ".tex") + figureText(t, s, s.Map, ".dot"); strings.Contains(all, "NaN") ||
			strings.Contains(all, "Inf") || strings.Contains(all, "%!") {
			t.Fatalf("class %d: bad number in\n%s", i, all)
		}
	}
}

func TestPageLeadsWithWhatIsProved(t *testing.T) {
	for want, change := range map[string]func(*Source){
		"Proved optimal":         func(*Source) {},
		"both bounds are proved": func(s *Source) { s.Result.Upper++ },
		"only the lower bound":   func(s *Source) { s.Map = nil },
		"Not checked":            func(s *Source) { s.MapChecked = false },
	} {
		s := solved(t, concept.AllBalls(testclass.Cycle(5)), nonclash.Options{})
		change(s)
		var page strings.Builder
		testclass.Must(WritePage(t.Context(), &page, s))
		if !strings.Contains(page.String(), want) || want != "Proved optimal" && strings.Contains(page.String(), "Proved optimal") {
			t.Errorf("the page does not say just %q", want)
		}
	}
}

func TestLargeInputGetsASummary(t *testing.T) {
	var path graph.Builder
	for v := range maxElements {
		path.AddEdge(strconv.Itoa(v), strconv.Itoa(v+1))
	}
	balls := []concept.ID{{Index: 5, Radius: 1}, {Index: 5, Radius: 2}}
	s := solved(t, testclass.Must(concept.ListedBalls(path.Build(), balls)), nonclash.Options{})
	var page strings.Builder
	summary := testclass.Must(WritePage(t.Context(), &page, s))
	if !strings.Contains(summary, "50001 vertices") || !strings.Contains(page.String(), summary) ||
		strings.Contains(page.String(), "<script") {
		t.Errorf("summary %q in\n%s", summary, page.String())
	}
	if _, err := NewFigure(t.Context(), s, s.Map); err == nil {
		t.Error("the figure is not refused")
	}
}
