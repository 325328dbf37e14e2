package advise

import (
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/apply"
)

// Two rows that differ only in unknown cells may be one concept, and a map that tells them apart
// rests on what nobody knows. To find all such pairs takes quadratic time. So the rows are first
// grouped by their elements in the features that have no unknown cell, and pairs within a group
// are compared until a few are found or a budget of work, linear in the class, is spent.

const (
	pairsNamed   = 3
	leastBudget  = 1_000_000 // comparisons of elements, which take a few milliseconds
	budgetShares = 4         // of the members, one part is added to that
)

// UnknownCells doubts a class in which some rows differ only in unknown cells.
func UnknownCells(src *source.Source, class *concept.Class, cells *apply.Cells) {
	if cells.Unknown == 0 {
		return
	}
	s := pairSearch{src: src, sets: class.Sets(), budget: leastBudget}
	s.unknownIn = make([][]bool, class.Elements())
	for v := range s.unknownIn {
		s.unknownIn[v] = cells.Rows(int32(v))
	}
	for _, group := range s.groups() {
		s.search(group)
	}
	const advice = "--unknown drop-rows or --unknown drop-columns leaves such cells out"
	switch {
	case len(s.found) > 0:
		describe := func(pair [2]int) string {
			return lex.Quote(s.sets[pair[0]].Name) + " and " + lex.Quote(s.sets[pair[1]].Name)
		}
		var others []string
		for _, pair := range s.found[1:] {
			others = append(others, ", as do "+describe(pair))
		}
		src.Doubtf("rows %s differ only in unknown cells%s, so they may be one concept; %s",
			describe(s.found[0]), strings.Join(others, ""), advice)
	case s.budget < 0:
		src.Doubtf("there are too many rows with unknown cells to check whether some differ only in those; %s", advice)
	}
}

type pairSearch struct {
	src       *source.Source
	sets      []concept.Set
	unknownIn [][]bool // by element and row; nil for an element that is always known
	budget    int
	found     [][2]int
}

// groups returns the different rows, gathered by a hash of their elements that are always known.
func (s *pairSearch) groups() (groups [][]int) {
	const multiplier = 0x9e3779b97f4a7c15 // any large odd number
	groupOf, seen := map[uint64]int{}, map[uint64]bool{}
	for r, set := range s.sets {
		s.src.Step()
		s.budget += len(set.Members) / budgetShares
		var sure, whole uint64
		for _, v := range set.Members {
			whole = (whole ^ whole>>32 + uint64(v) + 1) * multiplier
			if s.unknownIn[v] == nil {
				sure = (sure ^ sure>>32 + uint64(v) + 1) * multiplier
			}
		}
		if seen[whole] {
			continue
		}
		seen[whole] = true
		if _, exists := groupOf[sure]; !exists {
			groupOf[sure] = len(groups)
			groups = append(groups, nil)
		}
		groups[groupOf[sure]] = append(groups[groupOf[sure]], r)
	}
	return groups
}

// search names each row in one pair at most as the later one, so that the pairs show more of the table.
func (s *pairSearch) search(group []int) {
	for i, b := range group {
		s.src.Step()
		for _, a := range group[:i] {
			if len(s.found) == pairsNamed || s.budget < 0 {
				return
			}
			if s.differOnlyInUnknown(a, b) {
				s.found = append(s.found, [2]int{a, b})
				break
			}
		}
	}
}

// differOnlyInUnknown reports whether each element that only one of two rows has is unknown for the other.
func (s *pairSearch) differOnlyInUnknown(a, b int) bool {
	ofA, ofB := s.sets[a].Members, s.sets[b].Members
	isUnknown := func(row int, v int32) bool { return s.unknownIn[v] != nil && s.unknownIn[v][row] }
	for len(ofA)+len(ofB) > 0 {
		s.budget--
		switch {
		case len(ofB) == 0 || len(ofA) > 0 && ofA[0] < ofB[0]:
			if !isUnknown(b, ofA[0]) {
				return false
			}
			ofA = ofA[1:]
		case len(ofA) == 0 || ofB[0] < ofA[0]:
			if !isUnknown(a, ofB[0]) {
				return false
			}
			ofB = ofB[1:]
		default:
			ofA, ofB = ofA[1:], ofB[1:]
		}
	}
	return true
}
