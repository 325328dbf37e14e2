package nonclash

import (
	"unsafe"

	"github.com/nonclash/nonclash/proof"
)

// symmetry writes the groups with a line for each block, and flushes after chunk bytes.
func (w *resultWriter) symmetry(groups []proof.TwinGroup, chunk int) {
	w.raw("[")
	for i, group := range groups {
		if i > 0 {
			w.raw(",")
		}
		w.raw("\n    {\"blocks\": [")
		for j, block := range group.Blocks {
			if j > 0 {
				w.raw(",")
			}
			if w.raw("\n      ").list(block); len(w.text) >= chunk {
				w.flush()
			}
		}
		w.raw("\n    ]}")
	}
	w.raw("\n  ]")
}

func (s *resultReader) symmetry() (groups []proof.TwinGroup) {
	if s.Null() {
		return nil
	}
	for range s.Array {
		var group proof.TwinGroup
		s.Spend(int(unsafe.Sizeof(group)))
		for range s.Object("blocks") {
			for range s.Array {
				s.Spend(int(unsafe.Sizeof(group.Blocks)))
				group.Blocks = append(group.Blocks, s.list())
			}
		}
		groups = append(groups, group)
	}
	return groups
}
