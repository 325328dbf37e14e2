// Package brute tries every teaching map: Proposition 5 of Ganian, Khazaliya, Mc Inerney and
// Rocton (ICLR 2025), here for any class and for examples of both signs.
//
// It shares no code with the engine, so it serves as the oracle of the tests. It departs from
// the paper only in dropping a partial map as soon as a clash is certain.
package brute

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
)

// Dimension returns the non-clashing teaching dimension of a small class, for tests. It panics
// if the class is too large.
func Dimension(class *concept.Class, signed bool) int {
	m, err := Solve(context.Background(), class, signed)
	if err != nil {
		panic(err)
	}
	return m.Dimension()
}

// Solve returns a map of least dimension, or ErrTooLarge, or the context's error.
func Solve(ctx context.Context, class *concept.Class, signed bool) (concept.Map, error) {
	for k := 0; ; k++ {
		if m, err := Decide(ctx, class, signed, k); m != nil || err != nil {
			return m, err
		}
	}
}

// Decide returns a map of dimension at most k, or nil if there is none.
func Decide(ctx context.Context, class *concept.Class, signed bool, k int) (concept.Map, error) {
	concepts, err := Concepts(ctx, class)
	if err != nil {
		return nil, err
	}
	m := concept.Map{}
	if len(concepts) == 1 {
		return append(m, concept.Lesson{Concept: concepts[0].ID}), nil
	}
	// Components never clash when their teaching sets are positive and not empty. That takes
	// k ≥ 1: two components of one concept each have dimension 0 apart and 1 together.
	groups := [][]Concept{concepts}
	if !signed && k >= 1 {
		groups = components(concepts, class.Elements())
	}
	for _, group := range groups {
		options, err := listOptions(ctx, group, class.Elements(), signed, k)
		if err != nil {
			return nil, err
		}
		s := searcher{ctx, make([]int, len(group))}
		options = s.extend(options, indices(len(group)))
		if options == nil {
			return nil, ctx.Err()
		}
		for _, left := range options {
			m = append(m, left[0].lesson)
		}
	}
	return m, nil
}

func indices(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

// components splits the concepts into groups that share no element.
func components(concepts []Concept, elements int) [][]Concept {
	holders := make([][]int, elements)
	for i, c := range concepts {
		for _, v := range c.Members {
			holders[v] = append(holders[v], i)
		}
	}
	var groups [][]Concept
	placed := make([]bool, len(concepts))
	for start := range concepts {
		var group []Concept
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			if i := queue[0]; !placed[i] {
				placed[i] = true
				group = append(group, concepts[i])
				for _, v := range concepts[i].Members {
					queue, holders[v] = append(queue, holders[v]...), nil
				}
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups
}

// An option is a possible teaching set of a concept.
type option struct {
	lesson concept.Lesson
	fits   []bool // for each concept of the group
}

// listOptions returns, for each concept, all its teaching sets of k examples, or of all its
// examples if it has fewer. Smaller sets are never needed: padding makes no clash.
func listOptions(ctx context.Context, group []Concept, elements int, signed bool, k int) ([][]*option, error) {
	examples := make([][]int32, len(group))
	total := 0.0
	for i, c := range group {
		examples[i] = c.Members
		if signed {
			examples[i] = make([]int32, elements)
			for v := range examples[i] {
				examples[i][v] = int32(v)
			}
		}
		total += binomial(len(examples[i]), min(k, len(examples[i])))
	}
	if total > maxOptions || total*float64(len(group)) > maxFits {
		return nil, ErrTooLarge
	}

	options := make([][]*option, len(group))
	for i, c := range group {
		var choose func(lesson concept.Lesson, from []int32, count int)
		choose = func(lesson concept.Lesson, from []int32, count int) {
			if count == 0 {
				fits := make([]bool, len(group))
				for j, other := range group {
					fits[j] = other.fits(lesson)
				}
				options[i] = append(options[i], &option{lesson, fits})
				return
			}
			for at := 0; at+count <= len(from) && ctx.Err() == nil; at++ {
				longer := lesson
				if v := from[at]; c.Holds(v) {
					longer.Positive = append(slices.Clip(lesson.Positive), v)
				} else {
					longer.Negative = append(slices.Clip(lesson.Negative), v)
				}
				choose(longer, from[at+1:], count-1)
			}
		}
		choose(concept.Lesson{Concept: c.ID}, examples[i], min(k, len(examples[i])))
	}
	return options, ctx.Err()
}

func binomial(n, k int) float64 {
	count := 1.0
	for i := range min(k, n-k) {
		count *= float64(n-i) / float64(i+1)
	}
	return count
}

type searcher struct {
	ctx      context.Context
	failures []int // how often each concept ran out of options; only orders the search
}

// extend narrows the options to one for each concept, with no clash. It returns nil if that is
// impossible or the context has ended. Changed lists the concepts that have just lost options.
func (s searcher) extend(options [][]*option, changed []int) [][]*option {
	for s.dropClashing(options, changed) {
		c := -1
		for d, left := range options {
			if len(left) > 1 && (c < 0 || len(left)*(s.failures[c]+1) < len(options[c])*(s.failures[d]+1)) {
				c = d
			}
		}
		if c < 0 {
			return options
		}
		changed = []int{c}
		trial := slices.Clone(options)
		trial[c] = options[c][:1]
		if found := s.extend(trial, changed); found != nil {
			return found
		}
		options[c] = options[c][1:]
	}
	return nil
}

// dropClashing applies one rule until nothing changes: if every option of c fits d, then d
// must not take an option that fits c. It reports whether every concept has an option left.
func (s searcher) dropClashing(options [][]*option, changed []int) bool {
	for ; len(changed) > 0; changed = changed[1:] {
		if s.ctx.Err() != nil {
			return false
		}
		c := changed[0]
		fitsC := func(o *option) bool { return o.fits[c] }
		for d := range options {
			excludesD := func(o *option) bool { return !o.fits[d] }
			if d == c || slices.ContainsFunc(options[c], excludesD) || !slices.ContainsFunc(options[d], fitsC) {
				continue
			}
			options[d] = slices.DeleteFunc(slices.Clone(options[d]), fitsC)
			if len(options[d]) == 0 {
				s.failures[c]++
				s.failures[d]++
				return false
			}
			if !slices.Contains(changed, d) {
				changed = append(changed, d)
			}
		}
	}
	return true
}
