package nonclash

import (
	"encoding/base64"
	"unsafe"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/proof"
)

// This file reads a certificate key by key, like the rest of a result. Package json would fold the
// case of keys and let them repeat, so that two checkers could see two certificates in one file.

// listOf reads a list, or null, and counts its memory against the limit.
func listOf[T any](s *resultReader, item func() T) []T {
	if s.Null() {
		return nil
	}
	items := []T{}
	for range s.Array {
		value := item()
		s.Spend(int(unsafe.Sizeof(value)))
		items = append(items, value)
	}
	return items
}

func (s *resultReader) numbers() []int32 {
	return listOf(s, func() int32 { return int32(s.Int()) })
}

func (s *resultReader) conceptName() concept.Name { return s.entry().Name }

func (s *resultReader) certificate() *proof.Certificate {
	if s.Null() {
		return nil
	}
	c := &proof.Certificate{}
	s.Spend(int(unsafe.Sizeof(*c)))
	keys := []string{"kind", "bound", "concepts", "examples", "cases", "twins", "groups", "derivation", "cuts", "pairs"}
	for key := range s.members(keys...) {
		switch key {
		case "kind":
			c.Kind = proof.Kind(s.name())
		case "bound":
			c.Bound = s.Int()
		case "concepts":
			c.Concepts = listOf(s, s.conceptName)
		case "examples":
			c.Examples = listOf(s, s.example)
		case "cases":
			c.Cases = listOf(s, s.proofCase)
		case "twins":
			c.Twins = s.twins()
		case "groups":
			c.Groups = listOf(s, s.group)
		case "derivation":
			c.Derivation = s.derivation()
		case "cuts":
			c.Cuts = listOf(s, s.cut)
		case "pairs":
			c.Pairs = listOf(s, s.numbers)
		}
	}
	return c
}

func (s *resultReader) example() (e proof.Example) {
	for key := range s.members("element", "negative") {
		if key == "element" {
			e.Element = s.name()
		} else {
			e.Negative = s.Bool()
		}
	}
	return e
}

func (s *resultReader) proofCase() (c proof.Case) {
	for key := range s.members("split", "try", "apart", "sum", "symmetries") {
		switch key {
		case "split":
			c.Split = int32(s.Int())
		case "try":
			c.Try = s.numbers()
		case "apart":
			c.Apart = s.numbers()
		case "sum":
			c.Sum = new(s.cut().Sum)
			s.Spend(int(unsafe.Sizeof(*c.Sum)))
		case "symmetries":
			c.Symmetries = listOf(s, s.numbers)
		}
	}
	return c
}

func (s *resultReader) cut() (c proof.Cut) {
	for key := range s.members("demands", "weights", "divisor") {
		switch key {
		case "demands":
			c.Demands = s.numbers()
		case "weights":
			c.Weights = listOf(s, s.Int64)
		case "divisor":
			c.Divisor = s.Int64()
		}
	}
	return c
}

func (s *resultReader) group() (g proof.Group) {
	for key := range s.members("concepts", "weight") {
		if key == "concepts" {
			g.Concepts = s.numbers()
		} else {
			g.Weight = s.Int64()
		}
	}
	return g
}

func (s *resultReader) twins() *proof.Twins {
	t := &proof.Twins{}
	for key := range s.members("near", "keep", "groups") {
		switch key {
		case "near":
			t.Near = s.Int()
		case "keep":
			t.Keep = s.Int()
		case "groups":
			t.Groups = listOf(s, s.twinGroup)
		}
	}
	return t
}

func (s *resultReader) twinGroup() (group proof.TwinGroup) {
	for range s.members("blocks") {
		group.Blocks = listOf(s, s.list)
	}
	return group
}

func (s *resultReader) derivation() *proof.Derivation {
	d := &proof.Derivation{}
	for key := range s.members("choices", "steps") {
		if key == "choices" {
			d.Choices = listOf(s, s.numbers)
			continue
		}
		var err error
		d.Steps, err = base64.StdEncoding.AppendDecode(nil, s.LongString())
		if err != nil {
			s.Failf(`in "steps": %w`, err)
		}
	}
	return d
}
