package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/words"
)

const (
	summaryRows     = 50
	obstacleColumns = 40
)

// header leads with the value and whether it is proved.
func (d *document) header(s *Source) {
	r, noun := s.Result, words.Noun(s.Class)
	value, class, status := fmt.Sprintf("%d–%d", r.Lower, r.Upper), "", "Not settled: both bounds are proved"
	headline := fmt.Sprintf("The hardest %s needs from %d to %d examples", noun, r.Lower, r.Upper)
	switch {
	case s.Map == nil:
		value, status = fmt.Sprintf("≥ %d", r.Lower), "Not settled: only the lower bound is proved"
		headline = fmt.Sprintf("Some %s needs at least %s", noun, words.Count(r.Lower, "example"))
	case r.Lower == r.Upper:
		value, class, status = strconv.Itoa(r.Upper), "proved", "✓ Proved optimal"
		headline = fmt.Sprintf("Every %s can be taught with at most %s", noun, words.Count(r.Upper, "example"))
	}
	if s.Map != nil && !s.MapChecked {
		class, status = "", "Not checked: the map is too large to verify here"
	}
	measure := "Positive non-clashing teaching dimension (NCTD+)"
	if r.Signed {
		measure = "Non-clashing teaching dimension (NCTD), with examples of both signs,"
	}
	d.add(`<header>
<div class="value">%s</div>
<div>
<h1>%s</h1>
<p><span class="status %s">%s</span>`, value, headline, class, status)
	if r.K != nil {
		d.add(`Asked whether the dimension is at most %d: <b>%s</b>.`, *r.K, r.Status)
	}
	d.add(`</p>
<p class="muted">%s of <b><bdi>%s</bdi></b>: %s.</p>
</div>
</header>`, measure, s.Title, s.describeClass())
}

func (s *Source) describeClass() string {
	if s.Map == nil {
		return words.Class(s.Class)
	}
	return words.Distinct(len(s.Map), words.Noun(s.Class)) + " among " + words.Class(s.Class)
}

// explorer writes the frame that the script fills.
func (d *document) explorer(s *Source) {
	legend := `<span><i class="key"></i>holds the element</span>`
	hints := [2]string{"Click a row to see its examples.", "Play the learner: click column names to show it examples."}
	if s.Class.Graph() != nil {
		legend = `<span><i class="key center"></i>centre</span><span class="one"><i class="key"></i>in the ball</span>` +
			`<span class="two"><i class="key a"></i>in A</span><span class="two"><i class="key b"></i>in B</span>` +
			`<span><i class="key outside"></i>outside</span>`
		hints = [2]string{"Click a vertex and slide the radius.", "Play the learner: click vertices to show it examples."}
	}
	legend += `<span><i class="key positive"></i>example</span>`
	if s.Result.Signed {
		legend += `<span><i class="key negative"></i>negative example</span>`
		hints[1] += " A second click makes one negative."
	}
	d.add(string(asset("explorer.html")), markup(legend), hints[0], hints[1])
}

func (d *document) summary(s *Source, why string) {
	d.add(`<section class="card" id="summary">
<h2>This page is a summary</h2>
<p>It is not interactive because %s.</p>`, why)
	if len(s.Map) > 0 {
		d.add(`<p>The commands <code>nonclash explain</code> and <code>nonclash learn</code> work at any size.</p>
<div class="scroll" tabindex="0"><table>
<caption>The first %d of %s.</caption>
<thead><tr><th scope="col">Concept</th><th scope="col">Examples</th></tr></thead><tbody>`,
			min(len(s.Map), summaryRows), words.Count(len(s.Map), "teaching set"))
		for _, lesson := range s.Map[:min(len(s.Map), summaryRows)] {
			d.add(`<tr><th scope="row"><bdi>%s</bdi></th><td>%s</td></tr>`, s.Class.Name(lesson.Concept), s.examplesOf(lesson))
		}
		d.add("</tbody></table></div>")
	}
	d.add("</section>")
}

func (s *Source) examplesOf(lesson concept.Lesson) string {
	if size(lesson) == 0 {
		return "no example"
	}
	return words.List(learner.Examples(lesson), "and", func(x learner.Example) string { return explain.ExampleName(s.Class, x) })
}

func (d *document) lowerBound(s *Source, reason *explain.Explanation, o *explain.Obstacle, interactive bool) {
	if s.Result.Lower == 0 {
		return
	}
	d.add(`<section class="card" id="reason">
<h2>Why fewer than %d cannot do</h2>
<p>%s</p>
<div class="obstacle">`, s.Result.Lower, strings.Join(reason.Sentences, " "))
	d.obstacleTable(s.Class, o)
	if interactive && s.Class.Graph() != nil {
		caption := "Each diamond is the centre of the row with its letter."
		if o.Outer != nil {
			caption = fmt.Sprintf("%s is filled. Each diamond rules out the rows with its letters (∗ for many).", s.Class.Name(*o.Outer))
		}
		d.add(`<figure><div id="obstacle-view"></div><figcaption class="legend">%s</figcaption></figure>`, caption)
	}
	d.add("</div>\n</section>")
}

func (d *document) obstacleTable(class *concept.Class, o *explain.Obstacle) {
	caption, cell := "● marks the elements that a row holds. Those that tell no rows apart are left out.", markup(`<td class="held">●</td>`)
	if o.Outer != nil {
		caption, cell = fmt.Sprintf("✕ marks the examples of %s that rule a row out.", class.Name(*o.Outer)), `<td class="out">✕</td>`
	}
	columns := o.Columns[:min(len(o.Columns), obstacleColumns)]
	if slices.ContainsFunc(columns, func(c explain.Column) bool { return len(c.Elements) > 1 }) {
		caption += " Elements that act alike share a column."
	}
	if o.GroupStarts != nil {
		caption += " The rows are the heaviest groups, with a line between them."
	} else if len(o.Rows) < len(o.Concepts) {
		caption += fmt.Sprintf(" These are the first %d of %s.", len(o.Rows), words.Count(len(o.Concepts), "row"))
	}
	if len(columns) < len(o.Columns) {
		caption += fmt.Sprintf(" %s did not fit.", words.Count(len(o.Columns)-len(columns), "further column"))
	}
	d.add(`<div class="scroll" tabindex="0"><table class="matrix">
<caption>%s</caption>
<thead><tr><th scope="col"><span class="unseen">Concept</span></th>`, caption)
	for _, column := range columns {
		name := class.ElementName(column.Elements[0])
		if len(column.Elements) > 1 {
			name += fmt.Sprintf(" (+%d)", len(column.Elements)-1)
		}
		d.add(`<th scope="col" title="%s"><bdi>%s</bdi></th>`, words.List(column.Elements, "and", class.ElementName), name)
	}
	d.add("</tr></thead><tbody>")
	for row := range o.Rows {
		var style, letter string
		if row > 0 && slices.Contains(o.GroupStarts, row) {
			style = "group"
		}
		if class.Graph() != nil {
			letter = rowLetter(row)
		}
		d.add(`<tr class="%s"><th scope="row"><b>%s</b><bdi>%s</bdi></th>`, style, letter, o.Concepts[row])
		for _, column := range columns {
			if column.Has(row) {
				d.WriteString(string(cell))
			} else {
				d.WriteString("<td></td>")
			}
		}
		d.add("</tr>")
	}
	d.add("</tbody></table></div>")
}

// rowLetter labels the rows a to z, then a′ to z′, and so on. Numbers would read as vertex names.
func rowLetter(row int) string { return string(rune('a'+row%26)) + strings.Repeat("′", row/26) }

func (d *document) histogram(s *Source) {
	if len(s.Map) == 0 {
		return
	}
	counts, total, noun := make([]int, s.Map.Dimension()+1), 0, words.Noun(s.Class)
	for _, lesson := range s.Map {
		counts[size(lesson)]++
		total += size(lesson)
	}
	d.add(`<section class="card" id="sizes">
<h2>How many examples the %ss need</h2>
<p>This map has %s in all, %.2f for each %s on average. <span class="muted"><code>nonclash solve --trim always</code> drops any that are not needed.</span></p>
<table class="histogram">
<thead><tr><th scope="col">examples</th><th scope="col">%ss</th><td></td></tr></thead><tbody>`,
		noun, words.Count(total, "example"), float64(total)/float64(len(s.Map)), noun, noun)
	most := float64(slices.Max(counts))
	for examples, n := range counts {
		if n > 0 {
			d.add(`<tr><th scope="row">%d</th><td>%s</td><td><svg aria-hidden="true"><rect width="%.1f%%" height="16" rx="3"/></svg></td></tr>`,
				examples, strconv.Itoa(n), max(0.4, 100*float64(n)/most))
		}
	}
	d.add("</tbody></table>\n</section>")
}
