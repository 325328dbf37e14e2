// Package bucket sorts by small whole keys in linear time, where a comparison sort of millions
// of items would show in the time of a solve.
package bucket

// Sort is a counting sort. It fills order with the positions in keys, by increasing key and
// then by position. The keys are not negative, and order is as long as keys.
//
// It returns where each key's run ends in order, for every key up to the largest.
func Sort(order, keys []int32) (ends []int32) {
	largest := int32(0)
	for _, key := range keys {
		largest = max(largest, key)
	}
	next := make([]int32, largest+2)
	for _, key := range keys {
		next[key+1]++
	}
	for key := range largest {
		next[key+1] += next[key]
	}
	for position, key := range keys {
		order[next[key]] = int32(position)
		next[key]++
	}
	return next[:largest+1]
}
