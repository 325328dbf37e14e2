package format

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/plain"
)

// readSetList reads a set a row: in the syntax of .sets files if it is that, and else as baskets.
func (p *reading) readSetList(s *sample) {
	asked := !p.detected && s.delimiter == ' ' && !strings.ContainsAny(p.Text, `"%`)
	listed := s.hasListColumn()
	if p.mayBePlain && !listed && (asked || p.isPlainSetList(s) || !p.isSpreadsheet() && s.mixesPlainSyntax()) {
		p.Options.Delimiter, p.Options.Skip, p.Next = plainSyntax, nil, 0
		p.Result = plain.ReadSets(p.Source)
		return
	}
	var header []string
	body := s
	if p.decideHeader(s, func() bool { return s.hasBasketHeader() || listed && s.headsListColumn() }) {
		header, _ = p.row(s.delimiter, nil)
		body = s.from(1)
	}
	width := len(slices.MaxFunc(s.rows, func(a, b []string) int { return len(a) - len(b) }))
	dropped := p.droppedColumns(header, width)
	names := p.namesColumn(header, width, func() int {
		first := body.column(0)
		if listed {
			return width - 2
		}
		if len(first) < 3 || distinct(first) < len(body.rows) || dropped[0] || overlap(body.values(0, 1), body.values(1, width)) > 0 {
			return -1
		}
		if header != nil && isNameHeading(header[0]) {
			return 0
		}
		if s.delimiter != ' ' {
			p.Warnf("each row starts with an element that no other row has; if those are names, give --names 1")
		}
		return -1
	})
	list := build.NewClass(p.Source)
	line, counted := 1, 0
	for row, ok := p.row(s.delimiter, nil); ok; row, ok = p.row(s.delimiter, row) {
		line, counted = line+strings.Count(p.Text[counted:p.At], "\n"), p.At
		if names >= 0 && cellAt(row, names) != "" {
			list.AddSet(row[names])
		} else {
			list.AddSet(strconv.Itoa(line))
		}
		for c, cell := range row {
			switch {
			case cell == "" || cell == "{}" || c == names || c < len(dropped) && dropped[c]:
			case listed:
				for _, item := range listItems(cell) {
					list.AddNamedMember(item)
				}
			default:
				list.AddNamedMember(cell)
			}
		}
	}
	p.Result = list.Finish()
}

// listItems splits a cell such as "milk, jam" or "['milk', 'jam']".
func listItems(cell string) (items []string) {
	for item := range strings.FieldsFuncSeq(strings.Trim(cell, "[]{}"), func(r rune) bool { return r == ',' || r == ';' || r == '|' }) {
		if item = strings.Trim(item, ` '"`); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// hasListColumn reports whether each row is one cell that lists items, after at most a name.
func (s *sample) hasListColumn() bool {
	last, body := s.width()-1, s.from(1)
	if last > 1 || s.share() < 1 || s.delimiter == ' ' || last == 1 && (distinct(s.column(0)) < len(s.rows) || body.overlapOfEnds() > 0) {
		return false
	}
	var items []string
	lengths := map[int]bool{}
	for _, cell := range body.column(last) {
		list := listItems(cell)
		if lex.IsNumber(cell) && s.delimiter != ',' { // a decimal comma
			list = []string{cell}
		}
		items, lengths[len(list)] = append(items, list...), true
	}
	return len(lengths) > 1 && 2*len(items) >= 3*len(body.rows) && 4*distinct(items) <= 3*len(items)
}

// headsListColumn reports whether the first row's last cell is one word that no list holds.
func (s *sample) headsListColumn() bool {
	last := len(s.rows[0]) - 1
	heading := s.rows[0][last]
	return len(listItems(heading)) == 1 && !slices.ContainsFunc(s.from(1).column(last), func(cell string) bool { return slices.Contains(listItems(cell), heading) })
}

// hasBasketHeader reports whether the first row is like "Item 1, Item 2", and unlike any basket.
func (s *sample) hasBasketHeader() bool {
	first, body := withoutPadding(s.rows[0]), s.from(1)
	items := body.values(0, math.MaxInt)
	if slices.ContainsFunc(first, func(cell string) bool { return items[cell] }) || len(body.rows) == 0 || s.delimiter == ' ' {
		return false
	}
	stem := strings.TrimRight(first[len(first)-1], "0123456789")
	likeHeading := func(row []string) bool { return strings.TrimRight(row[0], "0123456789") == stem }
	return isSeries(first) && !body.some(likeHeading) || lex.OneOf(squeezed(first[len(first)-1]), "items", "item", "products", "elements", "members")
}

func (p *reading) isSpreadsheet() bool {
	return lex.OneOf(p.Extension(), ".csv", ".tsv", ".xlsx") || p.Options.Sheet != ""
}

// isPlainSetList reports whether some rows are sets in braces, or most start with "name:".
func (p *reading) isPlainSetList(s *sample) bool {
	if p.isSpreadsheet() || s.delimiter != ' ' && s.delimiter != ',' {
		return false
	}
	named := 0
	for _, start := range s.starts {
		line, _, _ := strings.Cut(p.Text[start:], "\n")
		name, body, found := plain.CutSetName(lex.TrimBlanks(line))
		if strings.HasPrefix(lex.TrimBlanks(body), "{") {
			return true
		}
		if found && !strings.ContainsAny(name, `,"{`) {
			named++
		}
	}
	return 2*named > len(s.rows) && (s.delimiter == ' ' || s.yesNoShare() < 0.5)
}

// mixesPlainSyntax reports whether rows that are known to be sets have names before colons, or
// use both blanks and commas between elements.
func (s *sample) mixesPlainSyntax() bool {
	if s.delimiter != ' ' && s.delimiter != ',' {
		return false
	}
	return s.hasListsInCells() || s.some(func(row []string) bool {
		return strings.Contains(row[0], ":") && !strings.Contains(row[0], "://") || s.delimiter == ' ' && strings.Contains(strings.Join(row, ""), ",")
	})
}

// hasListsInCells reports whether most cells with blanks are lists such as "1 2", and not phrases
// such as "whole milk".
func (s *sample) hasListsInCells() bool {
	cells := s.values(0, math.MaxInt)
	phrases, lists := 0, 0
	for cell := range cells {
		if words := strings.Fields(cell); len(words) > 1 {
			if phrases++; all(words, func(word string) bool { return cells[word] || len(word) == 1 || lex.IsNumeral(word) }) {
				lists++
			}
		}
	}
	return 2*lists > phrases
}
