package concept

import "fmt"

// Digest returns a fingerprint of the class: its names, its edges or members, and the choice
// of balls. It ignores their order, so one graph has one digest in every file format. It
// catches a mix-up of files and is not cryptographic; no proof rests on it.
//
// Result files hold it, so its value for a given class never changes.
func (c *Class) Digest() string {
	c.digestOnce.Do(func() { c.digest = c.computeDigest() })
	return c.digest
}

func (c *Class) computeDigest() string {
	keys := make([]uint64, c.Elements())
	var elements, structure, choice uint64
	for v := range keys {
		keys[v] = hashText(c.ElementName(int32(v)))
		elements += keys[v]
	}
	for _, set := range c.sets {
		var members uint64
		for _, v := range set.Members {
			members += keys[v]
		}
		structure += mix(mix(members) + hashText(set.Name))
	}
	if c.graph != nil {
		for u := range keys {
			var neighbors uint64
			for _, v := range c.graph.Neighbors(int32(u)) {
				neighbors += keys[v]
			}
			structure += mix(mix(neighbors) + keys[u])
		}
		choice = mix(uint64(c.minRadius)<<32 + uint64(c.maxRadius) + 1)
	}
	if c.listed != nil {
		choice++
		for ball := range c.listedSet() {
			choice += mix(keys[ball.Index] + uint64(ball.Radius))
		}
	}
	return fmt.Sprintf("%016x", mix(mix(mix(elements)+structure)+choice))
}

// hashText is FNV-1a, mixed so that sums of hashes do not cancel.
func hashText(text string) uint64 {
	h := uint64(0xcbf29ce484222325)
	for i := range len(text) {
		h = (h ^ uint64(text[i])) * 0x100000001b3
	}
	return mix(h)
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
