package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words"
)

// A feature is a column of a table, on its way to becoming elements.
type feature struct {
	name  string
	cells []int32
}

func isMissingMark(cell string) bool {
	switch cell {
	case "?", "NA", "na", "N/A", "n/a", "NaN", "nan", "NULL", "null", "<NA>", `\N`,
		"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!":
		return true
	}
	return false
}

// The families of answers. A yes/no column keeps to one, so that x and y stay two values.
const (
	digitAnswers = iota + 1
	truthAnswers
	wordAnswers
	crossAnswers
)

// answer returns the family of a cell that says yes or no, or 0.
func answer(cell string) (family int, yes bool) {
	if value, ok := lex.ParseNumber(cell); ok {
		if (value == 0 || value == 1) && (len(cell) == 1 || strings.ContainsAny(cell, ".,")) {
			return digitAnswers, value == 1
		}
		return 0, false
	}
	switch {
	case lex.OneOf(cell, "true", "false"):
		return truthAnswers, lex.OneOf(cell, "true")
	case lex.OneOf(cell, "yes", "y", "no", "n"):
		return wordAnswers, cell[0]|0x20 == 'y'
	case lex.OneOf(cell, "x", "×", "✓", "✔"):
		return crossAnswers, true
	}
	return 0, false
}

// yesNoFamily returns the family of answers to which all cells belong, or 0.
func yesNoFamily(cells []string) (family int) {
	for i, cell := range cells {
		f, _ := answer(cell)
		if f == 0 || i > 0 && f != family {
			return 0
		}
		family = f
	}
	return family
}

// A featureCoder turns the columns of one table into elements.
type featureCoder struct {
	*table
	list    *build.Class
	counts  []int   // by value, in the current column
	element []int32 // by value, in the current column, or -1

	missing                     int
	measurements, mixed, casing []string // columns to warn about
}

// setFeatures makes the class in which each row has the elements of its cells.
func (p *reading) setFeatures(t *table, features []feature, rowNames []string) {
	coder := featureCoder{table: t, list: build.NewClass(p.Source), counts: make([]int, t.values.Len()), element: make([]int32, t.values.Len())}
	for _, f := range features {
		p.CheckContext()
		coder.code(f)
		p.CheckVertices(coder.list.Elements.Len(), "elements")
	}
	for r, name := range rowNames {
		coder.list.AddSet(name)
		for _, f := range features {
			if f.cells[r] >= 0 {
				coder.list.AddMember(f.cells[r])
			}
		}
	}
	if coder.missing > 0 {
		p.Notef("no element for %s", words.Count(coder.missing, "missing cell"))
	}
	p.warnAboutColumns(coder.measurements, "measurements or ids, which make rows trivially unique; bin them, or use --drop or --names")
	p.warnAboutColumns(coder.mixed, "several kinds of yes and no, each of which is taken as a value of its own")
	p.warnAboutColumns(coder.casing, "values that differ only in case, and are kept apart")
	p.Result = coder.list.Finish()
}

func (p *reading) warnAboutColumns(names []string, content string) {
	const most = 5
	shown := make([]string, min(len(names), most))
	for i := range shown {
		shown[i] = lex.Quote(names[i])
	}
	switch list := strings.Join(shown, ", "); {
	case len(names) == 1:
		p.Warnf("column %s holds %s", list, content)
	case len(names) > most:
		p.Warnf("columns %s and %d more hold %s", list, len(names)-most, content)
	case len(names) > 1:
		p.Warnf("columns %s hold %s", list, content)
	}
}

// code replaces each cell of a column by its element, or by -1.
func (c *featureCoder) code(f feature) {
	var seen, present []int32
	var texts []string
	for _, v := range f.cells {
		if c.counts[v]++; c.counts[v] == 1 {
			seen = append(seen, v)
		}
	}
	blank, blanks, marked := int32(-1), 0, 0
	for _, v := range seen {
		switch text := c.values.Names()[v]; {
		case text == "":
			blank, blanks = v, c.counts[v]
		case c.isMissing(text):
			marked += c.counts[v]
		default:
			present, texts = append(present, v), append(texts, text)
		}
		c.counts[v], c.element[v] = 0, -1
	}
	family := yesNoFamily(texts)
	// A blank means no only where nothing else does.
	blankIsNo := family != 0 && all(texts, func(text string) bool { _, yes := answer(text); return yes }) || len(texts)+marked == 0
	if marked == 0 && (blankIsNo || family != 0 && blanks == 0) {
		element := c.list.AddElement(f.name)
		for i, v := range present {
			if _, yes := answer(texts[i]); yes {
				c.element[v] = element
			}
		}
	} else {
		c.codeByValue(f, present, texts, family)
		if c.missing += marked; family == crossAnswers && blanks > 0 {
			c.element[blank] = c.list.AddElement(f.name + "=no")
		} else {
			c.missing += blanks
		}
	}
	for r, v := range f.cells {
		f.cells[r] = c.element[v]
	}
}

// codeByValue gives each value an element. Spellings of one answer or of one number share it.
func (c *featureCoder) codeByValue(f feature, present []int32, texts []string, family int) {
	numeric, fractional := all(texts, lex.IsNumber), false
	elements, folded := map[string]int32{}, map[string]bool{}
	for i, text := range texts {
		key := text
		if numeric && strings.ContainsAny(text[1:], ".,+-") || numeric && text[0] == '.' {
			value, _ := lex.ParseNumber(text)
			text = strconv.FormatFloat(value, 'g', 15, 64)
			key, fractional = text, fractional || strings.Contains(text, ".")
		} else if _, yes := answer(text); family > digitAnswers {
			text, key = strings.ToLower(text), strconv.FormatBool(yes)
		}
		element, ok := elements[key]
		if !ok {
			element = c.list.AddElement(f.name + "=" + text)
			elements[key], folded[strings.ToLower(key)] = element, true
		}
		c.element[present[i]] = element
	}
	n, rows := len(elements), len(f.cells)
	switch {
	case numeric && (n > 20 || fractional && (n > 10 || n > 2 && 2*n > rows) || n > 3 && 3*n > 2*rows), n > 10 && 10*n > 9*rows,
		n > 2 && n == rows && isNameHeading(f.name):
		c.measurements = append(c.measurements, f.name)
	case family == 0 && n > 2 && !slices.ContainsFunc(texts, func(text string) bool { f, _ := answer(text); return f == 0 }):
		c.mixed = append(c.mixed, f.name)
	case len(folded) < n && len(texts[0]) > 1:
		c.casing = append(c.casing, f.name)
	}
}
