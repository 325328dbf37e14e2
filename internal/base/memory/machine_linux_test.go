package memory

import (
	"testing"
	"testing/fstest"
)

func TestControlGroupLimit(t *testing.T) {
	for groups, want := range map[string]int64{
		"0::/job/step\n":             5000,
		"5:cpu:/job\n4:memory:/old/": 7000,
		"0::/\n":                     1 << 62,
	} {
		root := fstest.MapFS{
			"proc/self/cgroup":                               {Data: []byte(groups)},
			"sys/fs/cgroup/job/step/memory.max":              {Data: []byte("max\n")},
			"sys/fs/cgroup/job/memory.max":                   {Data: []byte("5000\n")},
			"sys/fs/cgroup/memory/old/memory.limit_in_bytes": {Data: []byte("7000\n")},
		}
		if got := controlGroupLimit(root); got != want {
			t.Errorf("%q: got %d, want %d", groups, got, want)
		}
	}
}
