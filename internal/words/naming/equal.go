package naming

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
)

// NoGroup is the group of a set that is equal to no other.
const NoGroup = -1

// EqualNames returns the names in each group of two or more equal sets, in the order of the sets,
// and for each set the position of its group.
func EqualNames(sets []concept.Set) (groupOf []int32, groups [][]string) {
	first, _ := FirstEqual(sets)
	repeated := make([]bool, len(sets))
	for i, earlier := range first {
		if int(earlier) != i {
			repeated[earlier] = true
		}
	}
	groupOf = make([]int32, len(sets))
	for i, earlier := range first {
		switch {
		case !repeated[earlier]:
			groupOf[i] = NoGroup
		case int(earlier) == i:
			groupOf[i] = int32(len(groups))
			groups = append(groups, []string{sets[i].Name})
		default:
			group := groupOf[earlier]
			groupOf[i] = group
			groups[group] = append(groups[group], sets[i].Name)
		}
	}
	return groupOf, groups
}

// FirstEqual returns for each set the position of the first set with the same members, and the
// number of distinct sets. Members must be in increasing order, as those of a class are.
//
// It has its own hash table, since a map keyed by the members would copy them all, and takes
// several times as long on half a million sets.
func FirstEqual(sets []concept.Set) (first []int32, distinct int) {
	hashes := hashMembers(sets)
	slots := make([]int32, 2<<bits.Len(uint(len(sets)))) // one more than a position, or 0; at most half are used
	mask := uint64(len(slots) - 1)
	isEqual := func(i int, j int32) bool {
		return hashes[i] == hashes[j] && slices.Equal(sets[i].Members, sets[j].Members)
	}
	first = make([]int32, len(sets))
	for i, hash := range hashes {
		at := hash & mask
		for slots[at] != 0 && !isEqual(i, slots[at]-1) {
			at = (at + 1) & mask
		}
		if slots[at] == 0 {
			slots[at] = int32(i) + 1
			distinct++
		}
		first[i] = slots[at] - 1
	}
	return first, distinct
}

func hashMembers(sets []concept.Set) []uint64 {
	seed := maphash.MakeSeed()
	hashes := make([]uint64, len(sets))
	var key []byte
	for i, set := range sets {
		key = key[:0]
		for _, v := range set.Members {
			key = binary.LittleEndian.AppendUint32(key, uint32(v))
		}
		hashes[i] = maphash.Bytes(seed, key)
	}
	return hashes
}
