// Package apply makes the class that a plan describes. It guesses nothing: where the rows do not
// fit the plan, it fails.
package apply

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

// A coded cell is an element, or one of these.
const (
	noElement   = -1
	unknownCell = -2
	firstList   = -3 // and below: several elements, in coder.lists
)

// A coder turns the features of one table into elements.
type coder struct {
	src   *source.Source
	plan  *plan.Plan
	words cell.Vocabulary
	view  plan.View
	class *build.Class

	code    []int32 // by value, in the current feature
	lists   [][]int32
	slots   map[string]int32 // the elements that slots share
	cells   Cells
	byValue int // yes/no features that have an element for no as well
}

// Table makes the class in which each concept has the elements of its cells. It overwrites the
// cells of the view.
func Table(src *source.Source, p *plan.Plan, vocabulary cell.Vocabulary, view plan.View) (build.Result, *Cells) {
	c := &coder{src: src, plan: p, words: vocabulary, view: view, class: build.NewClass(src)}
	c.code, c.slots = make([]int32, len(view.Texts)), map[string]int32{}
	for i := range view.Features {
		src.Step()
		c.codeFeature(&view.Features[i], p.Features[i])
		src.CheckVertices(c.class.Elements.Len(), "elements")
	}
	for r, name := range view.Concepts {
		c.class.AddSet(name)
		for i := range view.Features {
			code := view.Features[i].Cells[r]
			if code >= 0 {
				c.class.AddMember(code)
			} else if code <= firstList {
				for _, element := range c.lists[firstList-code] {
					c.class.AddMember(element)
				}
			}
		}
	}
	noteUnknown(src, c.cells.Unknown)
	if c.byValue > 0 {
		src.Notef("an element each for yes and no in %s with missing cells", words.Count(c.byValue, "column"))
	}
	return c.class.Finish(), new(c.cells)
}

func noteUnknown(src *source.Source, cells int) {
	if cells > 0 {
		src.Notef("no element for %s", words.Count(cells, "missing cell"))
	}
}

// codeFeature adds the elements of a feature, and replaces each of its cells by a code.
func (c *coder) codeFeature(column *rows.Column, feature plan.Feature) {
	first := int32(c.class.Elements.Len())
	known := make([]int32, 0, len(column.Values))
	hasUnknown := false
	for _, v := range column.Values {
		text := c.view.Texts[v]
		c.code[v] = noElement
		if feature.Reading.IsUnknown(c.words, text) {
			c.code[v], hasUnknown = unknownCell, true
		} else if c.words.IsKnown(text) || feature.Reading == plan.Ticks {
			known = append(known, v)
		}
	}
	switch reading := feature.Reading; {
	case reading.IsYesNo() && !hasUnknown:
		c.codeYes(column, reading, known)
	case reading.IsYesNo():
		c.codeYesAndNo(column, reading, known)
	case reading == plan.Ranges:
		c.codeRanges(column, feature.Limits, known)
	default:
		c.codeValues(column, reading, known)
	}
	s := span{name: column.Name, reading: feature.Reading, first: first, end: int32(c.class.Elements.Len()), yes: first}
	if feature.Reading.IsYesNo() && hasUnknown {
		s.yes = c.yesElement(known)
	}
	c.cells.spans = append(c.cells.spans, s)
	for r, v := range column.Cells {
		column.Cells[r] = c.code[v]
	}
	if hasUnknown {
		c.cells.add(first, int32(c.class.Elements.Len()), column.Cells)
	}
}

// yesElement returns the element that says yes in a yes/no feature with an element for each answer, or noElement.
func (c *coder) yesElement(known []int32) int32 {
	for _, v := range known {
		text := c.view.Texts[v]
		if _, yes := c.words.Answer(text); yes || slices.Contains(c.words.Yes, text) {
			return c.code[v]
		}
	}
	return noElement
}

func (c *coder) saysYes(column *rows.Column, reading plan.Reading, text string) bool {
	if reading == plan.GivenYes {
		return slices.Contains(c.words.Yes, text)
	}
	families, yes := c.words.Answer(text)
	if families == 0 && text != "" {
		c.src.FailFile("column %s is yes/no, but holds %s", lex.Quote(column.Name), lex.Quote(text))
	}
	return yes
}

// codeYes gives one element, named as the feature, to the cells that say yes.
func (c *coder) codeYes(column *rows.Column, reading plan.Reading, known []int32) {
	element := c.class.AddElement(column.Name)
	for _, v := range known {
		if c.saysYes(column, reading, c.view.Texts[v]) {
			c.code[v] = element
		}
	}
}

// codeYesAndNo gives each answer an element, named by its first spelling.
func (c *coder) codeYesAndNo(column *rows.Column, reading plan.Reading, known []int32) {
	c.byValue++
	if reading != plan.GivenYes && len(known) > 0 && c.areNumbers(known) {
		c.codeValues(column, reading, known)
		return
	}
	elements := map[bool]int32{}
	for _, v := range known {
		text := c.view.Texts[v]
		yes := c.saysYes(column, reading, text)
		if _, exists := elements[yes]; !exists {
			elements[yes] = c.class.AddElement(column.Name + "=" + cmp.Or(strings.ToLower(text), "no"))
		}
		c.code[v] = elements[yes]
	}
}

func (c *coder) areNumbers(values []int32) bool {
	return !slices.ContainsFunc(values, func(v int32) bool { return !lex.IsNumber(c.view.Texts[v]) })
}

// codeValues gives each value an element. The spellings of one number share it.
func (c *coder) codeValues(column *rows.Column, reading plan.Reading, known []int32) {
	isNumeric := c.areNumbers(known)
	isRespelt := func(v int32) bool { return isNumeric && c.words.NumberName(c.view.Texts[v]) != c.view.Texts[v] }
	if reading == plan.Slot || reading == plan.List || c.plan.Split != "" || slices.ContainsFunc(known, isRespelt) {
		c.codeSharedValues(column, reading, known, isNumeric)
		return
	}
	for _, v := range known {
		c.src.Step()
		c.code[v] = c.class.AddElement(column.Name + "=" + c.view.Texts[v])
	}
}

// codeSharedValues is codeValues where different cells may hold the same value.
func (c *coder) codeSharedValues(column *rows.Column, reading plan.Reading, known []int32, isNumeric bool) {
	prefix, elements := column.Name+"=", make(map[string]int32, len(known))
	if reading == plan.Slot {
		prefix, elements = "", c.slots
	} else if reading == plan.List && len(c.view.Features) == 1 {
		prefix = ""
	}
	elementOf := func(value string) int32 {
		if reading == plan.Slot {
			value = c.words.WholeName(value)
		} else if isNumeric && (c.plan.Split == "" || lex.IsNumber(value)) {
			value = c.words.NumberName(value)
		}
		element, exists := elements[value]
		if !exists {
			element = c.class.AddElement(prefix + value)
			elements[value] = element
		}
		return element
	}
	for _, v := range known {
		c.src.Step()
		values, areSeveral := c.valuesIn(c.view.Texts[v], reading)
		if !areSeveral {
			c.code[v] = elementOf(c.view.Texts[v])
			continue
		}
		list := make([]int32, len(values))
		for i, value := range values {
			list[i] = elementOf(value)
		}
		c.code[v] = firstList - int32(len(c.lists))
		c.lists = append(c.lists, list)
	}
}

// valuesIn returns the values of a cell, if the plan lets it hold several.
func (c *coder) valuesIn(text string, reading plan.Reading) (values []string, areSeveral bool) {
	switch {
	case reading == plan.List:
		return cell.Literal(c.src, text)
	case c.plan.Split != "":
		return c.words.Split(c.src, text, c.plan.Split), true
	}
	return nil, false
}

// codeRanges gives an element to each range that holds some cell. A limit belongs to the range above it.
func (c *coder) codeRanges(column *rows.Column, limits []float64, known []int32) {
	inRange := make([][]int32, len(limits)+1)
	for _, v := range known {
		i, isLimit := slices.BinarySearch(limits, plan.Measure(c.src, column, c.view.Texts[v]))
		if isLimit {
			i++
		}
		inRange[i] = append(inRange[i], v)
	}
	for i, values := range inRange {
		if len(values) == 0 {
			continue
		}
		element := c.class.AddElement(column.Name + " " + rangeName(limits, i))
		for _, v := range values {
			c.code[v] = element
		}
	}
}

func rangeName(limits []float64, i int) string {
	switch i {
	case 0:
		return "under " + cell.FormatNumber(limits[0])
	case len(limits):
		return cell.FormatNumber(limits[i-1]) + " or more"
	}
	return cell.FormatNumber(limits[i-1]) + " to " + cell.FormatNumber(limits[i])
}
