package literal

import (
	"errors"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/io/source"
)

func newSource(t testing.TB, text string) *source.Source {
	src := source.New(t.Context(), "-", source.Limits{})
	src.Text = text
	return src
}

func TestCellsHaveOneSpelling(t *testing.T) {
	for text, want := range map[string]string{
		`[1, 2,]`:                       "(1, 2)",
		`(1,)`:                          "(1)",
		`( 'a',"b" )`:                   "(a, b)",
		`{10, 9, b, a, 9}`:              "{9, 10, a, b}",
		`frozenset({2, 1})`:             "{1, 2}",
		`set([2, 1])`:                   "{1, 2}",
		`set()`:                         "{}",
		`∅`:                             "{}",
		`{∅, {∅}}`:                      "{{{}}, {}}",
		"[[0. 1.]\n [1. 0.]]":           "((0, 1), (1, 0))",
		`array([1, 2], dtype=int8)`:     "(1, 2)",
		`[np.int64(3), np.str_('x')]`:   "(3, x)",
		`np.float64(3.0)`:               "3",
		`dict_keys(['a'])`:              "(a)",
		`{1->2, (3, 4) <-> 5, a--b}`:    "{((3, 4), 5), (1, 2), (a, b)}",
		`{0:[1], 'k': {'w': None}}`:     "{0: (1), k: {w: None}}",
		`{GO:1, #tag, a=b, -1}`:         "{#tag, -1, GO:1, a=b}",
		"[1, # one\n 2]":                "(1, 2)",
		`[f(x, y=2), B2(v)]`:            "(f(x, y=2), B2(v))",
		`['it\'s', "\xe9\u0141\n", '']`: "(it's, éŁ\n, \"\")",
		`[r'a\n', 'a\d', b'x']`:         `(a\n, a\d, x)`,
		`["\ud83d\ude00"]`:              "(😀)",

		`defaultdict(<class 'list'>, {1: [2]})`: "{1: (2)}",
	} {
		v, ok := Cell(newSource(t, ""), text)
		if !ok {
			t.Errorf("%s is no literal", text)
		} else if v.Name() != want {
			t.Errorf("%s is named %s, want %s", text, v.Name(), want)
		}
	}
}

func TestOtherCellsAreNoLiterals(t *testing.T) {
	for _, text := range []string{
		"", "word", "f(x)", "[1, 2", "[1)", "[1] [2]", "[a b, c]", "[a, b c]", "['a]", "{1: 2, 3}", "[1,,2]", "set(1, 2)",
	} {
		if v, ok := Cell(newSource(t, ""), text); ok {
			t.Errorf("%s is taken for %s", text, v.Name())
		}
	}
}

func TestValuesKeepTheirRolesAndLayout(t *testing.T) {
	p := NewParser(newSource(t, "# made by hand\nEdgeView([(1, '1')]);\n[1 2 ...]\n"))
	edges := p.Value()
	if edges.Role() != Graph || edges.Item(0).Identity() != `(1, "1")` || !p.SkipSeparator() {
		t.Errorf("got %s in the role %d", edges.Identity(), edges.Role())
	}
	row := p.Value()
	if _, shortened := row.Ellipsis(); !row.IsSpaced() || !shortened || p.More() {
		t.Errorf("got %s", row.Text())
	}
}

func TestNestingIsBounded(t *testing.T) {
	for _, opener := range []string{"[", "f(", "set(", "{1: ", "(1 -> "} {
		src := newSource(t, strings.Repeat(opener, 100_000))
		if err := src.Attempt(func() { NewParser(src).Value() }); !errors.Is(err, limit.ErrTooLarge) {
			t.Errorf("%s…: %v", opener, err)
		}
	}
}

// The text of each part of a literal, parsed by itself, has the items that the part has.
func FuzzLiteral(f *testing.F) {
	f.Add(`{1: [frozenset({'a\n', 2.0}), (3 -> 4)], ∅: array([[1 2]], dtype=f(x))}`)
	f.Fuzz(func(t *testing.T, text string) {
		src := newSource(t, "")
		v, ok := Cell(src, text)
		if !ok {
			return
		}
		_ = v.Identity()
		for item := range v.Items() {
			if again, ok := Cell(src, item.Text()); ok && item.IsCollection() && again.Len() != item.Len() {
				t.Fatalf("%s has %d items, and by itself %d", item.Text(), item.Len(), again.Len())
			}
		}
	})
}
