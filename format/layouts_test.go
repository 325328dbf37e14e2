package format_test

import (
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// A savedClass is a class on its way into a file: whether each row has each element.
type savedClass struct {
	rng             *rand.Rand
	names, elements []string
	has             [][]bool
}

func randomSavedClass(rng *rand.Rand) savedClass {
	shuffled := func(words string, n int) []string {
		all := strings.Fields(words)
		rng.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
		return all[:n]
	}
	c := savedClass{rng: rng}
	c.names = shuffled("cat cod eel fox owl bat hen ant elk yak #7 #f00 Zoë r2d2", 4+rng.IntN(9))
	c.elements = shuffled("fur fins tail wings eggs tame horns claws gills", 3+rng.IntN(6))
	density := 0.25 + rng.Float64()/2
	for range c.names {
		row := make([]bool, len(c.elements))
		for e := range row {
			row[e] = rng.Float64() < density
		}
		c.has = append(c.has, row)
	}
	return c
}

func (c savedClass) members(r int) (elements []string) {
	for e, has := range c.has[r] {
		if has {
			elements = append(elements, c.elements[e])
		}
	}
	return elements
}

func (c savedClass) isUnused(element string) bool {
	e := slices.Index(c.elements, element)
	return !slices.ContainsFunc(c.has, func(row []bool) bool { return row[e] })
}

// A layout is a table of cells, what reads it, and whether it keeps the names of rows and elements.
type layout struct {
	table                 [][]string
	flags                 []string
	namesRows, hasHeading bool
}

// wide has a column for each element, in some spelling, with the names anywhere or nowhere.
func (c savedClass) wide() layout {
	spellings := strings.Fields("1/0 1/-1 +1/-1 1.0/0.0 1.0/-1.0 1e+00/0e+00 T/F TRUE/FALSE yes/no Y/N " +
		"x/ x/- X/. ✓/✗ +/- WAHR/FALSCH oui/non ja/nein present/absent")
	yes, no, _ := strings.Cut(spellings[c.rng.IntN(len(spellings))], "/")
	l := layout{table: [][]string{slices.Clone(c.elements)}}
	l.hasHeading = c.rng.IntN(5) > 0
	l.namesRows = c.rng.IntN(4) > 0
	for _, row := range c.has {
		cells := slices.Repeat([]string{no}, len(row))
		for e, has := range row {
			if has {
				cells[e] = yes
			}
		}
		l.table = append(l.table, cells)
	}
	if l.namesRows {
		at := c.rng.IntN(2) * c.rng.IntN(len(c.elements)+1)
		for r, name := range append([]string{[]string{"name", "pet"}[c.rng.IntN(2)]}, c.names...) {
			l.table[r] = slices.Insert(l.table[r], at, name)
		}
	}
	return l
}

func (c savedClass) listed() layout {
	brackets := []string{"[]", "{}", "()"}[c.rng.IntN(3)]
	l := layout{table: [][]string{{"pet", "traits"}}, namesRows: true, hasHeading: true}
	for r, name := range c.names {
		items := ""
		for _, element := range c.members(r) {
			items += "'" + element + "', "
		}
		l.table = append(l.table, []string{name, `"` + brackets[:1] + items + brackets[1:] + `"`})
	}
	return l
}

func (c savedClass) padded() layout {
	padding := []string{"", "NaN"}[c.rng.IntN(2)]
	l := layout{table: [][]string{{"pet"}}, namesRows: true, hasHeading: true}
	for e := range c.elements {
		l.table[0] = append(l.table[0], "trait"+strconv.Itoa(e+1))
	}
	if c.rng.IntN(2) == 0 {
		l.flags = []string{"slots=" + strings.Join(l.table[0][1:], ",")}
	}
	for r, name := range c.names {
		items := c.members(r)
		c.rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
		pads := slices.Repeat([]string{padding}, len(c.elements)-len(items))
		l.table = append(l.table, slices.Concat([]string{name}, items, pads))
	}
	return l
}

func (c savedClass) long() layout {
	l := layout{table: [][]string{{"pet", "trait"}}, namesRows: true, hasHeading: true}
	if c.rng.IntN(2) == 0 {
		l.flags = []string{"pairs=pet,trait"}
	}
	for r, name := range c.names {
		if c.members(r) == nil {
			l.table = append(l.table, []string{name, ""})
		}
		for _, element := range c.members(r) {
			l.table = append(l.table, []string{name, element})
		}
	}
	return l
}

// save numbers the rows as pandas and R do, up to twice, and picks a delimiter.
func (c savedClass) save(l layout) []byte {
	table := l.table
	savings := c.rng.IntN(3)
	if !l.hasHeading {
		table, savings = table[1:], 0
	}
	for saving := range savings {
		if saving > 0 {
			table[0][0] = "Unnamed: 0"
		}
		numbers := c.rng.Perm(2 * len(table))
		for r := range table {
			table[r] = slices.Insert(table[r], 0, strconv.Itoa(numbers[r]))
		}
		table[0][0] = ""
	}
	return joined(table, []string{",", ";", "\t"}[c.rng.IntN(3)])
}

// isReadAs compares the rows by their elements, which are told by position if they have no heading.
func (c savedClass) isReadAs(in *format.Input, l layout) bool {
	sets := in.Class.Sets()
	told := c.elements
	if in.Class.Elements() != len(told) { // a column with no heading and no mark cannot be seen
		told = slices.DeleteFunc(slices.Clone(told), c.isUnused)
	}
	if len(sets) != len(c.names) || !l.hasHeading && in.Class.Elements() != len(told) {
		return false
	}
	// An element may be called "trait1=fur", as long as there is no other fur.
	var bare []string
	for v := range int32(in.Class.Elements()) {
		name := in.Class.ElementName(v)
		name = name[strings.IndexByte(name, '=')+1:]
		if slices.Contains(bare, name) {
			return false
		}
		bare = append(bare, name)
	}
	for r, set := range sets {
		var members []string
		for _, v := range set.Members {
			if l.hasHeading {
				members = append(members, bare[v])
			} else {
				members = append(members, told[v])
			}
		}
		slices.Sort(members)
		if l.namesRows && set.Name != c.names[r] || !slices.Equal(members, slices.Sorted(slices.Values(c.members(r)))) {
			return false
		}
	}
	return true
}

func TestASavedClassIsNeverAnotherInSilence(t *testing.T) {
	const rounds = 3000
	rng := rand.New(rand.NewPCG(11, 11))
	same := 0
	for round := range rounds {
		c := randomSavedClass(rng)
		l := []func() layout{c.wide, c.wide, c.wide, c.listed, c.padded, c.long}[round%6]()
		data := c.save(l)
		in, err := read(t, data, []string{"a.csv", "-"}[rng.IntN(2)], parseOptions(t, l.flags))
		switch {
		case err == nil && c.isReadAs(in, l):
			same++
			checkReadsAgain(t, data, in)
		case err == nil && len(in.Doubts) == 0:
			t.Errorf("%q\n%s\nis read as %s", l.flags, data, describe(in))
		}
	}
	// A reader that always asked would pass the test above. The long layout without its flag must ask.
	if 100*same < 85*rounds {
		t.Errorf("only %d of %d files give their class", same, rounds)
	}
}

func TestWhatPandasWritesIsReadWithNoOption(t *testing.T) {
	pizzas := filepath.Join(testenv.Root(t), "examples", "pizzas.csv")
	original, err := format.ReadFile(t.Context(), pizzas, format.Options{})
	if err != nil || brute.Dimension(original.Class, false) != 3 {
		t.Fatalf("the example does not have dimension 3: %v", err)
	}
	folder := t.TempDir()
	if output, err := exec.Command(python(t), "testdata/write_tables.py", pizzas, folder).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	ladder := mustRead(t, []byte("a b\nc d\ne f\na c\nc e\nb d\nd f\n"), "a.edges", format.Options{})
	for pattern, want := range map[string]*format.Input{"pizzas-*": original, "ladder-*": ladder} {
		paths, _ := filepath.Glob(filepath.Join(folder, pattern))
		if len(paths) == 0 {
			t.Errorf("no file is called %s", pattern)
		}
		for _, path := range paths {
			in, err := format.ReadFile(t.Context(), path, format.Options{})
			if err != nil {
				t.Error(err)
			} else if in.Class.Digest() != want.Class.Digest() || len(in.Warnings) > 0 {
				t.Errorf("%s is read as %s with the warnings %q", filepath.Base(path), describe(in), in.Warnings)
			}
		}
	}
}
