package intern

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
)

// A hashTable finds names by open addressing. A slot's key is the name itself where that fits, so
// that a lookup misses the cache once; a Go map would follow a pointer to the text as well.
type hashTable struct {
	slots []slot
	used  int
	seed  maphash.Seed
	mixer uint64
}

type slot struct {
	key    key // zero in an empty slot
	number int32
}

// A key is a name of up to 15 bytes and one more than its length, or else a hash and hashedMark.
type key struct{ low, high uint64 }

const hashedMark = 0xff << 56

func (s *slot) empty() bool { return s.key.high == 0 }

func (h *hashTable) key(name string) key {
	if len(name) > 15 {
		return key{maphash.String(h.seed, name), hashedMark}
	}
	var packed [16]byte
	packed[15] = byte(1 + copy(packed[:], name))
	return key{binary.LittleEndian.Uint64(packed[:]), binary.LittleEndian.Uint64(packed[8:])}
}

// home returns the first slot to try. The random mixer keeps a file from choosing collisions.
func (h *hashTable) home(k key) int {
	high, low := bits.Mul64(k.low^h.mixer, 0x9e3779b97f4a7c15)
	high, low = bits.Mul64(high^low^k.high, 0xbf58476d1ce4e5b9)
	return int(high^low) & (len(h.slots) - 1)
}

// find returns the slot of a name, or the empty slot where it belongs, and its key.
func (h *hashTable) find(name string, names []string) (*slot, key) {
	k := h.key(name)
	for i := h.home(k); ; i = (i + 1) & (len(h.slots) - 1) {
		if s := &h.slots[i]; s.empty() || s.key == k && (k.high != hashedMark || names[s.number] == name) {
			return s, k
		}
	}
}

// reserve makes room for one more name.
func (h *hashTable) reserve() {
	if 3*h.used < 2*len(h.slots) {
		return
	}
	old := h.slots
	if old == nil {
		h.seed = maphash.MakeSeed()
		h.mixer = maphash.String(h.seed, "mixer")
	}
	h.slots = make([]slot, max(32, 2*len(old)))
	for _, s := range old {
		if !s.empty() {
			i := h.home(s.key)
			for !h.slots[i].empty() {
				i = (i + 1) & (len(h.slots) - 1)
			}
			h.slots[i] = s
		}
	}
}
