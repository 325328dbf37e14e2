// Package intern numbers names in the order of their first appearance.
package intern

import "github.com/nonclash/nonclash/internal/base/slab"

// A Table gives each distinct name a number from 0. The zero value is empty.
//
// Most files name their vertices by small numerals. Those are looked up in an array, which is
// several times faster than hashing them.
type Table struct {
	names   []string
	byValue []int32 // one more than the number of the numeral with this value, or 0
	byText  hashTable
}

// MaxDigits is the length of the longest numeral that AddNumeral takes.
const MaxDigits = 18

// Add returns the number of a name, adding the name if it is new.
func (t *Table) Add(name string) int32 {
	if value, ok := numeral(name); ok {
		return t.AddNumeral(name, value)
	}
	return t.addText(name)
}

// Numeral returns the number of the numeral with this value if the array has it, or else -1.
func (t *Table) Numeral(value uint) int32 {
	if value < uint(len(t.byValue)) {
		return t.byValue[value] - 1
	}
	return -1
}

// AddNumeral is Add for a name that is value in decimal, with no leading zero.
func (t *Table) AddNumeral(name string, value uint) int32 {
	if v := t.Numeral(value); v >= 0 {
		return v
	}
	if value >= uint(len(t.byValue)) {
		if value > 1<<15+32*uint(len(t.names)) { // too sparse for an array, so far
			return t.addText(name)
		}
		grown := slab.Make[int32](int(max(2*value, 128)))
		copy(grown, t.byValue)
		t.byValue = grown
	}
	v, ok := t.findText(name)
	if !ok {
		v = t.push(name)
	}
	t.byValue[value] = v + 1
	return v
}

func (t *Table) addText(name string) int32 {
	t.byText.reserve()
	s, key := t.byText.find(name, t.names)
	if s.empty() {
		*s = slot{key, t.push(name)}
		t.byText.used++
	}
	return s.number
}

func (t *Table) push(name string) int32 {
	if len(t.names) == cap(t.names) { // append grows large slices too timidly
		t.names = append(slab.Make[string](max(16, 2*len(t.names)))[:0], t.names...)
	}
	t.names = append(t.names, name)
	return int32(len(t.names) - 1)
}

// Find returns the number of a name, and whether the table has it.
func (t *Table) Find(name string) (int32, bool) {
	if value, ok := numeral(name); ok {
		if v := t.Numeral(value); v >= 0 {
			return v, true
		}
	}
	return t.findText(name)
}

func (t *Table) findText(name string) (int32, bool) {
	if t.byText.used == 0 {
		return 0, false
	}
	s, _ := t.byText.find(name, t.names)
	return s.number, !s.empty()
}

// Len returns the number of names.
func (t *Table) Len() int { return len(t.names) }

// Names returns the names by number.
func (t *Table) Names() []string { return t.names }

func numeral(name string) (value uint, ok bool) {
	if name == "" || len(name) > MaxDigits || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	for i := range len(name) {
		digit := name[i] - '0'
		if digit > 9 {
			return 0, false
		}
		value = 10*value + uint(digit)
	}
	return value, true
}
