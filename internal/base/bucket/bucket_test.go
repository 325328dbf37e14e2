package bucket

import (
	"slices"
	"testing"
)

func TestSortIsStableAndReportsTheRuns(t *testing.T) {
	order := make([]int32, 5)
	ends := Sort(order, []int32{3, 0, 3, 1, 0})
	if !slices.Equal(order, []int32{1, 4, 3, 0, 2}) || !slices.Equal(ends, []int32{2, 3, 3, 5}) {
		t.Errorf("got the order %v and the ends %v", order, ends)
	}
	if ends := Sort(nil, nil); !slices.Equal(ends, []int32{0}) {
		t.Errorf("with no keys the ends are %v", ends)
	}
}
