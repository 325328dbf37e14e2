package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/words"
)

// These keep a table to what a reader takes in.
const (
	summaryRows     = 50
	obstacleColumns = 40
)

// A verdict is what the page leads with.
type verdict struct {
	value, headline, status string
	style                   string // the class of the status in page.css
}

func (s *Source) verdict() verdict {
	r, noun := s.Result, s.nouns().Concept
	var v verdict
	switch {
	case s.Map == nil:
		v.value = fmt.Sprintf("≥ %d", r.Lower)
		v.headline = fmt.Sprintf("Some %s needs at least %s", noun, words.Count(r.Lower, "example"))
		v.status = "Not settled: only the lower bound is proved"
	case r.Lower == r.Upper:
		v.value = strconv.Itoa(r.Upper)
		v.headline = fmt.Sprintf("Every %s can be taught with at most %s", noun, words.Count(r.Upper, "example"))
		v.status, v.style = "✓ Proved optimal", "proved"
	default:
		v.value = fmt.Sprintf("%d–%d", r.Lower, r.Upper)
		v.headline = fmt.Sprintf("The hardest %s needs from %d to %d examples", noun, r.Lower, r.Upper)
		v.status = "Not settled: both bounds are proved"
	}
	if s.Map != nil && !s.MapChecked {
		v.status, v.style = "Not checked: the map is too large to verify here", ""
	}
	return v
}

// header leads with the value and whether it is proved.
func (d *document) header(s *Source) {
	r, v := s.Result, s.verdict()
	measure := "Positive non-clashing teaching dimension (NCTD+)"
	if r.Signed {
		measure = "Non-clashing teaching dimension (NCTD), with examples of both signs,"
	}
	d.add(`<header>
<div class="value">%s</div>
<div>
<h1>%s</h1>
<p><span class="status %s">%s</span>`, v.value, v.headline, v.style, v.status)
	if len(r.Doubts) > 0 {
		d.add(`<span class="status">%s about the input</span>`, words.Count(len(r.Doubts), "doubt"))
	}
	if r.K != nil {
		d.add(`Asked whether the dimension is at most %d: <b>%s</b>.`, *r.K, r.Status)
	}
	d.add(`</p>
<p class="muted">%s of <b><bdi>%s</bdi></b>: %s.</p>
</div>
</header>`, measure, s.Title, s.describeClass())
}

func (s *Source) describeClass() string {
	if rows := len(s.Class.Sets()); s.Features != nil {
		text := words.Count(rows, "row") + " and " + words.Count(len(s.Features), "column")
		if s.Map != nil && len(s.Map) < rows {
			text += fmt.Sprintf("; %d of the rows differ", len(s.Map))
		}
		if len(s.Features) > 0 {
			return text
		}
	}
	if s.Map == nil {
		return words.Class(s.Class)
	}
	return words.Distinct(len(s.Map), s.nouns().Concept) + " among " + words.Class(s.Class)
}

func (d *document) doubts(doubts []string) {
	if len(doubts) == 0 {
		return
	}
	d.add(`<section class="card" id="doubts">
<h2>This may not be the class that was meant</h2>
<ul>`)
	for _, doubt := range doubts {
		d.add(`<li>%s</li>`, doubt)
	}
	d.add("</ul>\n</section>")
}

// explorer writes the frame that the script fills.
func (d *document) explorer(s *Source) {
	legend := `<span><i class="key"></i>holds the ` + s.nouns().Element + `</span>`
	exploreHint := "Click a row to see its examples."
	learnHint := "Play the learner: click column names to show it examples."
	if s.Class.Graph() != nil {
		legend = `<span><i class="key center"></i>centre</span><span class="one"><i class="key"></i>in the ball</span>` +
			`<span class="two"><i class="key a"></i>in A</span><span class="two"><i class="key b"></i>in B</span>` +
			`<span><i class="key outside"></i>outside</span>`
		exploreHint = "Click a vertex and slide the radius."
		learnHint = "Play the learner: click vertices to show it examples."
	}
	legend += `<span><i class="key positive"></i>example</span>`
	if s.Result.Signed {
		legend += `<span><i class="key negative"></i>negative example</span>`
		learnHint += " A second click makes one negative."
	}
	if s.Unknowns.Any() {
		legend += `<span><b class="unknown">?</b> unknown, which counts as absent</span>`
	}
	d.add(string(asset("explorer.html")), markup(legend), exploreHint, s.nouns().Concept, learnHint)
}

func (d *document) summary(s *Source, why string) {
	d.add(`<section class="card" id="summary">
<h2>This page is a summary</h2>
<p>It is not interactive because %s.</p>`, why)
	if len(s.Map) > 0 {
		d.add(`<p>The commands <code>nonclash explain</code> and <code>nonclash learn</code> work at any size.</p>
<p class="muted">The first %d of %s:</p>
<div class="scroll" tabindex="0"><table>
<thead><tr><th scope="col">Name</th><th scope="col">Examples</th></tr></thead><tbody>`,
			min(len(s.Map), summaryRows), words.Count(len(s.Map), "teaching set"))
		for _, lesson := range s.Map[:min(len(s.Map), summaryRows)] {
			name := s.Class.Name(lesson.Concept)
			d.add(`<tr><th scope="row"><bdi>%s</bdi></th><td>%s</td></tr>`, name, s.examplesOf(lesson))
		}
		d.add("</tbody></table></div>")
	}
	d.add("</section>")
}

func (d *document) lowerBound(s *Source, reason *explain.Explanation, o *explain.Obstacle, interactive bool) {
	if s.Result.Lower == 0 {
		return
	}
	d.add(`<section class="card" id="reason">
<h2>Why fewer than %d cannot do</h2>
<p>%s</p>
<div class="obstacle">`, s.Result.Lower, strings.Join(reason.Sentences, " "))
	d.obstacleTable(s, o)
	if interactive && s.Class.Graph() != nil {
		caption := "Each diamond is the centre of the row with its letter."
		if o.Outer != nil {
			caption = fmt.Sprintf("%s is filled. Each diamond rules out the rows with its letters (%s for many).",
				s.Class.Name(*o.Outer), manyTags)
		}
		d.add(`<figure><div id="obstacle-view"></div><figcaption class="legend">%s</figcaption></figure>`, caption)
	}
	d.add("</div>\n</section>")
}

func (d *document) obstacleTable(s *Source, o *explain.Obstacle) {
	columns := o.Columns[:min(len(o.Columns), obstacleColumns)]
	d.add(`<div class="captioned"><div class="scroll" tabindex="0"><table class="matrix" aria-describedby="matrix-caption">
<thead><tr><th scope="col"><span class="unseen">Name</span></th>`)
	for _, column := range columns {
		name := s.Class.ElementName(column.Elements[0])
		if len(column.Elements) > 1 {
			name += fmt.Sprintf(" (+%d)", len(column.Elements)-1)
		}
		all := words.List(column.Elements, "and", s.Class.ElementName)
		d.add(`<th scope="col" title="%s"><bdi>%s</bdi></th>`, all, name)
	}
	d.add("</tr></thead><tbody>")
	for row := range o.Rows {
		var style, letter string
		if row > 0 && slices.Contains(o.GroupStarts, row) {
			style = "group"
		}
		if s.Class.Graph() != nil {
			letter = rowLetter(row)
		}
		d.add(`<tr class="%s"><th scope="row"><b>%s</b><bdi>%s</bdi></th>`, style, letter, o.Concepts[row])
		for _, column := range columns {
			d.WriteString(string(s.obstacleCell(o, row, column)))
		}
		d.add("</tr>")
	}
	// The caption stands outside, since a wide table would carry it out of view.
	d.add(`</tbody></table></div>
<p class="muted" id="matrix-caption">%s</p></div>`, s.obstacleCaption(o, columns))
}

func (s *Source) obstacleCell(o *explain.Obstacle, row int, column explain.Column) markup {
	unknown := s.Unknowns.Any() && slices.ContainsFunc(column.Elements, func(v int32) bool {
		return s.Unknowns.Has(o.Concepts[row], s.Class.ElementName(v))
	})
	rulesOut := column.Has(row) && o.Outer != nil
	switch {
	case rulesOut && unknown:
		return `<td class="out">?</td>`
	case rulesOut:
		return `<td class="out">✕</td>`
	case column.Has(row):
		return `<td class="held">●</td>`
	case unknown:
		return `<td class="unknown">?</td>`
	}
	return "<td></td>"
}

func (s *Source) obstacleCaption(o *explain.Obstacle, shown []explain.Column) string {
	element := s.nouns().Element
	caption := "● marks the " + element + "s that a row holds. Those that tell no rows apart are left out."
	if o.Outer != nil {
		caption = fmt.Sprintf("✕ marks the examples of %s that rule a row out.", s.Class.Name(*o.Outer))
	}
	if s.Unknowns.Any() {
		caption += " ? marks what is unknown, and counts as absent."
	}
	if slices.ContainsFunc(shown, func(c explain.Column) bool { return len(c.Elements) > 1 }) {
		caption += " The " + element + "s that act alike share a column."
	}
	if o.GroupStarts != nil {
		caption += " The rows are the heaviest groups, with a line between them."
	} else if len(o.Rows) < len(o.Concepts) {
		caption += fmt.Sprintf(" These are the first %d of %s.", len(o.Rows), words.Count(len(o.Concepts), "row"))
	}
	if len(shown) < len(o.Columns) {
		caption += fmt.Sprintf(" %s did not fit.", words.Count(len(o.Columns)-len(shown), "further column"))
	}
	return caption
}

// rowLetter labels the rows a to z, then a′ to z′, and so on. Numbers would read as vertex names.
func rowLetter(row int) string {
	const letters = 'z' - 'a' + 1
	return string(rune('a'+row%letters)) + strings.Repeat("′", row/letters)
}

func (d *document) histogram(s *Source) {
	if len(s.Map) == 0 {
		return
	}
	counts := make([]int, s.Map.Dimension()+1)
	total := 0
	for _, lesson := range s.Map {
		counts[size(lesson)]++
		total += size(lesson)
	}
	noun := s.nouns().Concept
	d.add(`<section class="card" id="sizes">
<h2>How many examples the %ss need</h2>
<p>This map has %s in all, %.2f for each %s on average.
<span class="muted"><code>nonclash solve --trim always</code> drops any that are not needed.</span></p>
<table class="histogram">
<thead><tr><th scope="col">examples</th><th scope="col">%ss</th><td></td></tr></thead><tbody>`,
		noun, words.Count(total, "example"), float64(total)/float64(len(s.Map)), noun, noun)
	const leastVisiblePercent = 0.4
	most := float64(slices.Max(counts))
	for examples, n := range counts {
		if n > 0 {
			d.add(`<tr><th scope="row">%d</th><td>%d</td>
<td><svg aria-hidden="true"><rect width="%.1f%%" height="16" rx="3"/></svg></td></tr>`,
				examples, n, max(leastVisiblePercent, 100*float64(n)/most))
		}
	}
	d.add("</tbody></table>\n</section>")
}
