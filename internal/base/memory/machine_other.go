//go:build !linux && !darwin && !windows

package memory

// Machine returns the most memory, in bytes, that this process could get.
func Machine() int64 { return unknown }
