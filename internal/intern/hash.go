package intern

import (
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
	key    uint64 // 0 in an empty slot
	number int32
}

// The top two bits of a key say what the others are.
const (
	shortKey   = 1 << 62 // up to seven bytes and their count
	numeralKey = 2 << 62 // a value
	hashedKey  = 3 << 62 // a hash, which other names may share
)

func (h *hashTable) key(name string) uint64 {
	if len(name) < 8 {
		key := uint64(len(name))
		for i := range len(name) {
			key = key<<8 | uint64(name[i])
		}
		return key | shortKey
	}
	if value, ok := numeral(name); ok {
		return uint64(value) | numeralKey
	}
	return maphash.String(h.seed, name) | hashedKey
}

// home returns the first slot to try. The random mixer keeps a file from choosing collisions.
func (h *hashTable) home(key uint64) int {
	high, low := bits.Mul64(key^h.mixer, 0x9e3779b97f4a7c15)
	high, low = bits.Mul64(high^low, 0xbf58476d1ce4e5b9)
	return int(high^low) & (len(h.slots) - 1)
}

// find returns the slot of a name, or the empty slot where it belongs, and its key.
func (h *hashTable) find(name string, names []string) (*slot, uint64) {
	key := h.key(name)
	for i := h.home(key); ; i = (i + 1) & (len(h.slots) - 1) {
		if s := &h.slots[i]; s.key == 0 || s.key == key && (key < hashedKey || names[s.number] == name) {
			return s, key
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
		if s.key != 0 {
			i := h.home(s.key)
			for h.slots[i].key != 0 {
				i = (i + 1) & (len(h.slots) - 1)
			}
			h.slots[i] = s
		}
	}
}
