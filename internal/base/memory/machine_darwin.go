package memory

import "golang.org/x/sys/unix"

// measureMachine returns the most memory, in bytes, that this process could get.
func measureMachine() int64 {
	bytes, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unknown
	}
	return int64(bytes)
}
