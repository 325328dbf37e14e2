package guess

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strconv"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// cutIntoRanges obeys --bin. A flag for one column overrules the one for all measurements.
func (g *guesser) cutIntoRanges(p *plan.Plan, view plan.View, headings *plan.Headings) {
	chosen := map[int]plan.Bin{}
	var general plan.Bin
	for _, bin := range g.flags.ParsedBins() {
		if bin.Column == "" {
			general = bin
			continue
		}
		for _, i := range view.FindFeatures(headings, bin.Column) {
			chosen[i] = bin
		}
	}
	cutsSome := false
	for i := range p.Features {
		bin, isChosen := chosen[i]
		if !isChosen && (general.Ranges == 0 || p.Features[i].Reading != plan.Measurement) {
			continue
		}
		g.src.CheckContext()
		cutsSome = true
		limits := bin.Limits
		if limits == nil {
			limits = equalCountLimits(g.numbers(view, &view.Features[i]), cmp.Or(bin.Ranges, general.Ranges))
		}
		if len(limits) == 0 {
			g.src.Warnf("column %s has too few different numbers to be cut", lex.Quote(view.Features[i].Name))
			continue
		}
		p.Features[i] = plan.Feature{Reading: plan.Ranges, Limits: limits}
	}
	if general.Ranges > 0 && !cutsSome {
		g.src.Warnf("no column looks like measurements; to cut one all the same, give --bin COLUMN=%d", general.Ranges)
	}
}

// numbers returns the known cells of a feature, in order of size.
func (g *guesser) numbers(view plan.View, feature *rows.Column) []float64 {
	numbers := make([]float64, 0, len(feature.Cells))
	for _, v := range feature.Cells {
		if text := view.Texts[v]; g.words.IsKnown(text) {
			numbers = append(numbers, plan.Measure(g.src, feature, text))
		}
	}
	slices.Sort(numbers)
	return numbers
}

// equalCountLimits cuts sorted numbers into at most so many ranges of about equal counts. Equal
// numbers stay together, and what a long run of them leaves is shared among the later ranges.
func equalCountLimits(sorted []float64, ranges int) (limits []float64) {
	for left := min(ranges, len(sorted)); left > 1 && len(sorted) > 1; left-- {
		ideal := min(max((len(sorted)+left/2)/left, 1), len(sorted)-1)
		runStart := sort.SearchFloat64s(sorted, sorted[ideal])
		runEnd := sort.Search(len(sorted), func(i int) bool { return sorted[i] > sorted[ideal] })
		cut := runStart
		if runStart == 0 || runEnd < len(sorted) && runEnd-ideal < ideal-runStart {
			cut = runEnd
		}
		if cut == len(sorted) {
			break
		}
		limits = append(limits, roundestAbove(sorted[cut-1], sorted[cut]))
		sorted = sorted[cut:]
	}
	return limits
}

// roundestAbove returns a number with few digits that is more than low and no more than high.
func roundestAbove(low, high float64) float64 {
	const mostDigits = 15
	if low < 0 && high >= 0 {
		return 0
	}
	magnitude := math.Floor(math.Log10(max(math.Abs(low), math.Abs(high))))
	for digits := range mostDigits {
		step := math.Pow(10, magnitude-float64(digits))
		// Spelling the multiple and reading it back undoes the error of the product.
		round, _ := strconv.ParseFloat(cell.FormatNumber((math.Floor(low/step+1e-9)+1)*step), 64)
		if low < round && round <= high {
			return round
		}
	}
	return high
}
