package plan

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// NoNames is the value of Flags.Names which says that no column names the rows.
const NoNames = "none"

// Overrule gives the columns that flags speak of their roles. It leaves those that --columns
// omits to the caller, since one of them may still name the rows: see IgnoreUnlisted.
func (p *Plan) Overrule(flags Flags, columns *Headings) {
	p.Roles = append(p.Roles, make([]Role, columns.width-len(p.Roles))...)
	assign := func(role Role, names ...string) {
		for _, name := range names {
			for _, c := range columns.Find(name) {
				p.Roles[c] = role
			}
		}
	}
	if !p.Transpose {
		assign(Data, flags.Slots...)
		assign(Data, flags.binnedColumns()...)
	}
	assign(Ignored, flags.Drop...)
	if len(flags.Pairs) > 0 {
		concepts, elements := columns.Find(flags.Pairs[0])[0], columns.Find(flags.Pairs[1])[0]
		if concepts == elements {
			columns.src.FailFile("--pairs needs two different columns")
		}
		p.Roles = slices.Repeat([]Role{Ignored}, len(p.Roles))
		p.Roles[concepts], p.Roles[elements] = Names, Elements
	}
	if flags.Names == "" {
		return
	}
	if c := p.Column(Names); c >= 0 {
		p.Roles[c] = Data
	}
	if flags.Names != NoNames {
		p.Roles[columns.Find(flags.Names)[0]] = Names
	}
}

// IgnoreUnlisted leaves out the columns that --columns omits, but for the one of names. It keeps
// those that it lists, whatever was guessed about them.
func (p *Plan) IgnoreUnlisted(flags Flags, columns *Headings) {
	if len(flags.Columns) == 0 {
		return
	}
	listed := make([]bool, len(p.Roles))
	for _, name := range flags.Columns {
		for _, c := range columns.Find(name) {
			listed[c] = true
		}
	}
	for c, role := range p.Roles {
		switch {
		case listed[c] && (role == RowNumbers || role == Totals):
			p.Roles[c] = Data
		case !listed[c] && (role == Undecided || role == Data):
			p.Roles[c] = Ignored
		}
	}
}

// Headings finds the columns that flags mean, and names columns for flags.
type Headings struct {
	src           *source.Source
	header        []string
	width         int
	exact, folded map[string][]int // made when first needed
}

// NewHeadings returns the headings of at least so many columns. The header may be nil.
func NewHeadings(src *source.Source, header []string, width int) *Headings {
	return &Headings{src: src, header: header, width: max(width, len(header))}
}

func (h *Headings) index() {
	if h.exact != nil {
		return
	}
	h.exact, h.folded = map[string][]int{}, map[string][]int{}
	for c, heading := range h.header {
		folded := strings.ToLower(heading)
		h.exact[heading] = append(h.exact[heading], c)
		h.folded[folded] = append(h.folded[folded], c)
	}
}

// Find returns the columns that a flag means: by heading, by position from 1, or by position
// after "#", which no heading overrides. It fails if there is none.
func (h *Headings) Find(name string) []int {
	digits, hasMark := strings.CutPrefix(name, "#")
	if !hasMark || !lex.IsNumeral(digits) {
		h.index()
		heading := lex.TrimBlanks(name)
		if columns := h.exact[heading]; columns != nil {
			return columns
		}
		if columns := h.folded[strings.ToLower(heading)]; columns != nil {
			return columns
		}
	}
	position, err := strconv.Atoi(digits)
	switch {
	case err == nil && position >= 1 && position <= h.width:
	case h.header == nil:
		h.src.FailFile("there is no column %s; without a header the columns are 1 to %d", lex.Quote(name), h.width)
	default:
		h.src.FailFile("there is no column %s among %s", lex.Quote(name), lex.Quote(strings.Join(h.header, ", ")))
	}
	return []int{position - 1}
}

// Name returns what a flag can call a column: its heading if that is plain and its own, and
// otherwise its position.
func (h *Headings) Name(c int) string {
	const longest = 40
	if c < len(h.header) {
		h.index()
		heading := h.header[c]
		isPlain := heading != "" && len(heading) <= longest && heading[0] != '#' && !strings.ContainsAny(heading, `,"`)
		if isPlain && isPrintable(heading) && heading != NoNames && len(h.exact[heading]) == 1 {
			return heading
		}
	}
	return "#" + strconv.Itoa(c+1)
}

// List returns the value of a flag that names columns, ready for a shell.
func (h *Headings) List(columns ...int) string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = h.Name(c)
	}
	return ForShell(strings.Join(names, ","))
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
}

// ForShell quotes a flag's value so that it can be pasted into a POSIX shell.
func ForShell(value string) string {
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-+.,:/@%", r)
	}
	if value != "" && !strings.ContainsFunc(value, isSpecial) {
		return value
	}
	if !isPrintable(value) {
		escaped := strings.Trim(strconv.Quote(value), `"`)
		return "$'" + strings.ReplaceAll(escaped, "'", `\'`) + "'"
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}

// FeatureHeadings returns the headings by which flags name the features of a view.
func (v View) FeatureHeadings(src *source.Source) *Headings {
	if !v.Transposed {
		return NewHeadings(src, v.Header, len(v.Columns))
	}
	names := make([]string, len(v.Features))
	for i := range names {
		names[i] = v.Features[i].Name
	}
	return NewHeadings(src, names, len(names))
}

// FindFeatures returns the features that a flag means, given the FeatureHeadings.
func (v View) FindFeatures(headings *Headings, name string) (features []int) {
	for _, position := range headings.Find(name) {
		i, found := slices.BinarySearchFunc(v.Features, position, func(f rows.Column, position int) int {
			return f.Position - position
		})
		if !found {
			headings.src.FailFile("column %s cannot be both a feature and left out or the names", lex.Quote(name))
		}
		features = append(features, i)
	}
	return features
}
