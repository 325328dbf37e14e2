package plan

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// A result records the format, the delimiter, the header and so on as the flags that say them.
// These keys hold the rest of a plan.
const (
	syntaxKey   = "syntax"       // words for what is special about the text
	rolesKey    = "roles"        // a letter for each column; "nd11" is names and eleven of data
	featuresKey = "features"     // a letter for each feature, in the same way
	limitsKey   = "limits"       // those of each feature that is cut into ranges, as "10:100 2.5"
	skippedKey  = "skipped-rows" // counted from 1 at the header, without blank rows and comments
)

// Keys returns the keys under which a result records what no flag says about a plan.
func Keys() []string { return []string{syntaxKey, rolesKey, featuresKey, limitsKey, skippedKey} }

// A trait is a word of the syntax key, and the part of a plan that it stands for.
type trait struct {
	word string
	has  bool
	set  func()
}

func (p *Plan) traits() []trait {
	flag := func(word string, field *bool) trait { return trait{word, *field, func() { *field = true }} }
	comments := func(word string, rule rows.Comments) trait {
		return trait{word, p.Dialect.Comments == rule, func() { p.Dialect.Comments = rule }}
	}
	stray := func(word, mark string) trait {
		return trait{word, strings.Contains(p.StrayMarks, mark), func() { p.StrayMarks += mark }}
	}
	return []trait{
		comments("hash-rows", rows.UnlessJoined),
		comments("all-comments", rows.AllComments),
		comments("no-comments", rows.NoComments),
		flag("backslashes", &p.Dialect.Backslashes),
		flag("brackets", &p.Dialect.Brackets),
		flag("plain-spaces", &p.Dialect.PlainSpaces),
		flag("no-corner", &p.Dialect.LacksCorner),
		flag("blank-rows", &p.Body.BlankRows),
		flag("counts", &p.HeaderCounts),
		flag("two-sided", &p.TwoSided),
		stray("stray-blanks", " "),
		stray("stray-tabs", "\t"),
		stray("stray-commas", ","),
		stray("stray-semicolons", ";"),
		flag("lists", &p.Lists),
		flag("unknown-pads", &p.UnknownPads),
		flag("whole-numbers", &p.WholeNumbers),
	}
}

// Record returns the part of the plan that no flag says. It takes at most a byte a column.
func (p *Plan) Record() map[string]string {
	var syntax, limits, skipped []string
	for _, t := range p.traits() {
		if t.has {
			syntax = append(syntax, t.word)
		}
	}
	readings := make([]Reading, len(p.Features))
	for i, feature := range p.Features {
		readings[i] = feature.Reading
		if feature.Reading == Ranges {
			limits = append(limits, formatLimits(feature.Limits))
		}
	}
	for _, r := range p.Body.Skipped {
		skipped = append(skipped, strconv.Itoa(r+1))
	}
	record := map[string]string{}
	add := func(key, value string) {
		if value != "" {
			record[key] = value
		}
	}
	add(syntaxKey, strings.Join(syntax, " "))
	add(rolesKey, formatRuns(p.Roles))
	add(featuresKey, formatRuns(readings))
	add(limitsKey, strings.Join(limits, " "))
	add(skippedKey, strings.Join(skipped, " "))
	return record
}

// Restore undoes Record, for a file that has no more than so many columns or rows.
func (p *Plan) Restore(record map[string]string, most int) (err error) {
	if err := p.restoreSyntax(record[syntaxKey]); err != nil {
		return err
	}
	p.Roles, err = parseRuns[Role](record[rolesKey], most)
	if err != nil {
		return err
	}
	if len(p.Roles) == 0 {
		return fmt.Errorf("the key %q is missing", rolesKey)
	}
	for field := range strings.FieldsSeq(record[skippedKey]) {
		row, err := strconv.Atoi(field)
		above := p.Body.Skipped
		if err != nil || row < 1 || len(above) > 0 && row-1 <= above[len(above)-1] {
			return fmt.Errorf("the skipped row %q is out of order", field)
		}
		p.Body.Skipped = append(above, row-1)
	}
	return p.restoreFeatures(record[featuresKey], strings.Fields(record[limitsKey]), most)
}

func (p *Plan) restoreSyntax(text string) error {
	set := map[string]func(){}
	for _, t := range p.traits() {
		set[t.word] = t.set
	}
	for word := range strings.FieldsSeq(text) {
		if set[word] == nil {
			return fmt.Errorf("this release does not know the syntax %q", word)
		}
		set[word]()
	}
	return nil
}

func (p *Plan) restoreFeatures(text string, limits []string, most int) error {
	readings, err := parseRuns[Reading](text, most)
	if err != nil {
		return err
	}
	p.Features = make([]Feature, len(readings))
	for i, reading := range readings {
		p.Features[i].Reading = reading
		if reading != Ranges {
			continue
		}
		if len(limits) == 0 {
			return fmt.Errorf("feature %d lacks its limits", i+1)
		}
		p.Features[i].Limits, err = parseLimits(limits[0])
		if err != nil {
			return err
		}
		limits = limits[1:]
	}
	return nil
}

func formatLimits(limits []float64) string {
	texts := make([]string, len(limits))
	for i, limit := range limits {
		texts[i] = strconv.FormatFloat(limit, 'g', -1, 64)
	}
	return strings.Join(texts, ":")
}

// A letter is a Role or a Reading. One that does not exist has no name.
type letter interface {
	~byte
	String() string
}

// formatRuns writes each letter, and after it the length of its run if that is more than one.
func formatRuns[L letter](letters []L) string {
	var text []byte
	for start := 0; start < len(letters); {
		end := start + 1
		for end < len(letters) && letters[end] == letters[start] {
			end++
		}
		text = append(text, byte(letters[start]))
		if end-start > 1 {
			text = strconv.AppendInt(text, int64(end-start), 10)
		}
		start = end
	}
	return string(text)
}

func parseRuns[L letter](text string, most int) (letters []L, err error) {
	for text != "" {
		l := L(text[0])
		if l.String() == "" {
			return nil, fmt.Errorf("this release does not know the letter %q", text[0])
		}
		rest := strings.TrimLeft(text[1:], "0123456789")
		length := 1
		if digits := text[1 : len(text)-len(rest)]; digits != "" {
			length, err = strconv.Atoi(digits)
		}
		if err != nil || length > most-len(letters) {
			return nil, fmt.Errorf("it has more columns than the file can hold")
		}
		for range length {
			letters = append(letters, l)
		}
		text = rest
	}
	return letters, nil
}
