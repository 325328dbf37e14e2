//go:build !linux && !darwin && !windows

package memory

// measureMachine returns the most memory, in bytes, that this process could get.
func measureMachine() int64 { return unknown }
