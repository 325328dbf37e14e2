// Package memory measures the machine's memory, refuses what will not fit in it, and keeps a
// process within a limit.
package memory

import (
	"fmt"
	"sync"
)

// unknown stands for the memory of a machine that does not tell.
const unknown = 1 << 40

// Machine returns the most memory, in bytes, that this process could get. Finding that out reads files,
// so it is done once.
func Machine() int64 { return machine() }

var machine = sync.OnceValue(measureMachine)

// Format writes a size as people read it, such as "1.5 GiB".
func Format(bytes int64) string {
	if bytes < 1<<10 {
		return fmt.Sprintf("%d bytes", bytes)
	}
	size, unit := float64(bytes)/1024, 0
	for ; size >= 1024; size /= 1024 {
		unit++
	}
	if size >= 100 {
		return fmt.Sprintf("%.0f %ciB", size, "KMGTPE"[unit])
	}
	return fmt.Sprintf("%.3g %ciB", size, "KMGTPE"[unit])
}
